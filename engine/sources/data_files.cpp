#include "engine/sources/data_files.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/location_history_reader.h"
#include "engine/sources/table_folders.h"
#include "engine/sources/zip_reader.h"
#include "engine/table/column_typing.h"
#include "engine/table/size_check.h"

#include <algorithm>
#include <list>
#include <numeric>

namespace wayfold {
namespace {

bool hasTypedColumns(const Path& file) {
    const FileFormat* format = formatOf(file);
    return format && format->readFile;
}

LoadedTable readTypedFile(const Path& file, const std::string& name, const ReadOptions& options,
                          const Progress& progress) {
    const std::string bytes = readFile(file);
    LoadedTable loaded;
    try {
        loaded = formatOf(file)->readFile(file, bytes, options, progress);
        if (loaded.table.columns().empty())
            throw InputError(tr("There are no rows of data in plain columns."));
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what(), error.field());
    }
    for (DataIssue& issue : loaded.health)
        issue.message = name + ": " + issue.message;
    if (hasFormat(file, "location_history"))
        tellPersonApart(loaded.table, file, name);
    const int rows = loaded.table.rowCount();
    Rows records(rows);
    std::iota(records.begin(), records.end(), 1);
    loaded.table = withAskedTypes(std::move(loaded.table), options.types);
    loaded.table.setOrigin(name, records);
    loaded.sources = {{.name = name,
                       .hash = contentHash(bytes),
                       .path = file,
                       .rows = rows,
                       .format = loaded.sources.front().format}};
    return loaded;
}

LoadedTable readTextFiles(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                          const Progress& progress) {
    return readTables(files, options, pool, progress, [&](const Path& file) {
        const FileFormat* format = formatOf(file);
        return format && format->toText ? format->toText(file, options, progress) : std::vector<TextPart>();
    });
}

/// Files that have columns and no rows are passed over, as long as another has rows.
LoadedTable readFileByFile(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                           const Progress& progress) {
    const Strings names = distinctNames(files);
    const auto count = static_cast<double>(files.size());
    std::vector<LoadedTable> parts;
    Strings withoutRows;
    std::size_t rows = 0;
    for (int i = 0; i < std::ssize(files); ++i) {
        const Progress share = progress.part(i / count, (i + 1) / count);
        LoadedTable part = hasTypedColumns(files[i]) ? readTypedFile(files[i], names[i], options, share)
                                                     : readTextFiles({files[i]}, options, pool, share);
        if (part.table.rowCount() == 0) {
            withoutRows.push_back(names[i]);
            continue;
        }
        addPartitionColumns(files[i], part.table);
        checkTableSize(rows += part.table.rowCount(), part.table.columns().size());
        parts.push_back(std::move(part));
    }
    if (parts.empty())
        throw InputError(names.front() + ": " + tr("There are no rows of data in plain columns."));
    LoadedTable whole = stackedParts(std::move(parts));
    if (!withoutRows.empty())
        whole.health.push_back({.message = tr("Files without rows are passed over: %1.").arg(quotedList(withoutRows))});
    return whole;
}

LoadedTable readByFormat(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                         const Progress& progress) {
    for (const Path& file : files)
        if (const FileFormat* format = formatOf(file); format && format->read)
            return format->read(files, options, progress);
    const auto isReadAlone = [](const Path& file) {
        return hasTypedColumns(file) || isPartitionFolder(file.parent_path());
    };
    return std::ranges::any_of(files, isReadAlone) ? readFileByFile(files, options, pool, progress)
                                                   : readTextFiles(files, options, pool, progress);
}

} // namespace

LoadedTable readData(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                     const Progress& progress) {
    std::list<UnpackedZip> zips;
    std::vector<Path> readable;
    for (const Path& file : files) {
        if (hasFormat(file, "zip") && needsUnpacking(file)) {
            const std::vector<Path>& inside = zips.emplace_back(file, progress).files();
            readable.insert(readable.end(), inside.begin(), inside.end());
        } else {
            readable.push_back(file);
        }
    }
    LoadedTable loaded = readByFormat(readable, options, pool, progress);
    for (const UnpackedZip& zip : zips)
        zip.claim(loaded.sources);
    return loaded;
}

} // namespace wayfold
