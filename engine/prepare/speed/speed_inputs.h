#pragma once

#include "engine/prepare/regression_data.h"
#include "engine/prepare/speed/lag_selection.h"

#include <functional>

namespace wayfold {

/// What models see of a station when they forecast it: the groups `speed`, `volume`, `neighbours` and `calendar`. Older
/// lags and the neighbours' speeds are differences, which carry over between levels of speed and between stations.
class SpeedInputs {
public:
    SpeedInputs(const Detectors& training, const SpeedSpec& spec, Rows targets, std::vector<Rows> neighbours,
                const LagOptions& options, const Progress& progress);

    const Lags& lags() const { return lags_; }
    const Rows& targets() const { return targets_; }
    /// Of every station, in training.
    const Numbers& freeSpeeds() const { return freeSpeeds_; }
    /// The neighbour's id for one station, and the number of its place for several.
    std::string nameOfPlace(int place) const;

    /// The rows for which `wanted(last known step, step to forecast)`, where both speeds are known. Steps beyond the
    /// data get 0 as their target. `detectors` has the stations and the step of the training data.
    RegressionData rowsOf(const Detectors& detectors, const std::function<bool(int known, int step)>& wanted,
                          const Progress& progress) const;

private:
    /// The mean over the training days of the same kind, working or not, around this time of day. `day` is left out.
    double usualSpeed(int station, double time, double day) const;

    Detectors training_;
    SpeedSpec spec_;
    Rows targets_;
    std::vector<Rows> neighbours_;
    Numbers freeSpeeds_;
    Lags lags_;
};

} // namespace wayfold
