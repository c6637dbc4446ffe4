#pragma once

#include "engine/sources/zip_archive.h"

#include <cstdint>

namespace wayfold {

/// What a cell stores, spelled as in a text file.
struct SheetCell {
    enum class Kind : std::uint8_t { Text, Number, Error };

    std::string text;
    Kind kind = Kind::Text;

    static SheetCell ofNumber(double value);
    /// Seconds since midnight, which may be more than a day.
    static SheetCell ofClock(double seconds);
};

/// Cells that are merged into the first of them. Rows and columns count from 0, and the ends lie beyond the last.
struct MergedCells {
    long long row = 0;
    long long column = 0;
    long long rowEnd = 0;
    long long columnEnd = 0;
};

/// The cells of one sheet. Empty cells and rows take no room until something follows them.
class Sheet {
public:
    Sheet(std::string name, bool isHidden) : name(std::move(name)), isHidden(isHidden) {}

    /// To the current row, from 0. Throws InputError beyond the limits of a table.
    void put(long long column, const SheetCell& cell, long long repeats = 1);
    /// The current row stands at `row`, from 0.
    void endRow(long long row, long long repeats = 1);
    /// After the last row: the value of merged cells fills them all. Titles and headings do not spread sideways.
    void fill(std::vector<MergedCells> merged);

    /// With commas, and a line for each row. Numbers that are not whole carry the storedNumberMark.
    std::string text() const;
    long long filledCells() const { return filledCells_; }
    /// A cover, a list of contents or notes: one column, or a few rows of words beside a far larger sheet.
    bool looksLikeNotes(long long cellsOfLargest) const;

    std::string name;
    bool isHidden;
    /// Cells with an error such as #DIV/0!, or a formula that was never computed. They are left empty.
    int errors = 0;
    /// Such as "C12".
    std::string firstError;

private:
    struct Line {
        long long row = 0;
        long long width = 0;
        std::string text;
    };

    void spend(long long bytes);

    std::vector<Line> lines_;
    Line current_;
    long long errorColumn_ = -1;
    long long width_ = 0;
    long long filledCells_ = 0;
    long long numerals_ = 0;
    long long bytes_ = 0;
};

/// The entry that lists the sheets of an XLSX file; empty where there is none.
Path workbookEntryOf(const ZipArchive& zip, const Progress& progress);

/// All sheets in their order. Only those that `isWanted` have their cells. Throws InputError.
using SheetFilter = std::function<bool(const Sheet&)>;
std::vector<Sheet> xlsxSheets(const ZipArchive& zip, const SheetFilter& isWanted, const Progress& progress);
std::vector<Sheet> odsSheets(const ZipArchive& zip, const SheetFilter& isWanted, const Progress& progress);

} // namespace wayfold
