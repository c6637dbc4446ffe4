#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// `fitted`, with the predictions of fits that saw no validation row. Models that are estimated by maximum likelihood
/// fit on those rows too, so they are fitted once more, and the ensembles combine the new predictions.
Contenders withValidationUnseen(Contenders fitted, const Lineup& lineup, const Dataset& data, const Fold& fold,
                                std::uint64_t seed, const RunContext& context);

} // namespace wayfold
