#include "engine/kinds/choice/destinations/destination_scores.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wayfold {
namespace {

/// The chances (trips from the origin + strength × overall share) / (all from the origin + strength).
class ObservedFlows {
public:
    explicit ObservedFlows(const DestinationPlan& plan)
        : plan_(plan), flows_(plan.model.cells.size()), departures_(Vector::Zero(plan.model.cells.size())),
          arrivals_(departures_) {
        const double unit = plan.weights.mean();
        for (int zone = 0; zone < arrivals_.size(); ++zone)
            arrivals_[zone] = plan.model.cells.isDestination[zone] ? unit / 2 : 0; // No zone is impossible.
        for (const int trip : rowsOf(plan.split, Sample::Train)) {
            flows_[plan.travels.origins[trip]][plan.chosen[trip]] += plan.weights[trip];
            departures_[plan.travels.origins[trip]] += plan.weights[trip];
            arrivals_[plan.chosen[trip]] += plan.weights[trip];
        }
        total_ = arrivals_.sum();
        largest_ = risingOrder(toNumbers(-arrivals_));
        largest_.resize(std::min<std::size_t>(largest_.size(), 2));
    }

    /// Of those from 1 trip to 65,536, the best for the training trips.
    double bestStrength() const {
        const Rows training = rowsOf(plan_.split, Sample::Train);
        const Numbers strengths =
            transformed(allRows(17), [&](int power) { return std::ldexp(plan_.weights.mean(), power); });
        const Numbers losses = transformed(strengths, [&](double strength) {
            double loss = 0;
            for (const int trip : training)
                loss -= plan_.weights[trip] * std::log(chanceOf(trip, plan_.chosen[trip], strength));
            return loss;
        });
        return strengths[risingOrder(losses).front()];
    }

    /// An infinite strength gives the overall shares.
    Matrix chances(double strength) const {
        Matrix chances = Matrix::Zero(plan_.trips(), 2);
        for (int trip = 0; trip < plan_.trips(); ++trip) {
            const auto consider = [&](int zone) {
                double& best = chances(trip, zone == plan_.chosen[trip] ? 0 : 1);
                best = std::max(best, chanceOf(trip, zone, strength));
            };
            consider(plan_.chosen[trip]);
            std::ranges::for_each(largest_, consider);
            if (!std::isinf(strength))
                for (const auto& [zone, flow] : flows_[plan_.travels.origins[trip]])
                    consider(zone);
        }
        return chances;
    }

private:
    double chanceOf(int trip, int zone, double strength) const {
        const double own = plan_.split[trip] == Sample::Train ? plan_.weights[trip] : 0;
        const double ownHere = zone == plan_.chosen[trip] ? own : 0;
        const double share = (arrivals_[zone] - ownHere) / (total_ - own);
        if (std::isinf(strength))
            return share;
        const int origin = plan_.travels.origins[trip];
        const auto flow = flows_[origin].find(zone);
        const double others = flow == flows_[origin].end() ? 0 : std::max(flow->second - ownHere, 0.0);
        return (others + strength * share) / (departures_[origin] - own + strength);
    }

    const DestinationPlan& plan_;
    std::vector<std::map<int, double>> flows_;
    Vector departures_;
    Vector arrivals_;
    double total_ = 0;
    /// The two zones with most arrivals.
    Rows largest_;
};

/// One thread's sums. The lengths and bins of a row are worked out once for all the trips that share it.
struct LengthSums {
    Vector byLength;
    std::pair<int, double> loaded = {-1, 0};
    Vector lengths;
    Rows bins;
    /// By zone, the weight that is yet to be put into its bin.
    Vector waiting;

    void flush() {
        for (std::size_t zone = 0; zone < bins.size(); ++zone)
            byLength[bins[zone]] += waiting[static_cast<Index>(zone)];
        waiting.setZero();
    }

    /// Gives the mean length.
    double add(const DestinationValues& values, int trip, const Vector& chances, double weight, const Numbers& edges) {
        if (const std::pair own(values.rowOf[trip], values.factors[trip]); std::exchange(loaded, own) != own) {
            flush();
            lengths =
                values.of(trip).cast<double>().unaryExpr([&](double x) { return std::isnan(x) ? 0 : x * own.second; });
            bins = transformed(lengths, [&](double length) { return binOf(length, edges); });
        }
        waiting += weight * chances;
        return lengths.dot(chances);
    }
};

} // namespace

int binOf(double length, const Numbers& edges) {
    const double position = (length - edges[0]) / (edges[1] - edges[0]);
    return static_cast<int>(std::clamp(position, 0.0, static_cast<double>(edges.size()) - 2));
}

ExpectedDestinations::ExpectedDestinations(const DestinationTerms& terms, const Vector& point, const Rows& chosen,
                                           const Vector& weights, const DestinationValues* measured,
                                           const Numbers& edges, int zones, const RunContext& context)
    : chances(Matrix::Zero(weights.size(), 2)), likeliest(chosen.size()),
      lengths(Vector::Constant(weights.size(), missing)), arrivals(Vector::Zero(zones)),
      byLength(Vector::Zero(std::ssize(edges) - 1)) {
    const std::vector<Rows> sets = terms.alike(allRows(weights.size()));
    std::vector<Vector> arriving(chunksOf(sets), arrivals);
    std::vector<LengthSums> ofLengths(arriving.size(), {.byLength = byLength, .waiting = arrivals});
    forEachSet<double>(
        sets, terms, point, zones, context.pool, context.progress,
        [&](int chunk, const Rows& set, DestinationChances& model) {
            const Vector& p = model.of(set.front());
            const double highest = p.maxCoeff();
            const Index top = std::ranges::find(p, highest) - p.begin();
            const auto highestOf = [](const auto& part) { return part.size() > 0 ? part.maxCoeff() : 0; };
            arriving[chunk] += pickRows(weights, set).sum() * p;
            for (const int trip : set) {
                likeliest[trip] = highest > 0 ? static_cast<int>(top) : -1;
                chances(trip, 0) = chosen[trip] < 0 ? missing : p[chosen[trip]];
                chances(trip, 1) = chosen[trip] != top
                                       ? highest
                                       : std::max(highestOf(p.head(top)), highestOf(p.tail(zones - top - 1)));
                if (measured)
                    lengths[trip] = ofLengths[chunk].add(*measured, trip, p, weights[trip], edges);
            }
        });
    for (std::size_t chunk = 0; chunk < arriving.size(); ++chunk) {
        ofLengths[chunk].flush();
        arrivals += arriving[chunk];
        byLength += ofLengths[chunk].byLength;
    }
}

Contenders destinationBaselines(const DestinationPlan& plan) {
    const ObservedFlows flows(plan);
    const auto entry =
        std::ranges::find(plan.lineup.models, true, [](const ModelEntry& model) { return model.learner->isBaseline; });
    const std::string ofFlows = unusedName("observed_flows", transformed(plan.lineup.models, &ModelEntry::name));
    Contenders baselines = {{{.name = ofFlows,
                              .method = "observed_flows",
                              .label = tr("Observed flows"),
                              .colour = greyColour,
                              .isBaseline = true},
                             flows.chances(flows.bestStrength())}};
    if (entry != plan.lineup.models.end())
        baselines.push_back({{.name = entry->name,
                              .method = entry->learner->id,
                              .label = entry->learner->label,
                              .colour = greyColour,
                              .isBaseline = true},
                             flows.chances(infinity)});
    return baselines;
}

} // namespace wayfold
