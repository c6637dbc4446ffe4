#pragma once

#include "engine/core/parameters.h"
#include "engine/series/past_rows.h"

namespace wayfold {

/// What one regressor for all series and steps ahead sees. Each input is a rival guess, or a fact of the calendar, and
/// none depends on the unit of a series.
struct RelativeInputs {
    /// What rows are relative to, and flags, in the order of the columns of `scales`. A resting series starts from last
    /// year's value, and a thin one has less than one trip a step.
    enum Scale : std::uint8_t { Start, Unit, Level, Swing, NearHoliday, Shut, Resting, Thin };
    static Strings scaleNames() {
        return {"start", "unit", "level", "swing", "near_holiday", "shut", "resting", "thin"};
    }

    std::vector<Choice> names;
    /// Rows × names.
    Matrix values;
    /// Rows × scales.
    Matrix scales;

    /// The names depend on the step and the `seasons` alone. A row reads nothing after its known step.
    static RelativeInputs of(const SeriesRows& rows, SeasonLengths seasons, const Progress& progress);
};

} // namespace wayfold
