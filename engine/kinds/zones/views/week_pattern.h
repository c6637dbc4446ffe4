#pragma once

#include "engine/core/matrix.h"
#include "engine/core/text.h"

namespace wayfold {

/// When the errors of a week stand out: some days, and a run of hours that may pass midnight.
struct WeekPattern {
    /// From 0 for Monday. Empty where nothing stands out.
    Rows weekdays;
    int firstHour = 0;
    int hours = 24;

    /// `cells` is 7 weekdays × the slots of a day, scaled from 0 to 1, and missing where the test has none. Takes the
    /// block with the greatest (mean inside − mean outside) × √(inside × outside / all).
    static WeekPattern of(const Matrix& cells);

    /// Such as "Weekend nights".
    std::string name() const;
    /// The same with its hours.
    std::string longName() const;
};

} // namespace wayfold
