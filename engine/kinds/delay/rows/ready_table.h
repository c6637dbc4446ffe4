#pragma once

#include "engine/kinds/delay/keys.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// The columns of a ready-made table that models see.
Strings inputColumnsOf(const Table& table, const DelaySpec& spec);

/// The column itself, or for text a 0/1 column for each value. Throws InputError for text of too many values.
std::vector<Column> inputsFrom(const Column& column);

/// A ready-made table with a numeric target. `context` names further columns that ensembles need.
RegressionData prepareTable(const Table& whole, const DelaySpec& spec, const Strings& context,
                            const DataOptions& options, Health& health);

/// Names each input that alone explains nearly all that the baseline leaves of the target.
void warnOfInputsThatAreTheTarget(const Dataset& data, const DelaySpec& spec, Health& health);

} // namespace wayfold
