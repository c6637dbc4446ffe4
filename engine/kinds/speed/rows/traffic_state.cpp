#include "engine/kinds/speed/rows/traffic_state.h"

#include "engine/learn/linear_algebra.h"

#include <numeric>

namespace wayfold {
namespace {

constexpr int ownTerms = 5;
constexpr int mostLinks = 24;
constexpr int recentSteps = 12;

Rows strongestLinks(const Graph& graph, int station) {
    Rows linked = pick(graph.neighbours[station], risingOrder(toNumbers(-toVector(graph.weights[station]))));
    linked.resize(std::min<std::size_t>(linked.size(), mostLinks));
    return linked;
}

/// `products` is [X y]ᵀ [X y]. All terms are speeds, so they share one penalty: a fifth of Σ y².
Vector ridgeSolution(const Matrix& products) {
    const Index terms = products.rows() - 1;
    Matrix penalised = products.topLeftCorner(terms, terms);
    penalised.diagonal().array() += 0.2 * products(terms, terms) + 1e-9 * (1 + penalised.trace());
    return solveSymmetric(penalised, products.col(terms).head(terms));
}

double shareOfFree(double speed, double free) {
    return free > 0 ? speed / free : 1;
}

} // namespace

void LinkedChanges::fillTerms(const TrafficSeries& series, int known, int ahead, int station, const Rows& linked,
                              double* terms) {
    const auto speed = [&](int back, int at) { return series.speeds(std::max(known - back, 0), at); };
    const double now = speed(0, station);
    const double usualThen = series.usual(known + ahead, station);
    for (const double own : {10.0, usualThen - now, usualThen - series.usual(known, station), speed(1, station) - now,
                             speed(2, station) - now})
        *terms++ = own;
    for (const int other : linked) {
        *terms++ = speed(0, other) - now;
        *terms++ = speed(0, other) - speed(2, other);
    }
}

int LinkedChanges::partOf(double time) const {
    return time < start_ || time >= end_ ? parts : static_cast<int>((time - start_) / (end_ - start_) * parts);
}

LinkedChanges::LinkedChanges(const TrafficSeries& training, const Graph& graph, const Rows& targets,
                             const std::vector<int>& horizons, const Progress& progress)
    : start_(training.start), end_(start_ + static_cast<double>(training.speeds.rows()) * training.step) {
    for (const int station : targets) {
        Regression& regression = byStation_[station];
        regression.linked = strongestLinks(graph, station);
        const Index terms = ownTerms + 2 * std::ssize(regression.linked);
        for (const int ahead : horizons) {
            progress.check();
            // Each column holds the terms and then the change, so one product gives both sides of the normal equations.
            std::vector<Matrix> products(parts + 1, Matrix::Zero(terms + 1, terms + 1));
            std::vector<Numbers> columns(parts);
            for (int known = 0; known + ahead < training.speeds.rows(); ++known) {
                Numbers& own = columns[partOf(start_ + known * training.step)];
                own.resize(own.size() + terms + 1);
                fillTerms(training, known, ahead, station, regression.linked, &own.back() - terms);
                own.back() = training.speeds(known + ahead, station) - training.speeds(known, station);
            }
            for (int part = 0; part < parts; ++part) {
                addOuterProducts(products[part], Eigen::Map<const Matrix>(columns[part].data(), terms + 1,
                                                                          std::ssize(columns[part]) / (terms + 1)));
                mirrorLower(products[part]);
            }
            const Matrix all = std::accumulate(products.begin() + 1, products.end(), products.front());
            Matrix& coefficients = regression.coefficients[ahead] = Matrix(terms, parts + 1);
            for (int part = 0; part <= parts; ++part)
                coefficients.col(part) = ridgeSolution(all - products[part]);
        }
    }
}

double LinkedChanges::expected(const TrafficSeries& series, int known, int ahead, int station) const {
    const Regression& regression = byStation_.at(station);
    const auto coefficients = regression.coefficients.at(ahead).col(partOf(series.start + known * series.step));
    std::array<double, ownTerms + 2 * mostLinks> terms{};
    fillTerms(series, known, ahead, station, regression.linked, terms.data());
    return coefficients.dot(Eigen::Map<const Vector>(terms.data(), coefficients.size()));
}

TrafficState::TrafficState(const TrafficSeries& series, const Graph& graph, const Numbers& freeSpeeds,
                           const LinkedChanges& changes)
    : series_(series), graph_(graph), freeSpeeds_(freeSpeeds), changes_(changes) {
    const Matrix departures = series.speeds - series.usual.topRows(series.speeds.rows());
    networkDeparture_ = departures.rowwise().mean();
}

Strings TrafficState::names() {
    return {"recent=step before",     "recent=mean of 3",  "recent=mean of 12",
            "recent=slowest",         "recent=fastest",    "recent=unrest",
            "recent=share of free",   "usual=departure",   "usual=lasting departure",
            "usual=around then",      "usual=on the way",  "network=share of free",
            "network=slowest",        "network=change",    "network=largest fall",
            "network=largest rise",   "network=departure", "network=overall departure",
            "network=expected change"};
}

Numbers TrafficState::valuesOf(int known, int ahead, int station) const {
    Numbers values;
    values.reserve(20);
    addRecent(known, station, values);
    addUsual(known, ahead, station, values);
    addLinked(known, station, values);
    values.push_back(networkDeparture_[known]);
    values.push_back(changes_.expected(series_, known, ahead, station));
    return values;
}

void TrafficState::addRecent(int known, int station, Numbers& values) const {
    Eigen::Array<double, recentSteps, 1> earlier; // Less the latest speed, from the latest back.
    const double now = speedAt(known, station);
    for (int back = 0; back < recentSteps; ++back)
        earlier[back] = speedAt(known - back, station) - now;
    const double unrest = (earlier.tail<recentSteps - 1>() - earlier.head<recentSteps - 1>()).abs().mean();
    values.insert(values.end(), {earlier[1], earlier.head<3>().mean(), earlier.mean(), earlier.minCoeff(),
                                 earlier.maxCoeff(), unrest, shareOfFree(now, freeSpeeds_[station])});
}

void TrafficState::addUsual(int known, int ahead, int station, Numbers& values) const {
    const double now = speedAt(known, station);
    double lasting = 0;
    for (int back = 0; back < recentSteps; ++back)
        lasting += departureAt(known - back, station) / recentSteps;
    const auto usual = series_.usual.col(station);
    const int first = std::max(known + ahead - usualMargin, 0);
    values.insert(values.end(), {departureAt(known, station), lasting,
                                 usual.segment(first, known + ahead + usualMargin - first + 1).mean() - now,
                                 usual.segment(known, ahead + 1).minCoeff() - now});
}

/// A station without links stands in for them.
void TrafficState::addLinked(int known, int station, Numbers& values) const {
    const Rows& linked = graph_.neighbours[station];
    double weights = 0;
    double share = 0;
    double change = 0;
    double departure = 0;
    double slowest = infinity;
    double fall = infinity;
    double rise = -infinity;
    for (std::size_t i = 0; i < std::max<std::size_t>(linked.size(), 1); ++i) {
        const int other = linked.empty() ? station : linked[i];
        const double weight = linked.empty() ? 1 : graph_.weights[station][i];
        const double ownShare = shareOfFree(speedAt(known, other), freeSpeeds_[other]);
        const double ownChange = speedAt(known, other) - speedAt(known - 2, other);
        weights += weight;
        share += weight * ownShare;
        change += weight * ownChange;
        departure += weight * departureAt(known, other);
        slowest = std::min(slowest, ownShare);
        fall = std::min(fall, ownChange);
        rise = std::max(rise, ownChange);
    }
    values.insert(values.end(), {share / weights, slowest, change / weights, fall, rise, departure / weights});
}

} // namespace wayfold
