#include "engine/sources/workbook/sheet.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/table/column_typing.h"
#include "engine/table/csv_writer.h"
#include "engine/table/limits.h"
#include "engine/table/size_check.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

std::string columnLetters(long long column) {
    return (column >= 26 ? columnLetters(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

/// With their quotes.
Strings cellsOfLine(std::string_view line) {
    Strings cells(1);
    bool isQuoted = false;
    for (const char c : line) {
        isQuoted = isQuoted != (c == '"');
        if (c == ',' && !isQuoted)
            cells.emplace_back();
        else
            cells.back() += c;
    }
    return cells;
}

long long countFilled(const Strings& cells) {
    return std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
}

} // namespace

SheetCell SheetCell::ofNumber(double value) {
    const bool isWhole = value == std::trunc(value) && std::abs(value) < 1e18;
    return {isWhole ? std::to_string(static_cast<long long>(value)) : storedNumberMark + exactNumber(value),
            Kind::Number};
}

SheetCell SheetCell::ofClock(double seconds) {
    seconds = std::round(seconds);
    const auto hours = static_cast<long long>(seconds / secondsPerHour);
    const std::string time = isoSecond(std::fmod(seconds, secondsPerHour));
    return {(hours < 10 ? "0" : "") + std::to_string(hours) + time.substr(time.find(':')), Kind::Number};
}

void Sheet::spend(long long bytes) {
    bytes_ += bytes;
    if (bytes_ > static_cast<long long>(limits::workbookBytes))
        throw InputError(
            tr("%1 unpacks to more than %2 MiB. Save the sheet as CSV.").arg(name, limits::workbookBytes >> 20));
}

void Sheet::put(long long column, const SheetCell& cell, long long repeats) {
    if (cell.kind == SheetCell::Kind::Error) {
        errorColumn_ = errors == 0 ? column : errorColumn_;
        errors += static_cast<int>(std::min<long long>(repeats, limits::columns));
        return;
    }
    if (trimmed(cell.text).empty() || repeats < 1)
        return;
    if (column + repeats > limits::columns)
        throw InputError(tr("The sheet “%1” has more than %2 columns. Use a layout with one row for each value.")
                             .arg(name, limits::columns));
    if (column < current_.width)
        throw InputError(tr("The sheet “%1” is damaged: its cells are out of order.").arg(name));
    const std::string spelled = cell.kind == SheetCell::Kind::Number ? cell.text : enclosed(cell.text, '"');
    spend(column - current_.width + repeats * std::ssize(spelled));
    for (long long at = column; at < column + repeats; ++at) {
        current_.text.append(at - std::max(current_.width - 1, 0LL), ',').append(spelled);
        current_.width = at + 1;
    }
    filledCells_ += repeats;
    numerals_ += cell.kind == SheetCell::Kind::Number || isDigit(cell.text.front()) ? repeats : 0;
}

void Sheet::endRow(long long row, long long repeats) {
    if (errors > 0 && firstError.empty())
        firstError = columnLetters(errorColumn_) + std::to_string(row + 1);
    if (current_.width == 0)
        return;
    if (!lines_.empty() && row <= lines_.back().row)
        throw InputError(tr("The sheet “%1” is damaged: its cells are out of order.").arg(name));
    width_ = std::max(width_, current_.width);
    checkTableSize(row + repeats);
    checkTableSize(lines_.size() + repeats, width_);
    spend((repeats - 1) * (std::ssize(current_.text) + static_cast<long long>(sizeof(Line))));
    for (current_.row = row; current_.row < row + repeats; ++current_.row)
        lines_.push_back(current_);
    current_ = {};
}

void Sheet::fill(std::vector<MergedCells> merged) {
    struct Spread {
        MergedCells range;
        std::string value;
    };
    std::ranges::sort(merged, {}, &MergedCells::row);
    auto next = merged.begin();
    // By their first column.
    std::map<long long, Spread> open;
    long long fullest = 0;
    for (Line& line : lines_) {
        std::erase_if(open, [&](const auto& entry) { return entry.second.range.rowEnd <= line.row; });
        if (open.empty() && next == merged.end())
            return;
        Strings cells = cellsOfLine(line.text);
        const long long filled = countFilled(cells) + std::ssize(open);
        for (; next != merged.end() && next->row <= line.row; ++next) {
            if (next->row < line.row || next->column < 0 || next->column >= line.width || cells[next->column].empty())
                continue;
            Spread spread{*next, cells[next->column]};
            // A title stands alone in its row, and a heading has no row above it that is as full.
            if (filled == 1 || filled + next->columnEnd - next->column - 1 > fullest)
                spread.range.columnEnd = next->column + 1;
            open[next->column] = std::move(spread);
        }
        for (const auto& [first, spread] : open) {
            const long long end = std::min(spread.range.columnEnd, width_);
            cells.resize(std::max<long long>(std::ssize(cells), end));
            spend(std::max(end - first, 0LL) * std::ssize(spread.value));
            for (long long column = first; column < end; ++column)
                if (cells[column].empty())
                    cells[column] = spread.value;
        }
        fullest = std::max(fullest, countFilled(cells));
        line.text = joined(cells, ",");
        line.width = std::ssize(cells);
    }
}

std::string Sheet::text() const {
    std::string text;
    long long row = 0;
    for (const Line& line : lines_) {
        text.append(line.row - row, '\n').append(line.text).append(width_ - line.width, ',');
        row = line.row;
    }
    return text + '\n';
}

bool Sheet::looksLikeNotes(long long cellsOfLargest) const {
    constexpr std::size_t fewRows = 40;
    const bool isDwarfed = lines_.size() <= fewRows && 10 * filledCells_ < cellsOfLargest;
    return width_ < 2 || (isDwarfed && 2 * numerals_ < filledCells_);
}

} // namespace wayfold
