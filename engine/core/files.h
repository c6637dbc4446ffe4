#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace wayfold {

using Path = std::filesystem::path;

/// Throws InputError that names the file and the system's reason.
std::string readFile(const Path& path);
/// Writes beside `path` and renames, so that a failed write leaves the existing file untouched.
void writeFile(const Path& path, std::string_view bytes);
void makeFolder(const Path& path);

} // namespace wayfold
