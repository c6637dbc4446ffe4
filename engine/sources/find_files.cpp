#include "engine/sources/find_files.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/table_folders.h"
#include "engine/sources/transit_feed.h"

#include <algorithm>
#include <map>
#include <set>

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
        if (const std::string name = fileNameOf(entry.path()); !name.starts_with('.') && !name.starts_with("~$"))
            entries.push_back(folder / toPath(name));
    std::sort(entries.begin(), entries.end());
    return entries;
}

std::vector<Path> expand(const Path& pattern) {
    std::error_code error;
    if (fs::exists(pattern, error))
        return {pattern};
    if (toText(pattern).find_first_of("*?") == std::string::npos)
        return {};
    std::vector<Path> found;
    const std::vector<Path> folders = pattern.has_parent_path() ? expand(pattern.parent_path()) : std::vector{Path()};
    for (const Path& folder : folders)
        for (const Path& entry : entriesOf(folder))
            if (matches(fileNameOf(pattern), fileNameOf(entry)))
                found.push_back(entry);
    return found;
}

std::vector<Path> dataFilesIn(const Path& folder) {
    if (hasTableLog(folder))
        return filesInTableLog(folder);
    const std::vector<Path> entries = entriesOf(folder);
    if (isTransitFeed(entries))
        return stopsIfTransitFeed(entries);
    std::vector<Path> found;
    for (const Path& entry : entries) {
        const bool isData = !filesHolding(FileFormat::Content::Data, {entry}).empty();
        if (!fs::is_directory(entry)) {
            if (isData)
                found.push_back(entry);
        } else if ((isData || isPartitionFolder(entry)) && !fs::is_symlink(entry)) {
            const std::vector<Path> parts = dataFilesIn(entry);
            found.insert(found.end(), parts.begin(), parts.end());
        }
    }
    for (const FileFormat& format : fileFormats())
        for (const std::string& pattern : format.deeperPatterns)
            if (found.empty())
                found = expand(folder / toPath(pattern));
    return found.empty() ? filesHolding(FileFormat::Content::PerhapsData, entries) : found;
}

} // namespace

std::vector<Path> findFiles(const Strings& patterns, const Path& folder) {
    if (patterns.empty())
        throw InputError(tr("No data file is chosen."), "data.files");
    std::vector<Path> files;
    std::set<Path> seen;
    for (const std::string& pattern : patterns) {
        std::vector<Path> found;
        for (const Path& match : expand(folder / toPath(pattern))) {
            const std::vector<Path> own = fs::is_directory(match) ? dataFilesIn(match) : std::vector{match};
            found.insert(found.end(), own.begin(), own.end());
        }
        if (found.empty())
            throw InputError(
                tr("No data file was found at %1.").arg(toText((folder / toPath(pattern)).lexically_normal())),
                "data.files");
        for (const Path& file : found)
            if (seen.insert(file).second)
                files.push_back(file);
    }
    return files;
}

Strings distinctNames(const std::vector<Path>& files) {
    Strings names;
    std::vector<Path> folders;
    for (const Path& file : files) {
        names.push_back(fileNameOf(file));
        folders.push_back(fs::absolute(file).lexically_normal().parent_path());
    }
    for (bool lengthened = true; lengthened;) {
        lengthened = false;
        std::map<std::string, std::set<Path>> foldersOfName;
        for (std::size_t i = 0; i < files.size(); ++i)
            foldersOfName[names[i]].insert(folders[i]);
        for (std::size_t i = 0; i < files.size(); ++i) {
            if (foldersOfName[names[i]].size() < 2 || !folders[i].has_filename())
                continue;
            names[i] = toPortableText(folders[i].filename() / toPath(names[i]));
            folders[i] = folders[i].parent_path();
            lengthened = true;
        }
    }
    return names;
}

} // namespace wayfold
