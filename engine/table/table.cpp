#include "engine/table/table.h"

#include "engine/core/error.h"
#include "engine/table/decoding.h"
#include "engine/table/number_parsing.h"
#include "engine/table/time_parsing.h"

#include <algorithm>

namespace wayfold {

Table::Table(std::vector<Column> columns) : columns_(std::move(columns)) {
    for (const Column& column : columns_)
        if (column.size() != rowCount())
            throw std::invalid_argument("column " + column.name() + " differs in length");
}

Table Table::stacked(const std::vector<Table>& parts) {
    if (parts.size() == 1)
        return parts.front();
    Strings names;
    for (const Table& part : parts) {
        const Strings earlier = names;
        for (const Column& column : part.columns_)
            if (findName(earlier, column.name()) < 0)
                names.push_back(column.name());
    }
    Table whole;
    for (const std::string& name : names) {
        std::vector<Column> pieces;
        for (const Table& part : parts) {
            const Column* found = part.find(name);
            pieces.push_back(found ? *found : Column::ofNumbers(name, Numbers(part.rowCount(), missing)));
        }
        whole.columns_.push_back(Column::stacked(pieces).renamed(name));
    }
    if (parts.empty() || std::any_of(parts.begin(), parts.end(), [](const Table& t) { return t.origin_.empty(); }))
        return whole;
    const auto hasUpdate = [](const Table& part) { return part.origin_.size() > 2; };
    for (int which = 0; which < (std::ranges::all_of(parts, hasUpdate) ? 3 : 2); ++which)
        whole.origin_.push_back(
            Column::stacked(transformed(parts, [&](const Table& part) { return part.origin_[which]; })));
    return whole;
}

Strings Table::names() const {
    return transformed(columns_, &Column::name);
}

const Column* Table::find(std::string_view name) const {
    for (const Column& column : columns_)
        if (column.name() == name)
            return &column;
    const int position = findName(names(), name);
    return position < 0 ? nullptr : &columns_[position];
}

const Column& Table::column(std::string_view name) const {
    if (const Column* found = find(name))
        return *found;
    const std::string near = nearest(name, names());
    std::string message = tr("There is no column “%1”. The nearest name is “%2”.").arg(name, near);
    if (!isAscii(name) && !isAscii(near))
        message += " " + tr("If its letters look wrong, set the encoding (data.encoding).");
    throw InputError(message);
}

Numbers Table::numbers(std::string_view name) const {
    const Column& source = column(name);
    if (source.isNumber())
        return source.numbers();
    if (!source.doubt().empty())
        throw InputError(source.doubt(), "data.decimal");
    const Categories categories = source.categories();
    Numbers levels;
    for (const std::string& level : categories.levels) {
        const std::optional<double> value = parseNumberOrFlag(level);
        if (!value) {
            const auto first = std::find(categories.codes.begin(), categories.codes.end(), std::ssize(levels));
            throw InputError(tr("%1: column “%2” holds the text “%3” where a number is needed. Choose another "
                                "column, or set its type to number to treat words as missing.")
                                 .arg(where(static_cast<int>(first - categories.codes.begin())), source.name(), level));
        }
        levels.push_back(*value);
    }
    return transformed(categories.codes, [&](int code) { return code < 0 ? missing : levels[code]; });
}

void Table::put(Column column) {
    if (!columns_.empty() && column.size() != rowCount())
        throw std::invalid_argument("column " + column.name() + " differs in length");
    const auto same =
        std::find_if(columns_.begin(), columns_.end(), [&](const Column& old) { return old.name() == column.name(); });
    if (same == columns_.end())
        columns_.push_back(std::move(column));
    else
        *same = std::move(column);
}

void Table::remove(std::string_view name) {
    std::erase_if(columns_, [&](const Column& column) { return column.name() == name; });
}

Table Table::select(const Rows& rows) const {
    Table selected;
    selected.timeReading_ = timeReading_;
    for (const Column& column : columns_)
        selected.columns_.push_back(column.select(rows));
    for (const Column& column : origin_)
        selected.origin_.push_back(column.select(rows));
    return selected;
}

Table Table::without(const Rows& rows) const {
    if (rows.empty())
        return *this;
    return select(rowsWhere(rowCount(), [&](int row) { return !std::binary_search(rows.begin(), rows.end(), row); }));
}

void Table::setOrigin(const std::string& file, const std::vector<int>& lines) {
    origin_ = {Column::ofCategories("file", {std::vector<int>(lines.size(), 0), {file}}),
               Column::ofNumbers("line", Numbers(lines.begin(), lines.end()))};
}

Table Table::origin() const {
    return origin_.empty() ? Table() : Table({origin_[0], origin_[1]});
}

void Table::setUpdate(int number) {
    if (!origin_.empty())
        origin_ = {origin_[0], origin_[1], Column::ofNumbers("update", Numbers(rowCount(), number))};
}

int Table::updateOf(int row) const {
    return origin_.size() > 2 ? static_cast<int>(origin_[2].numbers()[row]) : 0;
}

int Table::lineOf(int row) const {
    return origin_.empty() ? row + 1 : static_cast<int>(origin_[1].numbers()[row]);
}

std::string Table::fileOf(int row) const {
    return origin_.empty() ? std::string() : origin_[0].text(row);
}

std::string Table::where(int row) const {
    const std::string line = std::to_string(lineOf(row));
    return origin_.empty() ? tr("row %1").arg(line) : tr("%1, line %2").arg(fileOf(row), line);
}

std::string Table::where(const Rows& rows) const {
    constexpr std::size_t mostNamed = 5;
    if (rows.size() < 2)
        return rows.empty() ? std::string() : where(rows.front());
    const std::string file = fileOf(rows.front());
    Strings lines;
    std::size_t covered = 0;
    for (; covered < rows.size() && fileOf(rows[covered]) == file; ++covered) {
        if (covered > 0 && lineOf(rows[covered]) == lineOf(rows[covered - 1])) // One line may have become several rows.
            continue;
        if (lines.size() == mostNamed)
            break;
        lines.push_back(std::to_string(lineOf(rows[covered])));
    }
    const std::string named =
        origin_.empty() ? tr("rows %1").arg(joined(lines)) : tr("%1, lines %2").arg(file, joined(lines));
    return covered == rows.size() ? named : tr("%1 and %2 more").arg(named, rows.size() - covered);
}

const TimeReading& Table::timeReading() const {
    static const TimeReading detected;
    return timeReading_ ? *timeReading_ : detected;
}

void Table::setTimeReading(const TimeReading& reading) {
    timeReading_ = std::make_shared<const TimeReading>(reading);
}

} // namespace wayfold
