#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace wayfold {

using Path = std::filesystem::path;

// Text is UTF-8, and a system's file names need not be. Paths and text are converted here alone.

Path toPath(std::string_view text);
std::string toText(const Path& path);
/// With / between its parts on any system, for names that are stored.
std::string toPortableText(const Path& path);
/// Its last part.
std::string fileNameOf(const Path& path);

/// Throws InputError that names the file and the system's reason.
std::string readFile(const Path& path);
/// Writes beside `path` and renames, so that a failed write leaves the existing file untouched.
void writeFile(const Path& path, std::string_view bytes);
void makeFolder(const Path& path);

/// A new folder that only its owner can read. It goes, with its contents, when this does.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    const Path& path() const { return path_; }

private:
    Path path_;
};

} // namespace wayfold
