#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"
#include "engine/result/result.h"

#include <functional>

namespace wayfold {

/// What a fitted model or ensemble predicts for other data. `find` gives it, and any member, by name.
Matrix predictWith(const std::function<const FittedEntry&(const std::string&)>& find, const std::string& name,
                   const Dataset& data, const Progress& progress);

/// The same among `models`.
Matrix predictWith(const std::vector<FittedEntry>& models, const std::string& name, const Dataset& data,
                   const Progress& progress);

/// `ids` with the predictions of every model that can predict, for `rows` of `data`.
Table withPredictions(Table ids, const Result& fitted, const Dataset& data, const Rows& rows, const Progress& progress);

/// Why one of `models`, or a member of it, cannot predict; empty when it can.
std::string obstacleToPredicting(const std::vector<FittedEntry>& models, const FittedEntry& model);

/// Adds the column `actual` to predictions for new data, unless all its values are missing.
void putActuals(const Column& actual, Table& predictions);
/// For each row of `ids`, the row of `other` from the same line of the same file; -1 for none, or for several.
Rows rowsFromSameLines(const Table& ids, const Table& other);

} // namespace wayfold
