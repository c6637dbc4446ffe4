#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// Runs the lineup's searches on the rows of `fold` that are not test rows, and fits it with the best settings.
Contenders fitTuned(Lineup lineup, const Dataset& data, const Fold& fold, std::uint64_t seed,
                    const RunContext& context);

/// Every trial, where there were any.
void addTuningTable(const Contenders& contenders, const Dataset& data, Result& result);

} // namespace wayfold
