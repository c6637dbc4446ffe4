#pragma once

#include "engine/core/graph.h"
#include "engine/core/matrix.h"
#include "engine/core/progress.h"
#include "engine/core/text.h"

#include <map>

namespace wayfold {

/// The steps on either side over which the usual speed is smoothed.
inline constexpr int usualMargin = 4;

/// Steps × stations, without gaps.
struct TrafficSeries {
    Matrix speeds;
    /// The usual speed at that time. It goes on beyond the speeds, by the horizon and `usualMargin`.
    Matrix usual;
    /// Seconds since 1970 on the local clock, and between steps.
    double start = 0;
    double step = 300;
};

/// For each station and horizon, a ridge regression of its coming change on its own latest speeds and on those of the
/// stations that it is linked with. It is an input: it tells models that serve all stations who leads whom here.
class LinkedChanges {
public:
    LinkedChanges() = default;
    LinkedChanges(const TrafficSeries& training, const Graph& graph, const Rows& targets,
                  const std::vector<int>& horizons, const Progress& progress);

    /// A training step gets the regression that was fitted without its fifth of the training period.
    double expected(const TrafficSeries& series, int known, int ahead, int station) const;

private:
    static constexpr int parts = 5;
    struct Regression {
        Rows linked;
        /// By horizon: terms × (the parts, and then all of them).
        std::map<int, Matrix> coefficients;
    };

    static void fillTerms(const TrafficSeries& series, int known, int ahead, int station, const Rows& linked,
                          double* terms);
    int partOf(double time) const;

    std::map<int, Regression> byStation_;
    double start_ = 0;
    double end_ = 0;
};

/// Summaries of the last twelve steps at a station, around it, and in the whole network. All but the shares of the free
/// speed are differences of speeds.
class TrafficState {
public:
    /// The arguments must outlive this.
    TrafficState(const TrafficSeries& series, const Graph& graph, const Numbers& freeSpeeds,
                 const LinkedChanges& changes);

    static Strings names();
    /// One value for each of the names.
    Numbers valuesOf(int known, int ahead, int station) const;

private:
    double speedAt(int t, int station) const { return series_.speeds(std::max(t, 0), station); }
    double departureAt(int t, int station) const {
        return speedAt(t, station) - series_.usual(std::max(t, 0), station);
    }
    void addRecent(int known, int station, Numbers& values) const;
    void addUsual(int known, int ahead, int station, Numbers& values) const;
    void addLinked(int known, int station, Numbers& values) const;

    const TrafficSeries& series_;
    const Graph& graph_;
    const Numbers& freeSpeeds_;
    const LinkedChanges& changes_;
    /// For each step, the mean departure from the usual over all stations.
    Vector networkDeparture_;
};

} // namespace wayfold
