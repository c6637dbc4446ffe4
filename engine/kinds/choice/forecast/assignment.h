#pragma once

#include "engine/kinds/choice/views.h"

namespace wayfold {

/// A model and the scenarios that it answers.
struct ModelAssignment {
    std::string model;
    /// The logit that gives the logsums and the surplus; empty for none.
    std::string logit;
    Rows scenarios;
};

/// Gives each scenario the best model that behaves. The first also answers for today, and a scenario that no model can
/// answer is with none. What was passed over is said in `findings`.
std::vector<ModelAssignment> assignModels(const ChoiceRun& run, const Strings& ranking, const Progress& progress,
                                          std::vector<Finding>& findings);

/// The number of rows that a model may take on to average over a region's travellers.
double rowsAllowedFor(const Contender& model);

} // namespace wayfold
