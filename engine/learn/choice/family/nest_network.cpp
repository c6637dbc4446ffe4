#include "engine/learn/choice/family/nest_network.h"

#include "engine/core/error.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace wayfold {
namespace {

ModelParameter lambdaOf(const std::string& nest, double start) {
    return {.name = "lambda:" + nest,
            .start = start,
            .lower = 0.01,
            .upper = 1,
            .nullValue = 1,
            .onLower =
                tr("λ of the nest “%1” fell to its lower bound, so the data do not support this nest.").arg(nest),
            .onUpper = tr("The nest “%1” collapses: λ reached 1, so its alternatives are no closer substitutes than in "
                          "the multinomial logit.")
                           .arg(nest)};
}

/// Starts with equal shares in all of its `nests`.
ModelParameter shareOf(const std::string& alternative, const std::string& nest, std::size_t position,
                       std::size_t nests) {
    constexpr double margin = 1e-6;
    return {.name = "alpha:" + alternative + ":" + nest,
            .start = 1.0 / static_cast<double>(nests - position),
            .lower = margin,
            .upper = 1 - margin,
            .caution = position > 0 ? std::string(tr("of what the earlier nests leave")) : "",
            .onLower = tr("“%1” has no share in the nest “%2”. Take it out of that nest.").arg(alternative, nest),
            .onUpper = tr("“%1” has no share in the nests after “%2”. Take it out of those.").arg(alternative, nest)};
}

} // namespace

/// One case at a time.
class NestNetwork::Solver {
public:
    Solver(const NestNetwork& network, const Vector& own)
        : network_(network), links_(network.links_), own_(own), nodes_(network.root() + 1), flows_(links_.size()) {
        for (int m = 0; m < network.nests_; ++m)
            nodes_[network.alternatives_ + m].lambda = own[m];
        for (int j = 0, next = network.nests_; j < network.alternatives_; ++j) {
            const Rows links = network.linksTo(j);
            for (std::size_t i = 0; i + 1 < links.size(); ++i) {
                splits_.push_back({next, links[i], {links.begin() + static_cast<int>(i) + 1, links.end()}});
                flows_[links[i]].logShare += std::log(own[next]);
                for (const int later : splits_.back().later)
                    flows_[later].logShare += std::log1p(-own[next]);
                ++next;
            }
        }
    }

    /// From the alternatives up: the worth of each nest, and the chance of each link within its nest.
    void solve(std::span<const double> utilities, std::span<const int> alternatives) {
        for (Node& node : nodes_)
            node = {.lambda = node.lambda};
        for (std::size_t o = 0; o < utilities.size(); ++o)
            nodes_[alternatives[o]].worth = utilities[o];
        for (std::size_t first = 0, last = 0; first < links_.size(); first = last) {
            Node& nest = nodes_[links_[first].nest];
            double peak = -infinity;
            for (; last < links_.size() && links_[last].nest == links_[first].nest; ++last)
                peak = std::max(peak, worthThrough(last));
            double sum = 0;
            for (std::size_t l = first; l < last; ++l) {
                const double worth = worthThrough(l);
                sum += flows_[l].chance = worth == -infinity ? 0
                                          : worth == peak    ? 1
                                                             : std::exp((worth - peak) / nest.lambda);
            }
            if (sum > 0)
                for (std::size_t l = first; l < last; ++l)
                    flows_[l].chance /= sum;
            nest.worth = sum > 0 ? peak + nest.lambda * std::log(sum) : -infinity;
        }
        nodes_.back().reach = 1;
        for (std::size_t l = links_.size(); l-- > 0;)
            nodes_[links_[l].member].reach += nodes_[links_[l].nest].reach * flows_[l].chance;
    }

    double probabilityOf(int alternative) const { return nodes_[alternative].reach; }
    double logSum() const { return nodes_.back().worth; }

    double evaluate(ChoiceUnit& unit) {
        solve(unit.utilities, unit.alternatives);
        const int chosen = unit.alternatives[unit.chosen.front()];
        const double probability = probabilityOf(chosen);
        nodes_[chosen].leadsToChosen = 1;
        for (std::size_t l = 0; l < links_.size(); ++l)
            nodes_[links_[l].nest].leadsToChosen += flows_[l].chance * nodes_[links_[l].member].leadsToChosen;
        for (std::size_t l = links_.size(); l-- > 0;)
            addSlopesOfLink(l, probability, unit.byOwn);
        for (std::size_t o = 0; o < unit.utilities.size(); ++o)
            unit.byUtility[o] = nodes_[unit.alternatives[o]].byWorth;
        for (const Split& split : splits_) {
            unit.byOwn[split.parameter] += flows_[split.link].byWorth / own_[split.parameter];
            for (const int later : split.later)
                unit.byOwn[split.parameter] -= flows_[later].byWorth / (1 - own_[split.parameter]);
        }
        return std::log(probability);
    }

private:
    struct Node {
        double lambda = 1;
        double worth = -infinity;
        /// The chance of coming by this node, and that of going on from it to the chosen alternative.
        double reach = 0;
        double leadsToChosen = 0;
        double byWorth = 0;
    };

