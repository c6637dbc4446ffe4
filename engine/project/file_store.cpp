#include "engine/project/file_store.h"

#include "engine/core/hash.h"
#include "engine/project/held_files.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"
#include "engine/sources/formats.h"
#include "engine/sources/table_folders.h"

#include <algorithm>

namespace wayfold {
namespace {

struct FoundFile : ImportedName::File {
    Path source;
};

std::vector<Path> companionsByFormat(const Path& file) {
    const FileFormat* format = formatOf(file);
    return format && format->companionsOf ? format->companionsOf(file) : std::vector<Path>();
}

/// Those of a study file are all the files that it reads.
std::vector<Path> companionsOf(const Path& file) {
    if (file.extension() != ".toml")
        return companionsByFormat(file);
    const Study study = loadStudy(file);
    std::vector<Path> companions;
    for (const Path& own : filesOf(study, fileNamesOf(study), {})) {
        companions.push_back(own.lexically_normal());
        std::ranges::copy(companionsByFormat(companions.back()), std::back_inserter(companions));
    }
    return companions;
}

/// With paths from the nearest folder that holds them all and the folders whose names matter. Empty when there are
/// none.
std::vector<FoundFile> filesAt(const std::string& place) {
    std::vector<FoundFile> found;
    try {
        for (const Path& file : findFiles({place}, {})) {
            found.push_back({{}, file});
            for (const Path& companion : companionsOf(file))
                if (std::none_of(found.begin(), found.end(),
                                 [&](const FoundFile& old) { return old.source == companion; }))
                    found.push_back({{.isCompanion = true}, companion});
        }
    } catch (const InputError&) {
        return {};
    }
    Path root = found.front().source.parent_path();
    if (const FileFormat* format = formatOf(found.front().source))
        for (int level = 0; level < format->namingFolders; ++level)
            root = root.parent_path();
    for (const FoundFile& file : found)
        while (toPortableText(file.source.lexically_relative(root)).starts_with("../"))
            root = root.parent_path();
    while (isPartitionFolder(root)) // Its name holds a column.
        root = root.parent_path();
    for (FoundFile& file : found) {
        file.path = toPortableText(file.source.lexically_relative(root));
        file.hash = contentHash(readFile(file.source));
    }
    return found;
}

} // namespace

FileStore::FileStore() : held_(std::make_shared<HeldFiles>()) {}

Path FileStore::copyOf(const ImportedName& name, const ImportedName::File& file) const {
    const Path path = toPath(file.path).lexically_normal();
    if (path.empty() || path.has_root_path() || *path.begin() == "..")
        throw InputError(tr("“%1” is not a file name.").arg(file.path));
    std::string contents;
    for (const ImportedName::File& each : name.files)
        contents += each.path + each.hash;
    return folder_.path() / toPath(contentHash(contents)) / path;
}

FileCopies FileStore::copiesOf(const Imports& imports) const {
    FileCopies copies;
    for (const ImportedName& name : imports) {
        // All of a name's files share one folder.
        const Path first = copyOf(name, {"file"}).parent_path();
        for (const ImportedName::File& file : name.files) {
            restore(first / toPath(file.path), file.hash);
            if (!file.isCompanion)
                copies[name.place].push_back(first / toPath(file.path));
        }
    }
    return copies;
}

void FileStore::put(const Path& copy, const std::string& hash, std::string_view bytes) const {
    makeFolder(folder_.path()); // It may have been cleaned away.
    std::error_code error;
    std::filesystem::permissions(folder_.path(), std::filesystem::perms::owner_all, error);
    if (error)
        throw InputError(tr("Cannot write %1: %2.").arg(toText(folder_.path()), error.message()));
    makeFolder(copy.parent_path());
    writeFile(copy, bytes);
    held_->hold(copy, hash, bytes);
}

std::string FileStore::bytesOf(const ImportedName& name, const ImportedName::File& file) const {
    std::optional<std::string> held = held_->bytesOf(file.hash);
    return held ? std::move(*held) : readFile(copyOf(name, file));
}

void FileStore::restore(const Path& copy, const std::string& hash) const {
    if (std::error_code unreachable; std::filesystem::exists(copy, unreachable))
        return;
    try {
        if (const std::optional<std::string> bytes = held_->bytesOf(hash))
            put(copy, hash, *bytes);
    } catch (const InputError&) {
        return; // Whoever reads the copy reports that it is absent.
    }
}

Imports FileStore::import(const Study& study, const Imports& kept, const Progress& progress) const {
    Imports imports;
    for (const std::string& name : fileNamesOf(study)) {
        const std::string place = placeOf(study, name);
        const auto isHere = [&](const ImportedName& one) { return one.place == place; };
        if (std::any_of(imports.begin(), imports.end(), isHere))
            continue;
        if (const auto old = std::find_if(kept.begin(), kept.end(), isHere); old != kept.end()) {
            imports.push_back(*old);
            continue;
        }
        const std::vector<FoundFile> found = filesAt(place);
        const ImportedName imported{place, {found.begin(), found.end()}};
        const Path folder = copyOf(imported, {"file"}).parent_path(); // All of a name's files share it.
        for (const FoundFile& file : found) {
            progress.check();
            const Path copy = folder / toPath(file.path);
            if (std::filesystem::exists(copy))
                continue;
            const std::string bytes = readFile(file.source);
            if (contentHash(bytes) != file.hash)
                throw InputError(tr("%1 is being written to. Try again when that is done.").arg(toText(file.source)));
            put(copy, file.hash, bytes);
        }
        if (!found.empty())
            imports.push_back(imported);
    }
    return imports;
}

bool isThere(const ImportedName& name) {
    try {
        return !findFiles({name.place}, {}).empty();
    } catch (const InputError&) {
        return false;
    }
}

std::string describeSource(const ImportedName& name, SourceState state) {
    return (state == SourceState::Changed ? tr("%1 has changed since it was read. The study uses the project's copy.")
                                          : tr("%1 is not there, so the study uses the project's copy."))
        .arg(fileNameOf(toPath(name.place)));
}

Health keepStandIns(Imports& imports) {
    Health notices;
    std::erase_if(imports, [&](const ImportedName& name) {
        const SourceState state = stateOf(name);
        if (state != SourceState::Same)
            notices.push_back(
                {state == SourceState::Changed ? Severity::Warning : Severity::Note, describeSource(name, state)});
        return state == SourceState::Same;
    });
    return notices;
}

std::vector<SourceFile> withOriginalPaths(std::vector<SourceFile> sources, const Imports& imports) {
    for (const ImportedName& name : imports) {
        if (!isThere(name))
            continue;
        for (const Path& file : findFiles({name.place}, {}))
            for (SourceFile& source : sources)
                if (source.name == fileNameOf(file))
                    source.path = file;
    }
    return sources;
}

SourceState stateOf(const ImportedName& name) {
    try {
        const std::vector<FoundFile> found = filesAt(name.place);
        return found.empty()                                                                  ? SourceState::Absent
               : std::equal(found.begin(), found.end(), name.files.begin(), name.files.end()) ? SourceState::Same
                                                                                              : SourceState::Changed;
    } catch (const InputError&) {
        return SourceState::Absent; // It cannot be read.
    }
}

} // namespace wayfold
