#include "engine/sources/parquet_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/parquet/column_reader.h"
#include "engine/table/limits.h"
#include "engine/table/size_check.h"

#include <algorithm>

namespace wayfold {

LoadedTable parseParquet(std::string_view bytes, const ReadOptions& options, const Progress& progress) {
    parquet::Metadata metadata = parquet::readMetadata(bytes);
    std::vector<parquet::Field>& fields = metadata.fields;
    if (!options.mentioned.empty())
        std::erase_if(fields, [&](const parquet::Field& field) {
            return options.mentioned.find(folded(field.name)) == std::string::npos;
        });
    if (fields.size() > limits::columns)
        throw InputError(tr("There are more than %1 columns.").arg(limits::columns));
    checkTableSize(metadata.rows, fields.size());

    LoadedTable loaded{.sources = {{.format = "Parquet"}}};
    parquet::PageUnpacker unpacker;
    Strings names;
    std::vector<Column> columns;
    for (const parquet::Field& field : fields) {
        progress.report(tr("Reading"), static_cast<double>(names.size()) / static_cast<double>(fields.size()));
        const bool isTaken = field.name.empty() || std::find(names.begin(), names.end(), field.name) != names.end();
        names.push_back(isTaken ? unusedName(field.name.empty() ? "column" : field.name, names) : field.name);
        columns.push_back(parquet::readColumn(field, unpacker, progress).renamed(names.back()));
    }
    loaded.table = Table(std::move(columns));
    if (!metadata.nested.empty())
        loaded.health.push_back(
            {.message =
                 tr("The columns %1 hold lists or records, and are passed over.").arg(quotedList(metadata.nested))});
    return loaded;
}

FileFormat parquetFormat() {
    return {.id = "parquet",
            .endings = {".parquet", ".pq", ".parq"},
            .readFile = [](const Path& /*file*/, const std::string& bytes, const ReadOptions& options,
                           const Progress& progress) { return parseParquet(bytes, options, progress); }};
}

} // namespace wayfold
