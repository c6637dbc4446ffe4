#pragma once

#include "engine/table/column.h"

namespace wayfold {

struct TimeReading;

/// Columns of equal length. Rows remember the file and line that they came from. Cheap to copy.
class Table {
public:
    Table() = default;
    explicit Table(std::vector<Column> columns);
    /// The parts below one another. Columns are matched by name; a part that lacks one has it missing.
    static Table stacked(const std::vector<Table>& parts);

    int rowCount() const { return columns_.empty() ? 0 : columns_.front().size(); }
    const std::vector<Column>& columns() const { return columns_; }
    Strings names() const;

    /// Null when absent. Another letter case matches too.
    const Column* find(std::string_view name) const;
    /// Throws InputError that suggests the nearest name.
    const Column& column(std::string_view name) const;
    /// The column as numbers. Text that spells numbers, or true and false, is converted; other text throws InputError.
    Numbers numbers(std::string_view name) const;

    /// Replaces a column of the same name.
    void put(Column column);
    void remove(std::string_view name);
    Table select(const Rows& rows) const;
    /// All but these rising `rows`.
    Table without(const Rows& rows) const;

    void setOrigin(const std::string& file, const std::vector<int>& lines);
    /// "trips.csv, line 12", or "row 11" for a table that was not read from a file.
    std::string where(int row) const;
    /// The first few of `rows`: "trips.csv, lines 12, 40, 41 and 3 more".
    std::string where(const Rows& rows) const;
    /// The columns `file` and `line`; none for a table that was not read from files.
    Table origin() const;
    int lineOf(int row) const;
    std::string fileOf(int row) const;

    /// Marks all rows as those of a study's update, from 1, or with 0 as its first data. It needs an origin.
    void setUpdate(int number);
    int updateOf(int row) const;

    /// How formulas take the dates in this table.
    const TimeReading& timeReading() const;
    void setTimeReading(const TimeReading& reading);

private:
    std::vector<Column> columns_;
    /// Empty, or the file and the line of each row, and perhaps its update.
    std::vector<Column> origin_;
    /// May be null.
    std::shared_ptr<const TimeReading> timeReading_;
};

} // namespace wayfold
