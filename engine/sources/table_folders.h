#pragma once

#include "engine/core/files.h"
#include "engine/table/table.h"

namespace wayfold {

// Spark, Hive and Arrow save one table as a folder of files.

/// Its name, such as "year=2024", gives a column's value for all the files below it.
bool isPartitionFolder(const Path& folder);
/// Adds the columns that the folders above `file` stand for, where the table lacks them.
void addPartitionColumns(const Path& file, Table& table);

/// The folder is a Delta, Hudi or Iceberg table, where a log says which files count.
bool hasTableLog(const Path& folder);
/// The current files of such a table. Throws InputError, with the cause, where they cannot be told or read alone.
std::vector<Path> filesInTableLog(const Path& folder);

} // namespace wayfold
