#pragma once

#include "engine/fitting/fitting.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// The [intervals] section.
struct IntervalOptions {
    enum class Width : std::uint8_t { Adaptive, Constant };

    double level = 0.9;
    Width width = Width::Adaptive;
    bool follow = true;

    void describe(Binder& binder);
};

/// Gives each model split-conformal half-widths, from its errors on the validation rows. Adaptive widths are
/// proportional to how hard a row is, as small trees learn it from the training rows and are calibrated apart
/// for easy and for hard rows, so that both reach the level.
void sizeIntervals(const Dataset& data, const std::vector<Fold>& folds, const IntervalOptions& options,
                   std::uint64_t seed, const RunContext& context, std::vector<Contenders>& byFold);

/// The study asks for it, is split by time, and knows when each forecast is made.
bool followsErrors(const IntervalOptions& options, const RegressionData& prepared, const Fold& fold);

/// Rescales the half-widths of each test day by the conformal quantile of |error| / half-width over the two weeks of
/// validation and test rows that were observed before that day began.
void followErrors(const RegressionData& prepared, const Fold& fold, double level, Contenders& models);

} // namespace wayfold
