#include "engine/kinds/speed/rows/station_checks.h"

#include "engine/spatial/zone_system.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// The share of the speeds that lie in runs of 24 or more equal ones.
double stuckShare(const Vector& speeds) {
    constexpr Index shortestRun = 24;
    Index stuck = 0;
    for (Index first = 0, end = 0; first < speeds.size(); first = end) {
        for (++end; end < speeds.size() && speeds[end] == speeds[first];)
            ++end;
        stuck += end - first >= shortestRun ? end - first : 0;
    }
    return static_cast<double>(stuck) / static_cast<double>(speeds.size());
}

/// The correlation of one station's change over three steps with the other's change over the next three.
double leadOf(const Vector& leader, const Vector& follower) {
    constexpr Index span = 3;
    double both = 0;
    double earlier = 1e-300;
    double later = 1e-300;
    for (Index t = span; t + span < leader.size(); ++t) {
        const double cause = leader[t] - leader[t - span];
        if (const double effect = follower[t + span] - follower[t]; !std::isnan(cause + effect)) {
            both += cause * effect;
            earlier += cause * cause;
            later += effect * effect;
        }
    }
    return both / std::sqrt(earlier) / std::sqrt(later);
}

} // namespace

std::vector<Rows> neighboursOf(const Detectors& training, const Table* adjacency, int onEachSide, const Rows& leftOut) {
    const auto isOut = [&](int station) { return std::find(leftOut.begin(), leftOut.end(), station) != leftOut.end(); };
    ZoneSystem linked = ZoneSystem::named(training.stations);
    if (adjacency)
        linked.readAdjacency(*adjacency);
    std::vector<Rows> all(training.size());
    for (int station = 0; station < training.size(); ++station) {
        Rows& own = all[station];
        if (adjacency) {
            own = linked.graph.neighbours[station];
            std::erase_if(own, isOut);
            Numbers lags;
            for (const int other : own)
                lags.push_back(-leadOf(training.speeds.col(other), training.speeds.col(station)));
            own = pick(own, risingOrder(lags));
            own.resize(2 * static_cast<std::size_t>(onEachSide), -1);
            continue;
        }
        for (const int way : {-1, 1}) {
            const std::size_t filled = own.size() + onEachSide;
            for (int other = station + way; other >= 0 && other < training.size() && own.size() < filled; other += way)
                if (!isOut(other))
                    own.push_back(other);
            own.resize(filled, -1);
        }
    }
    return all;
}

Strings faultsOf(const Detectors& detectors, const std::vector<Rows>& peers) {
    Numbers speeds = detectors.freeSpeeds();
    Numbers volumes(detectors.size(), missing);
    for (Index station = 0; station < detectors.volumes.cols(); ++station)
        volumes[station] = median(toNumbers(detectors.volumes.col(station)));
    Strings faults;
    for (int station = 0; station < detectors.size(); ++station) {
        Rows near = peers[station];
        std::erase(near, -1);
        const auto relative = [&](const Numbers& values) {
            return near.size() < 2 ? missing : values[station] / median(pick(values, near));
        };
        const auto percent = [](double share) { return std::lround(100 * share); };
        Strings reasons;
        if (std::isnan(speeds[station]))
            reasons.push_back(tr("it has no speeds"));
        if (const double share = stuckShare(detectors.speeds.col(station)); share > 0.05)
            reasons.push_back(tr("its speed is stuck %1% of the time").arg(percent(share)));
        if (const double ratio = relative(speeds); std::abs(std::log(ratio)) > std::log(1.3))
            reasons.push_back(tr("its free speed is %1% of its neighbours'").arg(percent(ratio)));
        if (const double ratio = relative(volumes); ratio < 0.5)
            reasons.push_back(tr("its volume is %1% of its neighbours'").arg(percent(ratio)));
        faults.push_back(joined(reasons));
    }
    return faults;
}

Graph graphOf(const Detectors& detectors, const Table* adjacency, int onEachSide, const Rows& leftOut) {
    ZoneSystem linked = ZoneSystem::named(detectors.stations);
    if (adjacency) {
        linked.readAdjacency(*adjacency);
    } else {
        linked.graph = Graph(detectors.size());
        const std::vector<Rows> nearby = neighboursOf(detectors, nullptr, onEachSide, leftOut);
        for (int station = 0; station < detectors.size(); ++station)
            for (const int other : nearby[station])
                if (other >= 0)
                    linked.graph.link(station, other, 1.0 / std::abs(other - station));
    }
    const auto isOut = [&](int station) { return std::find(leftOut.begin(), leftOut.end(), station) != leftOut.end(); };
    Graph graph(detectors.size());
    for (int station = 0; station < graph.size(); ++station)
        for (std::size_t i = 0; i < linked.graph.neighbours[station].size(); ++i)
            if (const int other = linked.graph.neighbours[station][i]; !isOut(station) && !isOut(other))
                graph.link(station, other, linked.graph.weights[station][i]);
    return graph;
}

} // namespace wayfold
