#pragma once

#include "engine/fitting/score_book.h"

namespace wayfold {

/// Says which model is best by `metric` and by how much it beats the best baseline, or that the baseline wins.
void addVerdict(const ScoreBook& book, const std::string& metric, Result& result);

/// A sentence or two that name the models and ensembles.
std::string describeLineup(const std::vector<FittedEntry>& models);

} // namespace wayfold