    struct Flow {
        double logShare = 0;
        double chance = 0;
        double byWorth = 0;
    };

    /// A parameter that gives `link` its share, and leaves the rest to the `later` links of that alternative.
    struct Split {
        int parameter = 0;
        int link = 0;
        Rows later;
    };

    double worthThrough(std::size_t link) const { return nodes_[links_[link].member].worth + flows_[link].logShare; }

    /// A link's worth acts through its chance within the nest, and through the nest's worth.
    void addSlopesOfLink(std::size_t l, double probability, Vector& byOwn) {
        const Node& nest = nodes_[links_[l].nest];
        Node& member = nodes_[links_[l].member];
        const double byChance = nest.reach * (member.leadsToChosen - nest.leadsToChosen) / (nest.lambda * probability);
        member.byWorth += flows_[l].byWorth = flows_[l].chance * (byChance + nest.byWorth);
        if (links_[l].nest != network_.root() && flows_[l].chance > 0)
            byOwn[links_[l].nest - network_.alternatives_] -=
                flows_[l].byWorth * (worthThrough(l) - nest.worth) / nest.lambda;
    }

    const NestNetwork& network_;
    const std::vector<Link>& links_;
    Vector own_;
    std::vector<Node> nodes_;
    std::vector<Flow> flows_;
    std::vector<Split> splits_;
};

NestNetwork::NestNetwork(const std::vector<int>& nestOf, int nests)
    : alternatives_(static_cast<int>(nestOf.size())), nests_(nests) {
    for (int j = 0; j < alternatives_; ++j)
        if (nestOf[j] >= 0)
            links_.push_back({alternatives_ + nestOf[j], j});
    complete({});
}

NestNetwork::NestNetwork(const Value& nests, const Strings& alternatives, bool allowsCrossing)
    : alternatives_(static_cast<int>(alternatives.size())), nests_(static_cast<int>(nests.keys().size())) {
    if (nests_ == 0)
        throw InputError(tr("A nested logit needs a nest. Put two or more similar alternatives into one."));
    for (int m = 0; m < nests_; ++m) {
        for (const std::string& member : nests.items()[m].texts()) {
            const int j = findName(alternatives, member);
            const int inner = findName(nests.keys(), member);
            if (j < 0 && inner < 0)
                throw InputError(tr("The nest “%1” names “%2”, which is not one of the alternatives %3.")
                                     .arg(nests.keys()[m], member, quotedList(alternatives)));
            const int node = j >= 0 ? j : alternatives_ + inner;
            if (const Rows earlier = linksTo(node);
                !earlier.empty() && (!allowsCrossing || j < 0 || links_[earlier.back()].nest == alternatives_ + m))
                throw InputError(
                    tr("“%1” stands in the nests twice. Only in a cross-nested logit may an alternative be in several.")
                        .arg(member));
            links_.push_back({alternatives_ + m, node});
        }
    }
    complete(nests.keys());
    for (int m = 0; m < nests_; ++m)
        if (nests.items()[m].texts().size() < 2 ||
            (!allowsCrossing && alternativesUnder(alternatives_ + m).size() == alternatives.size()))
            throw InputError(
                tr("The nest “%1” must hold at least two alternatives, and not all of them.").arg(nests.keys()[m]));
}

void NestNetwork::complete(const Strings& names) {
    for (int node = 0; node < root(); ++node)
        if (linksTo(node).empty())
            links_.push_back({root(), node});
    std::vector<int> depths(root() + 1);
    for (int nest = alternatives_; nest < root(); ++nest)
        for (int node = nest; node != root(); node = links_[linksTo(node).front()].nest)
            if (++depths[nest] > nests_)
                throw InputError(tr("The nest “%1” lies within itself.").arg(names[node - alternatives_]));
    std::stable_sort(links_.begin(), links_.end(), [&](const Link& a, const Link& b) {
        return std::pair(-depths[a.nest], a.nest) < std::pair(-depths[b.nest], b.nest);
    });
}

