#pragma once

#include "engine/kinds/choice/plan.h"

namespace wayfold {

/// The [units] section of a choice study. An empty unit is guessed.
struct ChoiceUnits {
    std::string distance;
    std::string time;
    std::string money;

    void describe(Binder& binder);

    /// The study's own, and guesses for the others from the names of the columns and the size of their values. One that
    /// cannot be told stays empty, as for a formula that rescales its column.
    static ChoiceUnits of(const Study& study, const ChoicePlan& plan);

    /// Missing for a unit of time that is not known.
    double timeUnitsInAnHour() const;
};

/// Labels with units for the distance and the attributes, labels for the parameters, and a note on guessed units.
void addChoiceLabels(const ChoicePlan& plan, Result& result);

} // namespace wayfold
