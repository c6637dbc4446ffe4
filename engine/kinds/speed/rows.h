#pragma once

#include "engine/forecast/row_maker.h"
#include "engine/kinds/speed/rows/lag_selection.h"
#include "engine/kinds/speed/rows/traffic_state.h"

#include <functional>

namespace wayfold {

/// What models see of a station when they forecast it: the groups `speed`, `volume`, `neighbours` and `calendar`. Older
/// lags and the neighbours' speeds are differences, which carry over between levels of speed and between stations.
class SpeedInputs {
public:
    SpeedInputs(const Detectors& training, const SpeedSpec& spec, Rows targets, std::vector<Rows> neighbours,
                const LagOptions& options, const Progress& progress, const Graph& graph = {});

    const Lags& lags() const { return lags_; }
    const Rows& targets() const { return targets_; }
    /// Of every station, in training.
    const Numbers& freeSpeeds() const { return freeSpeeds_; }
    /// The neighbour's id for one station, and the number of its place for several.
    std::string nameOfPlace(int place) const;

    /// A history of speeds as models need it: with its graph and horizon, and its gaps filled. It has the stations and
    /// the step of the training data.
    History completed(History history) const;
    /// It holds a copy of these inputs.
    RowMaker maker() const;

    /// For outside programs: the rows for which `wanted(last known step, step to forecast)`.
    RegressionData rowsOf(const Detectors& detectors, const std::function<bool(int known, int step)>& wanted,
                          const Progress& progress) const;

private:
    Traffic trafficOf(const History& history) const;
    std::vector<InputGroup> groupsOf(const History& history) const;
    InputGroup ownSpeeds(const Matrix& speeds) const;
    InputGroup volumes(const History& history) const;
    InputGroup neighbours(const Matrix& speeds) const;

    History training_;
    SpeedSpec spec_;
    Rows targets_;
    std::vector<Rows> neighbours_;
    Numbers freeSpeeds_;
    Lags lags_;
    Graph graph_;
    LinkedChanges changes_;
};

} // namespace wayfold
