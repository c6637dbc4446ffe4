#include "engine/result/result_table.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

int ResultTable::positionOf(Meaning meaning) const {
    const auto found = std::ranges::find(styles, meaning, &ColumnStyle::holds);
    return found == styles.end() ? -1 : static_cast<int>(found - styles.begin());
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
