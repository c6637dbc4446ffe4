#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"
#include "engine/series/inputs.h"
#include "engine/series/season_lengths.h"

namespace wayfold {

/// Those that have had a value of late. A series has closed when it has had none, or only zeros after busy times, for
/// longer than its seasons explain.
Rows openSeries(const History& history, Step known);

/// A row for each of the `steps` after `known` and each of the `series`. Gaps get none.
void addRowsFrom(const History& history, Step known, int steps, const Rows& series, std::vector<SeriesRow>& rows);

/// What regressors learn from: forecasts of the `series` from many earlier dates. Where there would be too many, they
/// are drawn at random, and more of them from later dates.
std::vector<SeriesRow> drawTrainingRows(const History& history, int ahead, const Rows& series, std::uint64_t seed);

/// With RelativeInputs as its features and context. Rows beyond the data have 0 as their target. `labels` gets those of
/// the features.
Dataset datasetOf(const std::shared_ptr<const History>& history, SeasonLengths seasons,
                  const std::vector<SeriesRow>& rows, const Progress& progress, std::vector<Choice>* labels = nullptr);

/// 0 for the hours in which a series is always shut.
void zeroShutRows(const Dataset& data, Matrix& predictions);

} // namespace wayfold
