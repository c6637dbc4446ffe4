#pragma once

#include "engine/core/text.h"
#include "engine/sources/parquet/bytes.h"

#include <functional>

namespace wayfold::parquet {

// The enumerators have the values of the format's own definition, parquet.thrift.

enum class Physical : std::uint8_t { Boolean, Int32, Int64, Int96, Float, Double, Bytes, FixedBytes };

/// A column's pages in one row group.
struct Chunk {
    std::string_view pages;
    int codec = 0;
    int rows = 0;
};

/// A column at the top of the schema, with at most one value in a row.
struct Field {
    enum class Meaning : std::uint8_t { Plain, Unsigned, Decimal, Date, Time, Timestamp, HalfFloat, Duration };

    std::string name;
    Physical physical = Physical::Boolean;
    /// Of a stored value; 0 where it varies, or is one bit.
    std::size_t bytes = 0;
    bool isOptional = false;
    Meaning meaning = Meaning::Plain;
    /// Of a decimal, or of a duration in seconds: its digits after the point.
    int scale = 0;
    /// Of times and timestamps.
    std::int64_t ticksPerSecond = 1;
    bool isUtc = false;
    std::vector<Chunk> chunks;
    /// Of timestamps in UTC: the seconds that the column's own clock is ahead. Empty where the file names no clock.
    std::function<double(double instant)> offsetAt;
};

struct Metadata {
    std::int64_t rows = 0;
    std::vector<Field> fields;
    /// The columns that hold lists, maps or structs.
    Strings nested;
    /// Time zones that the file names, and this system does not know.
    Strings unknownZones;
};

/// The chunks refer to `file`. Throws InputError.
Metadata readMetadata(std::string_view file);

} // namespace wayfold::parquet
