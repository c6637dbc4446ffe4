#pragma once

#include "engine/core/files.h"

#include <fstream>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

namespace wayfold {

/// Keeps the contents of files within reach after they are deleted, by holding them open. Safe to share between
/// threads.
class HeldFiles {
public:
    /// `file` has these `bytes`, whose hash is `hash`. Throws InputError.
    void hold(const Path& file, const std::string& hash, std::string_view bytes);
    /// Nothing when no such contents are held, or they cannot be read.
    std::optional<std::string> bytesOf(const std::string& hash) const;

private:
    struct Extent {
        std::shared_ptr<std::fstream> file;
        std::streamoff first = 0;
        std::size_t size = 0;
    };

    mutable std::mutex mutex_;
    std::map<std::string, Extent> extents_;
    /// A process may have only so many files open, so the contents of further ones are appended to this one.
    std::shared_ptr<std::fstream> overflow_;
};

} // namespace wayfold
