#pragma once

#include "engine/table/health.h"
#include "engine/table/read_options.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

enum class InvalidRows : std::uint8_t { Stop, Drop };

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

    void describe(Binder& binder);
};

/// `table` with the derived columns added.
Table withDerivedColumns(Table table, const DataOptions& options);
/// The rows that `keep` asks for. The others are counted in `health`.
Table keptRows(const Table& table, const DataOptions& options, Health& health);

/// Reports rows that contradict the study: dropped if the study says so, else an error that offers `repairs` and
/// dropping.
void noteInvalid(Health& health, const Table& table, const Rows& rows, const std::string& reason, InvalidRows policy,
                 const std::string& field, std::vector<Remedy> repairs = {});

} // namespace wayfold
