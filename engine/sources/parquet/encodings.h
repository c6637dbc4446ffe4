#pragma once

#include "engine/sources/parquet/metadata.h"

#include <functional>
#include <span>

namespace wayfold::parquet {

// Each of these fills all of its output, or throws InputError.

enum class Encoding : std::uint8_t {
    Plain = 0,
    PlainDictionary = 2,
    Runs = 3,
    BitPacked = 4,
    Deltas = 5,
    DeltaLengths = 6,
    DeltaStrings = 7,
    RunsOfDictionary = 8,
    SplitStreams = 9,
};

/// The mixture of repeated values and packed bits that levels and dictionary positions use.
void decodeRuns(std::string_view bytes, int bitWidth, std::span<std::uint64_t> values);

/// The bits of booleans, integers and floats.
void decodeNumbers(Encoding encoding, const Field& field, std::string_view bytes, std::span<std::uint64_t> values);

/// Byte arrays and Int96 values. Each is stored as what `convert` makes of it.
void decodeBytes(Encoding encoding, const Field& field, std::string_view bytes, std::span<std::uint64_t> values,
                 const std::function<std::uint64_t(std::string_view)>& convert);

} // namespace wayfold::parquet
