#pragma once

#include "engine/core/files.h"
#include "engine/core/job_pool.h"
#include "engine/core/progress.h"
#include "engine/table/loaded_table.h"

namespace wayfold {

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
    /// What was noticed on the way.
    Health health;
};

/// Gives nothing for a file that is text itself.
using Unpacker = std::function<std::vector<TextPart>(const Path&)>;

/// Reads the files in parallel and puts them below one another.
LoadedTable readTables(const std::vector<Path>& files, const ReadOptions& options = {}, const JobPool& pool = JobPool(),
                       const Progress& progress = Progress(), const Unpacker& unpack = {});

} // namespace wayfold
