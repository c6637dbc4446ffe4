#pragma once

#include "engine/core/text.h"
#include "engine/sources/parquet/metadata.h"
#include "engine/sources/stored_values.h"

#include <unordered_map>

namespace wayfold::parquet {

/// A timestamp on the clock of its column.
std::string_view spelledMoment(const Field& field, std::int64_t seconds, int nanoseconds, TimeSpeller& speller);

/// Numbers the distinct times of a column, and spells each once. Times in order fall into the same few minutes, which
/// makes this much faster than looking up their texts.
class TimeCodes {
public:
    explicit TimeCodes(const Field& field) : field_(field) {}

    /// -1 for a time that cannot be spelled.
    int codeOf(std::int64_t ticks);

    Strings levels;

private:
    const Field& field_;
    TimeSpeller speller_;
    /// One more than the code: of each whole second by its minute, and of all other times.
    std::unordered_map<std::int64_t, std::array<int, 60>> minutes_;
    std::unordered_map<std::int64_t, int> fractions_;
};

} // namespace wayfold::parquet
