#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"
#include "engine/series/inputs.h"
#include "engine/series/season_lengths.h"

namespace wayfold {

/// Those that have not ended. A series has ended when for four weeks, or with longer steps a quarter, it has had no
/// value, or only zeros after busy times, unless it came back from such a pause last year.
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

/// Where a series is shut or at rest, no model has anything to go by. Those rows get 0, or last year's value.
void settleIdleRows(const Dataset& data, Matrix& predictions);

} // namespace wayfold
