#include "engine/result/result_table.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace wayfold {

int ResultTable::positionOf(Meaning meaning) const {
    const auto found = std::ranges::find(styles, meaning, &ColumnStyle::holds);
    return found == styles.end() ? -1 : static_cast<int>(found - styles.begin());
}

ResultTable& ResultTable::addingUp(const Strings& columns) {
    for (std::size_t c = 0; c < styles.size(); ++c)
        styles[c].addsUp = findName(columns, table.columns()[c].name()) >= 0;
    return *this;
}

ResultTable ResultTable::abridged(int mostRows) const {
    const auto ranking = std::ranges::find(styles, true, &ColumnStyle::addsUp);
    if (ranking == styles.end() || table.rowCount() <= mostRows)
        return *this;
    const Rows order = risingOrder(transformed(table.columns()[ranking - styles.begin()].numbers(),
                                               [](double size) { return std::isnan(size) ? infinity : -size; }));
    const Rows kept(order.begin(), order.begin() + mostRows - 1);
    const Rows others(order.begin() + mostRows - 1, order.end());
    std::vector<Column> columns;
    for (const Column& column : table.columns()) {
        if (columns.empty() || !column.isNumber()) {
            Strings cells = transformed(kept, [&](int row) { return column.text(row); });
            cells.push_back(columns.empty() ? tr("%1 others").arg(others.size()) : "");
            columns.push_back(Column::ofTexts(column.name(), cells));
            continue;
        }
        Numbers cells = pick(column.numbers(), kept);
        const Numbers rest = withoutMissing(pick(column.numbers(), others));
        cells.push_back(styles[columns.size()].addsUp ? std::accumulate(rest.begin(), rest.end(), 0.0) : missing);
        columns.push_back(Column::ofNumbers(column.name(), std::move(cells)));
    }
    ResultTable shorter = *this;
    shorter.table = Table(std::move(columns));
    shorter.rowsAreFeatures = false;
    return shorter;
}

std::string ResultTable::display(int row, int column) const {
    const Column& cells = table.columns()[column];
    if (!cells.isNumber() || cells.isMissing(row) || styles.empty())
        return cells.text(row);
    const int decimals = styles[column].decimals;
    const bool isPValue = styles[column].holds == Meaning::PValue;
    if (const double least = std::pow(10.0, -decimals); isPValue && decimals > 0 && cells.numbers()[row] < least)
        return "< " + formatNumber(least, decimals); // A p-value is never 0.
    return formatNumber(cells.numbers()[row], decimals);
}

} // namespace wayfold
