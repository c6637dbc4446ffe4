#include "engine/project/held_files.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace wayfold {

void HeldFiles::hold(const Path& file, const std::string& hash, std::string_view bytes) {
    constexpr std::size_t mostOpen = 64;
    const std::scoped_lock lock(mutex_);
    if (extents_.contains(hash))
        return;
    if (extents_.size() < mostOpen) {
        extents_[hash] = {std::make_shared<std::fstream>(file, std::ios::in | std::ios::binary), 0, bytes.size()};
        return;
    }
    if (!overflow_) {
        const TemporaryFolder folder;
        overflow_ = std::make_shared<std::fstream>(folder.path() / "held",
                                                   std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
    }
    overflow_->clear();
    const std::streamoff first = overflow_->seekp(0, std::ios::end).tellp();
    if (!(*overflow_ << bytes).flush())
        throw InputError(tr("The temporary folder has no room for a copy of %1.").arg(fileNameOf(file)));
    extents_[hash] = {overflow_, first, bytes.size()};
}

std::optional<std::string> HeldFiles::bytesOf(const std::string& hash) const {
    const std::scoped_lock lock(mutex_);
    const auto found = extents_.find(hash);
    if (found == extents_.end())
        return std::nullopt;
    const Extent& extent = found->second;
    std::string bytes(extent.size, '\0');
    extent.file->clear();
    if (!extent.file->seekg(extent.first).read(bytes.data(), std::ssize(bytes)))
        return std::nullopt;
    return bytes;
}

} // namespace wayfold
