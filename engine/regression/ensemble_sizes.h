#pragma once

#include "engine/fitting/score_book.h"

namespace wayfold {

/// For ensembles that select their members: the scores at each size as a figure and a table, and the ranks over sizes.
void addEnsembleSizeViews(const ScoreBook& book, Result& result);

/// Rows × models.
Matrix predictionsOf(const ScoreBook& book, const Strings& models, std::size_t fold, const Rows& rows);
/// The error beyond which the study's measures of diversity count a prediction as a failure.
double failureThresholdOf(const Study& study);

} // namespace wayfold
