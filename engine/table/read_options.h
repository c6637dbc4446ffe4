#pragma once

#include "engine/core/files.h"
#include "engine/core/parameters.h"

namespace wayfold {

enum class Separator : std::uint8_t { Detect, Comma, Semicolon, Tab, Bar };
enum class DecimalMark : std::uint8_t { Detect, Point, Comma };

/// Stands between the two headings of a column, in its name.
inline constexpr std::string_view headingSeparator = " / ";

/// Corrections to what the reader would detect.
struct ReadOptions {
    std::string encoding;
    Separator separator = Separator::Detect;
    DecimalMark decimal = DecimalMark::Detect;
    /// From 1; 0 detects it.
    int headerLine = 0;
    /// Column name to "number" or "text".
    Value types;
    std::string sheet;
    std::string layer;
    /// Of an OMX file: the lookups that name the zones, and the only matrix that is needed.
    Strings lookups;
    std::string matrix;
    /// 2 where each name is spread over an upper and a lower heading.
    int headerRows = 1;
    /// Where it is not empty, a reader may pass over the columns whose folded names are no part of this text.
    std::string mentioned;
    /// Of GTFS-Realtime snapshots: their vehicle positions are wanted, even where they hold trip updates too.
    bool wantsPositions = false;
    /// And the calls ahead whose published predictions are needed: a number, "last" or "all". Empty for the next.
    std::string callsAhead;

    void describe(Binder& binder);
    bool operator==(const ReadOptions&) const = default;
};

/// The key `layer`, beside any key that names a file.
void describeLayer(Binder& binder, std::string& layer);

/// How one file was read.
struct SourceFile {
    std::string name;
    std::string hash;
    /// Empty for a table that was parsed from memory.
    Path path;
    std::string encoding;
    Separator separator = Separator::Comma;
    DecimalMark decimal = DecimalMark::Point;
    int headerLine = 1;
    int rows = 0;
    /// Such as "GPX", where the file is not delimited text.
    std::string format;

    /// "UTF-8, separated by commas, decimal point, header on line 1".
    std::string formatSummary() const;
};

} // namespace wayfold
