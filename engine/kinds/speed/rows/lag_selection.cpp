#include "engine/kinds/speed/rows/lag_selection.h"

#include "engine/learn/series/embedding.h"

#include <functional>
#include <set>

namespace wayfold {
namespace {

/// Over up to eight of the stations, evenly spread.
Numbers meanCurve(const Rows& stations, const std::function<Numbers(int)>& curveOf) {
    Vector sum;
    double count = 0;
    for (std::size_t i = 0; i < stations.size(); i += (stations.size() + 7) / 8) {
        const Vector curve = toVector(curveOf(stations[i]));
        sum = count++ == 0 ? curve : Vector(sum + curve);
    }
    return toNumbers(sum / count);
}

Lags::Exogenous exogenousLags(int place, const Numbers& fromLagZero, int horizon, std::vector<int> given) {
    const Numbers information(fromLagZero.begin() + horizon, fromLagZero.end());
    if (given.empty()) {
        const Rows order = risingOrder(toNumbers(-toVector(information)));
        given = {order[0] + 1, order[1] + 1};
    }
    const std::set<int> distinct(given.begin(), given.end());
    return {place, information, {distinct.begin(), distinct.end()}};
}

} // namespace

Lags::Lags(const Detectors& training, const Rows& targets, const std::vector<Rows>& neighbours, int horizon,
           const LagOptions& options, const Progress& progress) {
    const auto speedsOf = [&](int station) { return toNumbers(training.speeds.col(station)); };
    information = meanCurve(
        targets, [&](int station) { return mutualInformation(speedsOf(station), speedsOf(station), options.maxLag); });
    minimum = firstMinimum(information);
    delay = options.delay > 0 ? options.delay : std::max(minimum, 1);
    falseNeighbours = meanCurve(targets, [&](int station) {
        return falseNeighbourShares(speedsOf(station), delay, options.maxDimension, progress);
    });
    dimension = options.dimension > 0 ? options.dimension : embeddingDimension(falseNeighbours);

    const int reach = horizon + options.maxLag - 1;
    if (training.volumes.size() > 0)
        exogenous.push_back(exogenousLags(
            -1,
            meanCurve(targets,
                      [&](int station) {
                          return mutualInformation(toNumbers(training.volumes.col(station)), speedsOf(station), reach);
                      }),
            horizon, options.volume));
    for (int place = 0; place < std::ssize(neighbours.front()); ++place) {
        Rows having = targets;
        std::erase_if(having, [&](int station) { return neighbours[station][place] < 0; });
        if (!having.empty())
            exogenous.push_back(exogenousLags(
                place,
                meanCurve(having,
                          [&](int station) {
                              return mutualInformation(speedsOf(neighbours[station][place]), speedsOf(station), reach);
                          }),
                horizon, options.neighbours));
    }
}

int Lags::longest() const {
    int lag = 1 + (dimension - 1) * delay;
    for (const Exogenous& series : exogenous)
        lag = std::max(lag, series.lags.back());
    return lag;
}

} // namespace wayfold
