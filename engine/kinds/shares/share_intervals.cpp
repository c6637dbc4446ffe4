#include "engine/kinds/shares/share_intervals.h"

#include "engine/evaluate/conformal.h"
#include "engine/evaluate/metrics.h"
#include "engine/forecast/intervals.h"
#include "engine/kinds/shares/blind_backtests.h"
#include "engine/result/result_table_builder.h"

#include <functional>
#include <optional>

namespace wayfold {
namespace {

double unitOfShare(double share, double groups) {
    return std::sqrt(std::max(share, 0.0) + 0.1 / groups);
}

std::string idOfFactor(const std::string& grouping, ShareIntervals::Versions versions) {
    return versions == ShareIntervals::Versions::Given ? grouping : "assumed versions:" + grouping;
}

/// For each group on sale in each period of `rows`.
ShareOutcomes outcomesAmong(const MarketRows& market, const std::vector<int>& groups, const Vector& predicted,
                            const Rows& rows) {
    std::map<int, std::map<int, ShareOutcome>> byPeriod;
    for (const int row : rows) {
        if (groups[row] < 0)
            continue;
        ShareOutcome& outcome = byPeriod[market.periods[row]][groups[row]];
        outcome.forecast += predicted[row];
        outcome.actual += market.shares[row];
    }
    ShareOutcomes outcomes;
    for (const auto& [period, byGroup] : byPeriod) {
        std::vector<ShareOutcome>& ofPeriod = outcomes.emplace_back();
        for (const auto& [group, outcome] : byGroup)
            ofPeriod.push_back(outcome);
    }
    return outcomes;
}

/// |error| / unit.
Numbers scaledErrors(const ShareOutcomes& outcomes) {
    Numbers errors;
    for (const std::vector<ShareOutcome>& ofPeriod : outcomes)
        for (const auto& [forecast, actual] : ofPeriod)
            errors.push_back(std::abs(forecast - actual) / unitOfShare(forecast, static_cast<double>(ofPeriod.size())));
    return errors;
}

struct ShareCalibration {
    double factor = missing;
    double coverage = missing;
    int errors = 0;
};

/// From the earliest origin on. `outcomesOf` is given a fold and a sample.
ShareCalibration calibrationOver(std::size_t folds, double level,
                                 const std::function<ShareOutcomes(std::size_t, Sample)>& outcomesOf) {
    Numbers known = scaledErrors(outcomesOf(folds - 1, Sample::Validation));
    Numbers held;
    for (std::size_t fold = folds; fold-- > 0;) {
        const double factor = conformalHalfWidth(known, level);
        for (const double error : scaledErrors(outcomesOf(fold, Sample::Test))) {
            known.push_back(error);
            if (!std::isnan(factor))
                held.push_back(error <= factor ? 1 : 0);
        }
    }
    return {conformalHalfWidth(known, level), mean(held), static_cast<int>(known.size())};
}

} // namespace

ShareIntervals::Versions ShareIntervals::versionsIn(const Study& study) {
    return study.get("forecast.file").isSet() ? Versions::Given : Versions::Assumed;
}

void ShareIntervals::addTable(const SharePlan& plan, const ScoreBook& book, const RunContext& context, Result& result) {
    if (findName(book.models(), result.recommended) < 0)
        return;
    const double level = result.study.section<IntervalOptions>("intervals").level;
    std::optional<BlindBacktests> blind;
    if (versionsIn(result.study) == Versions::Assumed)
        blind.emplace(plan, book, result.recommended, result.study.seed(), context);
    ResultTableBuilder table({headingOf(Meaning::Input, "grouping", tr("Groups")),
                              {"level", tr("Aimed at"), 3},
                              {"coverage", tr("Measured coverage"), 3},
                              {"errors", tr("Errors used"), 0},
                              {"factor", tr("Factor"), 4}});
    const auto add = [&](const std::string& name, const std::vector<int>& groups, std::optional<std::size_t> grouping) {
        ShareCalibration found = calibrationOver(plan.folds.size(), level, [&](std::size_t fold, Sample sample) {
            const Matrix& predictions = book.contender(result.recommended, fold).predictions;
            return outcomesAmong(plan.data.market, groups,
                                 grouping ? sharesFor(predictions, *grouping) : predictions.col(0),
                                 rowsOf(plan.folds[fold].split, sample));
        });
        // New data always name their versions, so this factor is kept in any case.
        result.intervalFactors.push_back({.id = idOfFactor(name, Versions::Given), .value = found.factor});
        if (blind) {
            found = calibrationOver(plan.folds.size(), level, [&](std::size_t fold, Sample sample) {
                return blind->outcomesOf(fold, sample, grouping);
            });
            result.intervalFactors.push_back({.id = idOfFactor(name, Versions::Assumed), .value = found.factor});
        }
        table.add({name, level, found.coverage, found.errors, found.factor});
    };
    for (std::size_t g = 0; g < plan.data.market.groupings.size(); ++g)
        add(plan.data.market.groupings[g].metric, plan.data.market.groupings[g].groups, g);
    add(products, plan.data.market.products, std::nullopt);
    result.tables.push_back(table.finish("share_intervals", tr("Prediction intervals"),
                                         say(tr("Of %1. An interval is the forecast ± the factor × the root of the "
                                                "share. Coverage is of the test periods, "
                                                "each "
                                                "with intervals from the origins before it. More origins give more "
                                                "errors, and too few give no interval."),
                                             quotedModel(result.recommended))));
    if (blind)
        result.tables.back().caption +=
            " " + tr("Like the forecast, these backtests take the products of the period before to stay on sale.");
}

ShareIntervals::ShareIntervals(const Result& result, Versions versions) : versions_(versions) {
    for (const Fact& factor : result.intervalFactors)
        factors_[factor.id] = factor.value;
}

std::pair<double, double> ShareIntervals::around(const std::string& grouping, double share, double groups,
                                                 double periodsAhead) const {
    const std::string id = idOfFactor(grouping, versions_);
    const double factor = factors_.contains(id) ? factors_.at(id) : missing;
    const double halfWidth = factor * unitOfShare(share, groups) * std::sqrt(periodsAhead);
    if (std::isnan(halfWidth))
        return {missing, missing};
    return {std::max(share - halfWidth, 0.0), std::min(share + halfWidth, 1.0)};
}

void ShareIntervals::addColumns(const MarketFuture& future, const Vector& shares, Table& table) const {
    const Rows rows = future.rows();
    const std::vector<int> periods = pick(future.market.periods.codes, rows);
    std::map<int, double> onSale;
    for (const int period : periods)
        ++onSale[period];
    Numbers low;
    Numbers high;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto [from, to] = around(products, shares[rows[i]], onSale[periods[i]], periods[i] - periods.front() + 1);
        low.push_back(from);
        high.push_back(to);
    }
    table.put(Column::ofNumbers(unusedName("forecast", table.names()), toNumbers(pickRows(shares, rows))));
    table.put(Column::ofNumbers(unusedName("low", table.names()), std::move(low)));
    table.put(Column::ofNumbers(unusedName("high", table.names()), std::move(high)));
}

Parameters shareIntervalParameters() {
    return {parametersOf<IntervalOptions>().front()};
}

} // namespace wayfold
