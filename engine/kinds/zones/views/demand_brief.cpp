#include "engine/kinds/zones/views/demand_brief.h"

#include "engine/core/dates.h"
#include "engine/result/brief.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {
namespace {

/// For each series; missing for one that is not forecast.
Numbers sumsOfOutlook(const Outlook& outlook) {
    return toNumbers(outlook.value.colwise().sum());
}

/// Such as "“Ridership” at all 83 zones".
std::string whatIsSummed(const ZonePlan& plan, const Numbers& sums) {
    std::string quantity = plan.spec.hasFlows()      ? tr("trips")
                           : plan.spec.value.empty() ? tr("the counts")
                                                     : quotedList({plan.spec.value});
    const std::size_t series = withoutMissing(sums).size();
    if (series < 2)
        return quantity;
    const bool arePlaces = !plan.zones.shapes.empty() || plan.spec.hasFlows();
    return (arePlaces ? tr("%1 over all %2 zones") : tr("%1 over all %2 series")).arg(quantity, series);
}

void addAnswerOfDemand(const ZonePlan& plan, const Outlook& outlook, const GrandTotal& total,
                       const Strings& comparisons, Result& result) {
    const History& history = plan.history();
    const TimeAxis axis = history.axis();
    const auto steps = static_cast<int>(outlook.value.rows());
    const double level = result.study.section<IntervalOptions>("intervals").level;
    const Numbers sums = sumsOfOutlook(outlook);
    const std::string first = axis.fullLabelOf(history.end());
    const std::string when = steps == 1 ? tr("For %1").arg(first)
                                        : tr("From %1 to %2").arg(first, axis.fullLabelOf(history.end() + steps - 1));
    std::string answer =
        tr("%1, the expected total of %2 is %3.")
            .arg(when, whatIsSummed(plan, sums), formatWithRange(total.value, total.low, total.high, level));
    if (const std::string changes = listed(comparisons); !changes.empty())
        answer += " " + tr("That is %1.").arg(changes);
    result.brief.answer = {answer};
    if (withoutMissing(sums).size() > 1 && total.value > 0) {
        const int largest = busiestZones(outlook).front();
        result.brief.answer.push_back(
            tr("The largest part is “%1”, with %2.").arg(plan.zones.names[largest], formatRounded(sums[largest])));
    }
    result.brief.exhibits = {"figure:outlook", "table:totals_by_series", "table:forecast_by_zone",
                             "table:totals_by_period", "map:forecast_sum"};
    result.brief.checks = {"figure:demand"};
    addAssumption(result, tr("The future is taken to follow the patterns of the past. Changes of service, fares or "
                             "opening hours are not foreseen."));
    if (history.months == 0 && !result.study.get("calendar.country").isSet()) // It can change the total by much.
        result.brief.answer.push_back(tr("No country is named, so public holidays count as ordinary days."));
}

/// Missing where a forecast series has a gap there.
double countedFrom(Step first, const History& history, const Outlook& outlook) {
    if (first < Step{0} || first + static_cast<int>(outlook.value.rows()) > history.end())
        return missing;
    const auto counted = history.observed.middleRows(static_cast<int>(first), outlook.value.rows());
    return outlook.value.array().isNaN().select(0, counted).sum();
}

ResultTable forecastByZone(const ZonePlan& plan, const Numbers& sums) {
    ResultTableBuilder table({{"name", tr("Name")}, {"forecast", tr("Forecast"), median(sums) < 20 ? 1 : 0}});
    Rows zones = rowsWhere(std::ssize(sums), [&](int zone) { return !std::isnan(sums[zone]); });
    std::ranges::stable_sort(zones, {}, [&](int zone) { return -sums[zone]; });
    for (const int zone : zones)
        table.add({plan.zones.names[zone], sums[zone]});
    return table
        .finish("forecast_by_zone", tr("Forecast totals"), tr("Over the whole forecast, the largest first."),
                Question::WhatNext)
        .addingUp({"forecast"});
}

} // namespace

void addDemandBrief(const ZonePlan& plan, const Outlook& outlook, const GrandTotal& total, Result& result) {
    const bool spansAYear = total.before == total.yearBefore;
    addAnswerOfDemand(plan, outlook, total,
                      {spansAYear ? "" : comparedWith(total.value, total.before, tr("in as long a period just before")),
                       comparedWith(total.value, total.yearBefore, tr("a year before"))},
                      result);
}

void addDemandBrief(const ZonePlan& plan, const Outlook& outlook, Result& result) {
    const Numbers sums = sumsOfOutlook(outlook);
    if (outlook.value.rows() == 0 || withoutMissing(sums).empty())
        return;
    const History& history = plan.history();
    const double total = toVector(withoutMissing(sums)).sum();
    const double reach = outlook.totalHalfWidth.sum();
    const bool isByWeek = history.step <= secondsPerDay;
    const int back = history.axis().stepsIn((isByWeek ? 7 : 364) * secondsPerDay);
    const double earlier = countedFrom(history.end() - back, history, outlook);
    addAnswerOfDemand(plan, outlook, {total, std::max(total - reach, 0.0), total + reach},
                      {comparedWith(total, earlier, isByWeek ? tr("a week before") : tr("a year before"))}, result);
    if (outlook.value.rows() > 1)
        addAssumption(result,
                      tr("The range of the total adds up those of the single steps, so it is on the wide side."));
    if (sums.size() > 1)
        result.tables.push_back(forecastByZone(plan, sums));
}

} // namespace wayfold
