#pragma once

#include "engine/kinds/choice/rows/scenario.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// A column of a joined file with the study's codes for missing and its grouped labels, which go by its name.
Column cleanedAsJoined(const Column& column, const DataOptions& options);

/// The scenarios of a study, ready to be applied to the survey or to a region.
struct PlannedScenarios {
    /// Throws InputError that blames the scenario at fault.
    PlannedScenarios(const Study& study, const StudyData& data, const Strings& alternatives, Health& health,
                     const Progress& progress);

    static std::string keyOf(std::size_t scenario) { return "scenarios." + std::to_string(scenario); }

    std::vector<Scenario> scenarios;
    std::vector<ScenarioSteps> steps;
    /// The study's own, and then one for each file that takes the place of another.
    std::vector<MadeJoin> joins;
    /// The study's table, with the columns of those further joins.
    Table table;
};

} // namespace wayfold
