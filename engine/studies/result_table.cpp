#include "engine/studies/result_table.h"

namespace wayfold {

std::string ResultTable::display(int row, int column) const {
    const Column& cells = table.columns()[column];
    if (!cells.isNumber() || cells.isMissing(row) || styles.empty())
        return cells.text(row);
    return formatNumber(cells.numbers()[row], styles[column].decimals);
}

} // namespace wayfold
