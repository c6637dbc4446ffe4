#include "engine/kinds/shares/blind_backtests.h"

#include "engine/evaluate/metrics.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

/// Only one model, or an ensemble with its members.
Lineup partOfLineup(const Lineup& whole, const std::string& name) {
    if (const auto model = std::ranges::find(whole.models, name, &ModelEntry::name); model != whole.models.end())
        return {.models = {*model}};
    EnsembleEntry ensemble = *std::ranges::find(whole.ensembles, name, &EnsembleEntry::name);
    const std::vector<ModelEntry> members = pick(whole.models, ensemble.members);
    ensemble.members = allRows(std::ssize(members));
    return {members, {ensemble}};
}

std::map<std::string, double> sumsByName(const Categories& groups, const Vector& shares, const Rows& rows) {
    std::map<std::string, double> sums;
    for (const int row : rows)
        if (groups.codes[row] >= 0)
            sums[labelKey(groups.levels[groups.codes[row]])] += shares[row];
    return sums;
}

} // namespace

BlindBacktests::BlindBacktests(const SharePlan& plan, const ScoreBook& book, const std::string& model,
                               std::uint64_t seed, const RunContext& context)
    : plan_(plan), byFold_(plan.folds.size()) {
    for (std::size_t k = 0; k < plan.folds.size(); ++k) {
        const Fold& fold = plan.folds[k];
        const Contenders fits =
            k == 0
                ? book.contenders()
                : fitLineup(partOfLineup(plan.lineup, model), plan.data, {fold}, seed, context.unannounced()).front();
        if (std::ranges::find(fits, model, &Contender::name)->failed())
            continue;
        const bool isEarliest = k + 1 == plan.folds.size();
        for (const Sample sample :
             isEarliest ? std::vector{Sample::Validation, Sample::Test} : std::vector{Sample::Test}) {
            const Rows periods = pick(plan.market.periods.codes, rowsOf(fold.split, sample));
            for (const int period : std::set(periods.begin(), periods.end()))
                byFold_[k].push_back(forecastOf(sample, period, fits, model, context.progress));
        }
    }
}

Categories BlindBacktests::groupsAt(const Market& market, std::size_t position) const {
    return position < plan_.losses.size() ? groupsOf(market, plan_.losses[position]) : market.products;
}

BlindBacktests::Forecast BlindBacktests::forecastOf(Sample sample, int period, const Contenders& fits,
                                                    const std::string& model, const Progress& progress) const {
    const Market& market = plan_.market;
    const MarketFuture future = plan_.futureOf({}, market.versionsAgain(period - 1, market.periods.levels[period]));
    const auto fitCalled = [&](const std::string& name) -> const FittedEntry& {
        return *std::ranges::find(fits, name, &Contender::name);
    };
    const Matrix predicted = predictWith(fitCalled, model, future.data, progress);
    Forecast forecast{sample, period};
    for (std::size_t g = 0; g <= plan_.losses.size(); ++g) {
        const Vector shares = g < plan_.losses.size() ? sharesFor(predicted, g) : Vector(predicted.col(0));
        forecast.shares.push_back(sumsByName(groupsAt(future.market, g), shares, future.rows()));
    }
    return forecast;
}

ShareOutcomes BlindBacktests::outcomesOf(std::size_t fold, Sample sample, std::optional<std::size_t> grouping) const {
    const std::size_t position = grouping.value_or(plan_.losses.size());
    const Market& market = plan_.market;
    const Categories groups = groupsAt(market, position);
    ShareOutcomes outcomes;
    for (const Forecast& forecast : byFold_[fold]) {
        if (forecast.sample != sample)
            continue;
        const Rows rows =
            rowsWhere(market.rows(), [&](int row) { return market.periods.codes[row] == forecast.period; });
        std::map<std::string, double> actual = sumsByName(groups, toVector(plan_.data.market.shares), rows);
        std::vector<ShareOutcome>& ofPeriod = outcomes.emplace_back();
        for (const auto& [name, share] : forecast.shares[position])
            ofPeriod.push_back({share, actual[name]}); // A group that left the market sold nothing.
    }
    return outcomes;
}

} // namespace wayfold
