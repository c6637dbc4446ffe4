#include "engine/sources/parquet_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/parquet/column_reader.h"
#include "engine/sources/stored_values.h"
#include "engine/table/limits.h"
#include "engine/table/size_check.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Durations are mostly times since midnight. They stay seconds where the study asks for numbers, or no clock shows
/// them.
Column durationsOf(const Column& seconds, const ReadOptions& options, Health& health) {
    const int asked = findName(options.types.keys(), seconds.name());
    const bool staysNumber = asked >= 0 && options.types.items()[asked].text() == "number";
    if (staysNumber || !fitsOnClock(seconds)) {
        health.push_back({.message = tr("The durations in “%1” are read as seconds.").arg(seconds.name())});
        return seconds;
    }
    health.push_back({.message = tr("The durations in “%1” are read as times of day. Set the column's type to number "
                                    "to get seconds.")
                                     .arg(seconds.name())});
    return asClockTimes(seconds);
}

} // namespace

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
        if (field.meaning == parquet::Field::Meaning::Duration)
            columns.back() = durationsOf(columns.back(), options, loaded.health);
    }
    if (!metadata.unknownZones.empty())
        loaded.health.push_back({.severity = Severity::Warning,
                                 .message = tr("The time zone %1 is unknown, so the times stay in UTC. Set the "
                                               "time zone (data.time_zone).")
                                                .arg(quotedList(metadata.unknownZones, 1)),
                                 .field = "data.time_zone"});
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
