#pragma once

#include "engine/core/files.h"
#include "engine/core/job_pool.h"
#include "engine/core/progress.h"
#include "engine/table/health.h"
#include "engine/table/read_options.h"

namespace wayfold {

struct LoadedTable {
    Table table;
    std::vector<SourceFile> sources;
    Health health;
};

/// Reads delimited text, plain or gzip. `name` stands for the file in messages.
LoadedTable parseTable(std::string bytes, const std::string& name, const ReadOptions& options = {},
                       const Progress& progress = Progress());

/// Delimited text that came out of another kind of file.
struct TextPart {
    std::string name;
    std::string bytes;
    /// Where the text was made from a sheet, and so is UTF-8 with commas: which sheet, and the workbook's hash.
    std::string format;
    std::string hash;
};

/// Gives nothing for a file that is text itself.
using Unpacker = std::function<std::vector<TextPart>(const Path&)>;

/// Reads the files in parallel and puts them below one another.
LoadedTable readTables(const std::vector<Path>& files, const ReadOptions& options = {}, const JobPool& pool = JobPool(),
                       const Progress& progress = Progress(), const Unpacker& unpack = {});

/// By its name: CSV, TSV, TAB, DAT or gzip.
bool isTextTable(const Path& file);

/// The files that `patterns` name, relative to `folder`. A pattern is a file, a folder of tables, or has * and ?.
std::vector<Path> findFiles(const Strings& patterns, const Path& folder);

} // namespace wayfold