Rows NestNetwork::linksTo(int member) const {
    return rowsWhere(std::ssize(links_), [&](int l) { return links_[l].member == member; });
}

Rows NestNetwork::alternativesUnder(int node) const {
    std::vector<bool> isUnder(root() + 1);
    isUnder[node] = true;
    for (const Link& link : std::views::reverse(links_))
        isUnder[link.member] = isUnder[link.member] || isUnder[link.nest];
    return rowsWhere(alternatives_, [&](int j) { return isUnder[j]; });
}

std::vector<int> NestNetwork::plainNests() const {
    std::vector<int> nestOf(alternatives_, -1);
    for (const Link& link : links_) {
        if (link.nest == root())
            continue;
        if (link.member >= alternatives_ || nestOf[link.member] >= 0)
            return {};
        nestOf[link.member] = link.nest - alternatives_;
    }
    return nestOf;
}

std::vector<ModelParameter> NestNetwork::parameters(const Strings& nests, const Strings& alternatives,
                                                    const Matrix& available, Strings& warnings) const {
    const bool crosses = std::ssize(links_) > root();
    const auto offeredUnder = [&](int node) {
        Vector count = Vector::Zero(available.rows());
        for (const int j : alternativesUnder(node))
            count += available.col(j);
        return count;
    };
    std::vector<ModelParameter> all;
    for (int m = 0; m < nests_; ++m) {
        const int node = alternatives_ + m;
        Vector members = Vector::Zero(available.rows());
        for (const Link& link : links_)
            if (link.nest == node)
                members += offeredUnder(link.member).cwiseMin(1);
        // At λ = 1 the shares would have no slope to start from.
        ModelParameter& lambda = all.emplace_back(lambdaOf(nests[m], crosses ? 0.7 : 1));
        lambda.meaning = "lambda:" + joined(pick(alternatives, alternativesUnder(node)));
        const Vector offered = offeredUnder(root());
        const bool holdsEveryChoice =
            !crosses && (offered.array() < 2 || offeredUnder(node).array() == offered.array()).all();
        if (members.maxCoeff() >= 2 && !holdsEveryChoice)
            continue;
        lambda.hold(1, tr("not determined"));
        warnings.push_back(members.maxCoeff() < 2
                               ? tr("No row offers two alternatives of the nest “%1”, so its λ stays 1.").arg(nests[m])
                               : tr("Every choice is among the alternatives of the nest “%1” alone, so its λ cannot be "
                                    "told from the scale of the coefficients, and stays 1.")
                                     .arg(nests[m]));
    }
    for (int j = 0; j < alternatives_; ++j) {
        const Rows links = linksTo(j);
        for (std::size_t i = 0; i + 1 < links.size(); ++i)
            all.push_back(shareOf(alternatives[j], nests[links_[links[i]].nest - alternatives_], i, links.size()));
    }
    return all;
}

Strings NestNetwork::warningsOnOrder(const Strings& nests, const Vector& own) const {
    Strings warnings;
    for (const Link& link : links_) {
        const int inner = link.member - alternatives_;
        const int outer = link.nest - alternatives_;
        if (inner >= 0 && link.nest != root() && own[inner] > own[outer])
            warnings.push_back(tr("The nest “%1” has a larger λ than the nest “%2” around it, which contradicts "
                                  "utility maximisation. Try another tree.")
                                   .arg(nests[inner], nests[outer]));
    }
    return warnings;
}

Matrix NestNetwork::probabilities(const Matrix& utilities, const Matrix& available, const Vector& own,
                                  Vector& logSums) const {
    Solver solver(*this, own);
    Matrix chances(utilities.rows(), utilities.cols());
    logSums.resize(utilities.rows());
    const Rows alternatives = allRows(alternatives_);
    Numbers worths(alternatives_);
    for (Index row = 0; row < utilities.rows(); ++row) {
        for (const int j : alternatives)
            worths[j] = available(row, j) != 0 ? utilities(row, j) : -infinity;
        solver.solve(worths, alternatives);
        for (const int j : alternatives)
            chances(row, j) = solver.probabilityOf(j);
        logSums[row] = solver.logSum();
    }
    return chances;
}

Kernel::Evaluator NestNetwork::evaluatorAt(const Vector& own) const {
    return [solver = Solver(*this, own)](ChoiceUnit& unit) mutable { return solver.evaluate(unit); };
}

} // namespace wayfold
