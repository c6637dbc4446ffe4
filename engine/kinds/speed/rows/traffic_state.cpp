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

class TrafficState {
public:
    TrafficState(const Traffic& traffic, const Numbers& freeSpeeds, const LinkedChanges& changes)
        : traffic_(traffic), freeSpeeds_(freeSpeeds), changes_(changes) {
        const Matrix departures = traffic.history.filled - traffic.usual.topRows(traffic.history.steps());
        networkDeparture_ = departures.rowwise().mean();
    }

    static std::vector<Choice> labels() {
        const auto lessLast = [](const std::string& speed) -> std::string { return tr("%1 − last speed").arg(speed); };
        return {{"recent=step before", lessLast(tr("Speed a step before"))},
                {"recent=mean of 3", lessLast(tr("Mean of the last 3 steps"))},
                {"recent=mean of 12", lessLast(tr("Mean of the last 12 steps"))},
                {"recent=slowest", lessLast(tr("Slowest recent speed"))},
                {"recent=fastest", lessLast(tr("Fastest recent speed"))},
                {"recent=unrest", tr("Unrest of recent speeds")},
                {"recent=share of free", tr("Last speed ÷ free speed")},
                {"usual=departure", tr("Departure from the usual speed")},
                {"usual=lasting departure", tr("Lasting departure from the usual speed")},
                {"usual=around then", lessLast(tr("Usual speed around that time"))},
                {"usual=on the way", lessLast(tr("Usual speed until then"))},
                {"network=share of free", tr("Linked stations ÷ free speed")},
                {"network=slowest", tr("Slowest linked station")},
                {"network=change", tr("Change at linked stations")},
                {"network=largest fall", tr("Largest fall at a linked station")},
                {"network=largest rise", tr("Largest rise at a linked station")},
                {"network=departure", tr("Departure at linked stations")},
                {"network=overall departure", tr("Departure over the whole network")},
                {"network=expected change", tr("Change expected from other stations")}};
    }

    /// One value for each of the labels.
    Numbers valuesOf(const SeriesRow& row) const {
        Numbers values;
        values.reserve(20);
        addRecent(row.known, row.series, values);
        addUsual(row.known, row.ahead(), row.series, values);
        addLinked(row.known, row.series, values);
        values.push_back(networkDeparture_[row.known]);
        values.push_back(changes_.expected(traffic_, row.known, row.ahead(), row.series));
        return values;
    }

private:
    double speedAt(int t, int station) const { return traffic_.history.at(t, station); }
    double departureAt(int t, int station) const {
        return speedAt(t, station) - traffic_.usual(std::max(t, 0), station);
    }

    void addRecent(int known, int station, Numbers& values) const {
        Eigen::Array<double, recentSteps, 1> earlier; // Less the latest speed, from the latest back.
        const double now = speedAt(known, station);
        for (int back = 0; back < recentSteps; ++back)
            earlier[back] = speedAt(known - back, station) - now;
        const double unrest = (earlier.tail<recentSteps - 1>() - earlier.head<recentSteps - 1>()).abs().mean();
        values.insert(values.end(), {earlier[1], earlier.head<3>().mean(), earlier.mean(), earlier.minCoeff(),
                                     earlier.maxCoeff(), unrest, shareOfFree(now, freeSpeeds_[station])});
    }

    void addUsual(int known, int ahead, int station, Numbers& values) const {
        const double now = speedAt(known, station);
        double lasting = 0;
        for (int back = 0; back < recentSteps; ++back)
            lasting += departureAt(known - back, station) / recentSteps;
        const auto usual = traffic_.usual.col(station);
        const int first = std::max(known + ahead - usualMargin, 0);
        values.insert(values.end(), {departureAt(known, station), lasting,
                                     usual.segment(first, known + ahead + usualMargin - first + 1).mean() - now,
                                     usual.segment(known, ahead + 1).minCoeff() - now});
    }

    /// A station without links stands in for them.
    void addLinked(int known, int station, Numbers& values) const {
        const Rows& linked = traffic_.history.graph.neighbours[station];
        double weights = 0;
        double share = 0;
        double change = 0;
        double departure = 0;
        double slowest = infinity;
        double fall = infinity;
        double rise = -infinity;
        for (std::size_t i = 0; i < std::max<std::size_t>(linked.size(), 1); ++i) {
            const int other = linked.empty() ? station : linked[i];
            const double weight = linked.empty() ? 1 : traffic_.history.graph.weights[station][i];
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

    const Traffic& traffic_;
    const Numbers& freeSpeeds_;
    const LinkedChanges& changes_;
    /// For each step, the mean departure from the usual over all stations.
    Vector networkDeparture_;
};

} // namespace

void LinkedChanges::fillTerms(const Traffic& traffic, int known, int ahead, int station, const Rows& linked,
                              double* terms) {
    const auto speed = [&](int back, int at) { return traffic.history.at(known - back, at); };
    const double now = speed(0, station);
    const double usualThen = traffic.usual(known + ahead, station);
    for (const double own : {10.0, usualThen - now, usualThen - traffic.usual(known, station), speed(1, station) - now,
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

LinkedChanges::LinkedChanges(const Traffic& training, const Rows& targets, const Horizons& horizons,
                             const Progress& progress)
    : start_(training.history.start), end_(training.history.timeOf(training.history.end())) {
    const History& history = training.history;
    for (const int station : targets) {
        Regression& regression = byStation_[station];
        regression.linked = strongestLinks(history.graph, station);
        const Index terms = ownTerms + 2 * std::ssize(regression.linked);
        for (const int ahead : horizons.all()) {
            progress.check();
            // Each column holds the terms and then the change, so one product gives both sides of the normal equations.
            std::vector<Matrix> products(parts + 1, Matrix::Zero(terms + 1, terms + 1));
            std::vector<Numbers> columns(parts);
            for (int known = 0; known + ahead < history.steps(); ++known) {
                Numbers& own = columns[partOf(history.timeOf(known))];
                own.resize(own.size() + terms + 1);
                fillTerms(training, known, ahead, station, regression.linked, &own.back() - terms);
                own.back() = history.at(known + ahead, station) - history.at(known, station);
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

double LinkedChanges::expected(const Traffic& traffic, int known, int ahead, int station) const {
    const Regression& regression = byStation_.at(station);
    const auto coefficients = regression.coefficients.at(ahead).col(partOf(traffic.history.timeOf(known)));
    std::array<double, ownTerms + 2 * mostLinks> terms{};
    fillTerms(traffic, known, ahead, station, regression.linked, terms.data());
    return coefficients.dot(Eigen::Map<const Vector>(terms.data(), coefficients.size()));
}

InputGroup trafficStateInputs(const std::shared_ptr<const Traffic>& traffic, const Numbers& freeSpeeds,
                              const LinkedChanges& changes) {
    InputGroup group{.id = "traffic", .labels = TrafficState::labels()};
    for (const Choice& input : group.labels)
        group.names.push_back(input.id);
    group.fill = [traffic, &freeSpeeds, &changes](const auto& rows, InputGroup::Block values, const auto& /*level*/) {
        const TrafficState state(*traffic, freeSpeeds, changes);
        for (Index row = 0; row < values.rows(); ++row)
            values.row(row) = toVector(state.valuesOf(rows[row]));
    };
    return group;
}

} // namespace wayfold
