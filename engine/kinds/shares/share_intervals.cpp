#include "engine/kinds/shares/share_intervals.h"

#include "engine/evaluate/conformal.h"
#include "engine/evaluate/metrics.h"
#include "engine/forecast/intervals.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

double unitOfShare(double share, double groups) {
    return std::sqrt(std::max(share, 0.0) + 0.1 / groups);
}

/// |error| / unit for each group on sale in each period of `rows`.
Numbers scaledErrors(const MarketRows& market, const std::vector<int>& groups, const Vector& predicted,
                     const Rows& rows) {
    std::map<int, std::map<int, std::pair<double, double>>> byPeriod;
    for (const int row : rows) {
        if (groups[row] < 0)
            continue;
        auto& [forecast, actual] = byPeriod[market.periods[row]][groups[row]];
        forecast += predicted[row];
        actual += market.shares[row];
    }
    Numbers errors;
    for (const auto& [period, byGroup] : byPeriod)
        for (const auto& [group, shares] : byGroup)
            errors.push_back(std::abs(shares.first - shares.second) /
                             unitOfShare(shares.first, static_cast<double>(byGroup.size())));
    return errors;
}

} // namespace

void ShareIntervals::addTable(const SharePlan& plan, const ScoreBook& book, Result& result) {
    const double level = result.study.section<IntervalOptions>("intervals").level;
    ResultTableBuilder table({headingOf(Meaning::Input, "grouping", tr("Groups")),
                              {"level", tr("Aimed at"), 3},
                              {"coverage", tr("Measured coverage"), 3},
                              {"errors", tr("Errors used"), 0},
                              {"factor", tr("Factor"), 4}});
    const auto add = [&](const std::string& name, const std::vector<int>& groups, std::optional<std::size_t> grouping) {
        const auto errorsOn = [&](std::size_t fold, Sample sample) {
            const Matrix& predictions = book.contender(result.recommended, fold).predictions;
            return scaledErrors(plan.data.market, groups,
                                grouping ? sharesFor(predictions, *grouping) : predictions.col(0),
                                rowsOf(plan.folds[fold].split, sample));
        };
        Numbers known = errorsOn(plan.folds.size() - 1, Sample::Validation);
        Numbers held;
        for (std::size_t fold = plan.folds.size(); fold-- > 0;) {
            const double factor = conformalHalfWidth(known, level);
            for (const double error : errorsOn(fold, Sample::Test)) {
                known.push_back(error);
                if (!std::isnan(factor))
                    held.push_back(error <= factor ? 1 : 0);
            }
        }
        const double factor = conformalHalfWidth(known, level);
        result.intervalFactors.push_back({.id = name, .value = factor});
        table.add({name, level, mean(held), static_cast<int>(known.size()), factor});
    };
    if (findName(book.models(), result.recommended) < 0)
        return;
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
}

ShareIntervals::ShareIntervals(const Result& result) {
    for (const Fact& factor : result.intervalFactors)
        factors_[factor.id] = factor.value;
}

std::pair<double, double> ShareIntervals::around(const std::string& grouping, double share, double groups,
                                                 double periodsAhead) const {
    const double factor = factors_.contains(grouping) ? factors_.at(grouping) : missing;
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
