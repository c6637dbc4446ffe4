#include "engine/core/archive.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <cstring>
#include <limits>

namespace wayfold {
namespace {

[[noreturn]] void refuseDamage() {
    throw InputError(tr("A stored model is damaged."));
}

} // namespace

Archive Archive::ofLayout() {
    Archive archive;
    archive.mode_ = Mode::Describing;
    return archive;
}

void Archive::describePlain(char family, std::size_t size) {
    written_ += family;
    written_ += std::to_string(size);
}

void Archive::transferBytes(void* data, std::size_t size) {
    if (size == 0)
        return;
    if (!reading()) {
        written_.append(static_cast<const char*>(data), size);
        return;
    }
    if (size > unread_.size())
        refuseDamage();
    std::memcpy(data, unread_.data(), size);
    unread_.remove_prefix(size);
}

std::size_t Archive::transferLength(std::size_t length, std::size_t bytesEach) {
    auto stored = static_cast<std::uint64_t>(length);
    transferBytes(&stored, sizeof stored);
    const std::uint64_t most = bytesEach > 0 ? unread_.size() / bytesEach : std::numeric_limits<int>::max();
    if (reading() && stored > most)
        refuseDamage();
    return stored;
}

} // namespace wayfold
