#pragma once

#include "engine/kinds/choice/forecast/application.h"
#include "engine/kinds/choice/forecast/forecast_keys.h"
#include "engine/kinds/choice/rows.h"

namespace wayfold {

/// The shares that today's trips are known to have.
struct TargetShares {
    /// Throws InputError for targets that are incomplete or do not sum to 1.
    TargetShares(const CalibrationSpec& spec, const Strings& alternatives, const Table& survey);

    bool isSet() const { return !keys.empty(); }
    /// Empty for the group of all trips, or of all other values.
    std::string nameOf(int group) const { return group < std::ssize(grouping.levels) ? grouping.levels[group] : ""; }
    /// Throws InputError where the alternatives on offer put a target out of reach.
    void checkReach(const Population& population, const Strings& alternatives, const RunContext& context) const;

    /// Its levels are the groups. One more group has all other trips.
    InputRecipe grouping;
    /// By group, for those that have targets: the shares, and the study key that gives them.
    std::map<int, Vector> shares;
    std::map<int, std::string> keys;
};

/// The shifts of a model's constants at which it gives the targets.
struct Calibration {
    /// By Newton's method. The `reference` alternative is not shifted. Throws InputError where that fails.
    static Calibration of(const TargetShares& targets, Application today, int reference, const RunContext& context);

    /// Groups × alternatives.
    Matrix shifts;
    /// By group, the shares without shifts.
    std::map<int, Vector> sharesBefore;
};

} // namespace wayfold
