#include "engine/core/files.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <cerrno>
#include <fstream>
#include <random>

namespace wayfold {
namespace {

std::error_code lastError() {
    return {errno != 0 ? errno : EIO, std::generic_category()};
}

std::string bytesOf(const std::u8string& text) {
    return {text.begin(), text.end()};
}

} // namespace

Path toPath(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::string toText(const Path& path) {
    return bytesOf(path.u8string());
}

std::string toPortableText(const Path& path) {
    return bytesOf(path.generic_u8string());
}

std::string fileNameOf(const Path& path) {
    return toText(path.filename());
}

std::string readFile(const Path& path) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (!error) {
        std::string bytes(size, '\0');
        std::ifstream file(path, std::ios::binary);
        if (file.read(bytes.data(), static_cast<std::streamsize>(size)))
            return bytes;
        error = lastError();
    }
    throw InputError(tr("Cannot read %1: %2.").arg(toText(path), error.message()));
}

void writeFile(const Path& path, std::string_view bytes) {
    Path draft = path;
    draft += "." + std::to_string(std::random_device()()) + ".part";
    std::ofstream file(draft, std::ios::binary);
    file << bytes;
    file.close();
    std::error_code error = file ? std::error_code() : lastError();
    if (!error)
        std::filesystem::rename(draft, path, error);
    if (error) {
        std::error_code ignored;
        std::filesystem::remove(draft, ignored);
        throw InputError(tr("Cannot write %1: %2.").arg(toText(path), error.message()));
    }
}

void makeFolder(const Path& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error)
        throw InputError(tr("Cannot make the folder %1: %2.").arg(toText(path), error.message()));
}

TemporaryFolder::TemporaryFolder()
    : path_(std::filesystem::temp_directory_path() / toPath("wayfold-" + std::to_string(std::random_device()()))) {
    makeFolder(path_);
    std::filesystem::permissions(path_, std::filesystem::perms::owner_all);
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

} // namespace wayfold
