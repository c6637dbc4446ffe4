#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace wayfold::test {

/// A column of optional 64-bit values. Text is given as positions in `texts`.
struct ParquetColumn {
    enum class Type : std::uint8_t { Integer, Real, Text, Date, Microseconds, UtcMilliseconds, Cents };

    std::string name;
    Type type = Type::Integer;
    /// Of a real number, its bits.
    std::vector<std::optional<std::int64_t>> cells;
    std::vector<std::string> texts;
};

/// As Arrow writes by default: Snappy, pages of version 1, and a dictionary until it grows past 1 MiB.
std::string toParquet(const std::vector<ParquetColumn>& columns, std::size_t groupRows = 1 << 20);

} // namespace wayfold::test
