#pragma once

#include "engine/kinds/speed/rows/lag_selection.h"
#include "engine/kinds/speed/rows/traffic_state.h"
#include "engine/regression/regression_data.h"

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

    /// The rows for which `wanted(last known step, step to forecast)`, where both speeds are known. Steps beyond the
    /// data get 0 as their target. `detectors` has the stations and the step of the training data.
    RegressionData rowsOf(const Detectors& detectors, const std::function<bool(int known, int step)>& wanted,
                          const Progress& progress) const;

private:
    /// A station's speed at `step`, to be forecast from what is known at `known`.
    struct Row {
        int known;
        int step;
        int station;
    };
    /// Stored models find their inputs by name, so an input whose meaning changes needs a new name.
    struct Input {
        std::string name;
        std::function<double(const Row&)> valueOf;
    };
    using Inputs = std::vector<Input>;

    std::vector<Row> rowsWanted(const Detectors& detectors, const std::function<bool(int, int)>& wanted) const;
    /// The inputs refer to the matrices and the detectors, which must outlive them.
    void addOwnSpeeds(const Matrix& speeds, Inputs& inputs) const;
    static void addVolumes(const Lags::Exogenous& series, const Matrix& volumes, Inputs& inputs);
    void addNeighbour(const Lags::Exogenous& series, const Matrix& speeds, Inputs& inputs) const;
    static void addCalendar(const TrafficSeries& series, Inputs& inputs);
    void addTrafficState(const TrafficSeries& series, const std::vector<Row>& rows, const Progress& progress,
                         Dataset& data) const;
    TrafficSeries seriesOf(const Detectors& detectors) const;
    /// For learners that read the series itself.
    SeriesRows placeInHistory(const Detectors& detectors, const std::vector<Row>& rows) const;
    /// Adds the targets, times and ids.
    void describeRows(const Detectors& detectors, const std::vector<Row>& rows, RegressionData& prepared) const;

    /// The mean over the training days of the same kind, working or not, around this time of day. Its own day is left
    /// out.
    double usualSpeed(int station, double time) const;
    /// The same over days of any kind, or of its own. Missing when there are none.
    double meanOnOtherDays(int station, double time, bool anyKind) const;

    Detectors training_;
    SpeedSpec spec_;
    Rows targets_;
    std::vector<Rows> neighbours_;
    Numbers freeSpeeds_;
    Lags lags_;
    Graph graph_;
    LinkedChanges changes_;
};

} // namespace wayfold
