#include "engine/sources/csv_records.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/table/limits.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

struct RecordShape {
    int line;
    std::size_t cells;
    std::size_t filled;
};

std::vector<RecordShape> firstShapes(std::string_view text, char separator) {
    constexpr std::size_t sampleSize = 200;
    std::vector<RecordShape> shapes;
    CsvRecords records(text, separator);
    try {
        while (shapes.size() < sampleSize && records.next()) {
            const auto& cells = records.cells();
            const std::size_t filled = std::count_if(cells.begin(), cells.end(), [](auto c) { return !c.empty(); });
            const bool remark = shapes.empty() && (cells[0].starts_with("sep=") || cells[0].starts_with("# "));
            if (filled > 0 && !remark)
                shapes.push_back({records.line(), cells.size(), filled});
        }
    } catch (const InputError&) {
        return shapes; // Perhaps the wrong separator. If it is the right one, reading reports the fault.
    }
    return shapes;
}

} // namespace

bool CsvRecords::next() {
    if (position_ >= text_.size())
        return false;
    cells_.clear();
    unescaped_.clear();
    line_ = nextLine_;
    while (true) {
        while (position_ < text_.size() && text_[position_] == ' ')
            ++position_;
        cells_.push_back(position_ < text_.size() && text_[position_] == '"' ? readQuoted() : readPlain());
        if (cells_.back().size() > limits::cellBytes)
            throw InputError(tr("Line %1 has a cell of more than %2 characters. Look for a stray quote there.")
                                 .arg(std::to_string(line_), limits::cellBytes));
        if (cells_.size() > limits::columns)
            throw InputError(tr("Line %1 has more than %2 columns. Use a layout with one row for each value.")
                                 .arg(std::to_string(line_), limits::columns));
        endsInLineBreak_ = position_ < text_.size();
        if (!endsInLineBreak_)
            return true;
        const char end = text_[position_++];
        if (end == separator_)
            continue;
        if (end == '\r' && position_ < text_.size() && text_[position_] == '\n')
            ++position_;
        ++nextLine_;
        return true;
    }
}

std::string_view CsvRecords::readPlain() {
    const char* const first = text_.data() + position_;
    const char* const last = text_.data() + text_.size();
    const char* end = first;
    while (end != last && *end != separator_ && *end != '\n' && *end != '\r')
        ++end;
    position_ += end - first;
    const std::string_view cell(first, end);
    const auto printable = [](char c) { return c > ' ' && c <= '~'; };
    return cell.empty() || (printable(cell.front()) && printable(cell.back())) ? cell : trimmed(cell);
}

std::string_view CsvRecords::readQuoted() {
    const std::size_t first = ++position_;
    bool escapes = false;
    for (;; position_ += 2, escapes = true) {
        position_ = text_.find('"', position_);
        if (position_ == std::string_view::npos)
            throw InputError(tr("A quote opened on line %1 never closes. The file may be cut short.")
                                 .arg(std::to_string(nextLine_)));
        if (position_ + 1 == text_.size() || text_[position_ + 1] != '"')
            break;
    }
    const std::string_view inside = text_.substr(first, position_++ - first);
    nextLine_ += static_cast<int>(std::count(inside.begin(), inside.end(), '\n'));
    const std::string_view after = readPlain();
    if (!escapes && after.empty())
        return trimmed(inside);
    std::string& cell = unescaped_.emplace_back();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1)
        cell += inside[i];
    return trimmed(cell.append(after));
}

char detectSeparator(std::string_view text) {
    if (const std::string_view hint = text.substr(text.starts_with('"') ? 1 : 0, 5);
        hint.size() == 5 && hint.starts_with("sep="))
        return hint[4];
    char best = ',';
    int bestAgreeing = 0;
    // The comma comes last and loses ties, since it may be a decimal mark.
    for (const char separator : {'\t', ';', '|', ','}) {
        const std::vector<RecordShape> shapes = firstShapes(text, separator);
        std::map<std::size_t, int> recordsByWidth;
        for (const RecordShape& shape : shapes) {
            if (shape.cells > 1 && ++recordsByWidth[shape.cells] > bestAgreeing) {
                bestAgreeing = recordsByWidth[shape.cells];
                best = separator;
            }
        }
    }
    return best;
}

int detectHeaderLine(std::string_view text, char separator) {
    const std::vector<RecordShape> shapes = firstShapes(text, separator);
    std::size_t fullest = 0;
    for (const RecordShape& shape : shapes)
        fullest = std::max(fullest, shape.filled);
    for (const RecordShape& shape : shapes)
        if (5 * shape.filled > 3 * fullest)
            return shape.line;
    return 1;
}

} // namespace wayfold
