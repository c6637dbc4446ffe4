#pragma once

#include "engine/study/study.h"
#include "engine/table/health.h"
#include "engine/table/read_options.h"
#include "engine/table/time_parsing.h"
#include "engine/table/unpivot.h"

namespace wayfold {

enum class InvalidRows : std::uint8_t { Stop, Drop };
/// What becomes of rows that are no observations.
enum class ExtraRows : std::uint8_t { Drop, Keep };

/// An entry of [[data.join]].
struct JoinSpec {
    std::string file;
    /// A column of the data so far to a column of the file.
    Value on;
    std::string prefix;
    ReadOptions reading;

    void describe(Binder& binder);
};

/// An entry of [[data.updates]]: files that came later.
struct DataUpdate {
    Strings files;
    /// A timetable that came with them.
    std::string timetable;

    void describe(Binder& binder);
};

/// The [data] section of a study.
struct DataOptions {
    Strings files;
    /// New columns by name, in the order that they are computed.
    Value derive;
    std::string keep;
    InvalidRows invalidRows = InvalidRows::Stop;
    bool simulated = false;
    DateOrder dateOrder = DateOrder::Detect;
    ReadOptions reading;
    std::string timeZone;
    /// Column name to its codes for missing; "*" stands for every column.
    Value missingCodes;
    ExtraRows totals = ExtraRows::Drop;
    ExtraRows repeats = ExtraRows::Drop;
    Unpivot unpivot;
    std::vector<JoinSpec> joins;
    /// Column name to its old labels, each with its new one.
    Value recode;
    std::vector<DataUpdate> updates;

    /// Throws InputError for an unknown time zone.
    TimeReading timeReading() const { return {dateOrder, timeZone.empty() ? TimeZone() : TimeZone(timeZone)}; }
    void describe(Binder& binder);
};

/// How the study's main files are read.
ReadOptions readOptionsOf(const Study& study);

/// `table` with the derived columns added.
Table withDerivedColumns(Table table, const DataOptions& options);
/// The rows that `keep` asks for. The others are counted in `health`.
Table keptRows(const Table& table, const DataOptions& options, Health& health);

/// Counts `rows` as totals that were left out, and offers to keep them.
void noteTotals(Health& health, const Table& table, const Rows& rows, const std::string& reason);
void noteTotalColumns(Health& health, const Strings& names);
/// Without the rows that are plainly totals, unless the study keeps them.
Table withoutTotalRows(const Table& table, const DataOptions& options, Health& health);
/// Without the repeatedRows(), unless the study keeps them.
Table currentRows(const Table& table, const Strings& keys, const std::string& value, const DataOptions& options,
                  Health& health);
/// Adds `condition` to the study's filter.
Remedy narrowing(const std::string& label, const DataOptions& options, const std::string& condition);

/// Reports rows that contradict the study: dropped if the study says so, else an error that offers `repairs` and
/// dropping.
void noteInvalid(Health& health, const Table& table, const Rows& rows, const std::string& reason, InvalidRows policy,
                 const std::string& field, std::vector<Remedy> repairs = {});

} // namespace wayfold
