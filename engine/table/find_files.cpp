#include "engine/core/error.h"
#include "engine/table/table_reader.h"

#include <algorithm>

namespace wayfold {
namespace {

namespace fs = std::filesystem;

bool matches(std::string_view pattern, std::string_view name) {
    std::size_t p = 0;
    std::size_t star = std::string_view::npos;
    for (std::size_t n = 0, resume = 0; n < name.size();) {
        if (p < pattern.size() && pattern[p] == '*') {
            star = p++;
            resume = n;
        } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == name[n])) {
            ++p;
            ++n;
        } else if (star != std::string_view::npos) {
            p = star + 1;
            n = ++resume;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

/// Sorted, without hidden files and the lock files of office programs.
std::vector<Path> entriesOf(const Path& folder) {
    std::vector<Path> entries;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, error))
        if (const std::string name = entry.path().filename().string();
            !name.starts_with('.') && !name.starts_with("~$"))
            entries.push_back(folder / name);
    std::sort(entries.begin(), entries.end());
    return entries;
}

std::vector<Path> expand(const Path& pattern) {
    std::error_code error;
    if (fs::exists(pattern, error))
        return {pattern};
    if (pattern.string().find_first_of("*?") == std::string::npos)
        return {};
    std::vector<Path> found;
    for (const Path& folder : pattern.has_parent_path() ? expand(pattern.parent_path()) : std::vector<Path>(1))
        for (const Path& entry : entriesOf(folder))
            if (matches(pattern.filename().string(), entry.filename().string()))
                found.push_back(entry);
    return found;
}

bool isTable(const Path& file) {
    return isTextTable(file) || findName({".xlsx", ".ods", ".gpx", ".plt", ".omx"}, file.extension().string()) >= 0;
}

void addTablesIn(const Path& folder, std::vector<Path>& found) {
    for (const Path& entry : entriesOf(folder))
        if (isTable(entry))
            found.push_back(entry);
    // GeoLife keeps each person's tracks in a folder of that name.
    for (const char* tracks : {"Trajectory/*.plt", "*/Trajectory/*.plt"})
        if (found.empty())
            found = expand(folder / tracks);
}

} // namespace

bool isTextTable(const Path& file) {
    return findName({".csv", ".tsv", ".tab", ".dat", ".gz"}, file.extension().string()) >= 0;
}

std::vector<Path> findFiles(const Strings& patterns, const Path& folder) {
    if (patterns.empty())
        throw InputError(tr("No data file is chosen."), "data.files");
    std::vector<Path> files;
    for (const std::string& pattern : patterns) {
        std::vector<Path> found;
        for (const Path& match : expand(folder / pattern)) {
            if (!fs::is_directory(match))
                found.push_back(match);
            else
                addTablesIn(match, found);
        }
        if (found.empty())
            throw InputError(tr("No data file was found at %1.").arg((folder / pattern).lexically_normal().string()),
                             "data.files");
        for (const Path& file : found)
            if (std::find(files.begin(), files.end(), file) == files.end())
                files.push_back(file);
    }
    return files;
}

} // namespace wayfold
