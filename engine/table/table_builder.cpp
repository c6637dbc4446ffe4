#include "engine/table/table_builder.h"

#include <algorithm>
#include <stdexcept>

namespace wayfold {

void TableBuilder::add(const std::vector<Value>& row) {
    if (row.size() != cells_.size())
        throw std::invalid_argument("a row does not match the columns " + joined(names_));
    for (std::size_t i = 0; i < row.size(); ++i)
        cells_[i].push_back(row[i]);
}

Table TableBuilder::finish() const {
    std::vector<Column> columns;
    for (std::size_t i = 0; i < names_.size(); ++i) {
        const std::vector<Value>& cells = cells_[i];
        if (std::any_of(cells.begin(), cells.end(), [](const Value& cell) { return cell.is(Value::Type::Text); })) {
            columns.push_back(Column::ofTexts(names_[i], Value::list(cells).texts()));
            continue;
        }
        const auto numberIn = [](const Value& cell) { return cell.isSet() ? cell.number() : missing; };
        columns.push_back(Column::ofNumbers(names_[i], transformed(cells, numberIn)));
    }
    return Table(std::move(columns));
}

} // namespace wayfold
