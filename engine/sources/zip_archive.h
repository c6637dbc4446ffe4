#pragma once

#include "engine/core/files.h"
#include "engine/core/progress.h"
#include "engine/core/text.h"

namespace wayfold {

/// A zip file, read through a copy in memory.
class ZipArchive {
public:
    explicit ZipArchive(const Path& path);
    ZipArchive(const ZipArchive&) = delete;
    ~ZipArchive();

    const std::string& name() const { return name_; }
    const std::string& bytes() const { return bytes_; }
    /// In order of name, without the hidden files that some systems add. None leads out of its folder.
    std::vector<Path> entries() const;
    /// Unpacked, as the archive declares it.
    std::size_t sizeOf(const Path& entry) const;
    /// Hands over an entry block by block. Throws InputError.
    void stream(const Path& entry, const Progress& progress, const std::function<void(std::string_view)>& take) const;
    std::string bytesOf(const Path& entry, const Progress& progress) const;

private:
    std::string pathOf(const Path& entry) const { return "/vsizip/" + copy_ + "/" + toPortableText(entry); }

    std::string name_;
    std::string bytes_;
    std::string copy_;
};

} // namespace wayfold
