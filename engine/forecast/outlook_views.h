#pragma once

#include "engine/forecast/outlook.h"

namespace wayfold {

/// How a kind of study shows its outlook.
struct OutlookStyle {
    /// What people call each series.
    Strings names;
    /// The titles of the value axis and of the column of forecasts.
    std::string quantity;
    std::string heading;
    /// The series that the figure offers, after their sum where that has a name.
    Rows drawn;
    std::string sumName;
    /// The figure shows three times as many known steps as it forecasts, and at least these.
    int fewestKnownSteps = 12;
    /// Further columns of the table, with a row for each series. May be empty.
    Table keyColumns;
};

/// Adds the table of `model`'s outlook beyond `history`, and its figure unless it has no steps.
void addOutlook(const History& history, const RowMaker& maker, const Contender& model, const Outlook& outlook,
                const OutlookStyle& style, Result& result);

} // namespace wayfold
