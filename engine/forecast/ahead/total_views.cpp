#include "engine/forecast/ahead/total_views.h"

#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

/// Periods of one length that end within the forecast.
struct Periods {
    /// "ahead", "day", "week", "month" or "year".
    std::string id;
    Strings labels;
    std::vector<StepRange> ranges;
    std::vector<StepRange> before;
    std::vector<StepRange> yearBefore;
};

double stepsFromEnd(const History& history, Time time) {
    return history.axis().positionOf(time) - history.steps();
}

/// 52 weeks, so that days and weeks meet their weekdays, or else 12 months.
double stepsInAYear(const History& history) {
    return history.months > 0 ? 12.0 / history.months : 364 * secondsPerDay / history.step;
}

Periods wholeForecast(const History& history, int ahead) {
    const double steps = ahead;
    // A forecast of more than a year has no such span in the past. One before the data has no sum.
    const double year = steps <= 1.01 * stepsInAYear(history) ? stepsInAYear(history) : history.steps() + 1;
    return {"ahead",
            {tr("Whole forecast (%1)").arg(history.axis().spanOf(ahead))},
            {{0, steps}},
            {{-steps, 0}},
            {{-year, steps - year}}};
}

/// `calendar` has such periods as its steps.
Periods periodsOf(std::string id, const TimeAxis& calendar, const History& history, int ahead) {
    Periods periods{std::move(id)};
    const auto rangeOf = [&](Step period) {
        return StepRange{stepsFromEnd(history, calendar.timeOf(period)),
                         stepsFromEnd(history, calendar.timeOf(period + 1))};
    };
    const int inAYear = calendar.stepsIn(364 * secondsPerDay);
    for (Step period = calendar.stepHolding(history.axis().timeOf(history.end())); rangeOf(period).end <= ahead;
         ++period) {
        const std::string label = calendar.fullLabelOf(period);
        periods.labels.push_back(periods.id == "week" ? tr("Week from %1").arg(label) : label);
        periods.ranges.push_back(rangeOf(period));
        periods.before.push_back(rangeOf(period - 1));
        periods.yearBefore.push_back(rangeOf(period - inAYear));
    }
    return periods;
}

/// The whole forecast first, and then from the shortest on. None is shorter than a step.
std::vector<Periods> allPeriodsOf(const History& history, int ahead) {
    constexpr Time monday{4 * secondsPerDay};
    const Time firstWeek = history.step < 7 * secondsPerDay ? monday : Time{history.start};
    std::vector<Periods> all = {wholeForecast(history, ahead)};
    for (const auto& [id, calendar] : {std::pair{"day", TimeAxis::ofSeconds({}, secondsPerDay)},
                                       {"week", TimeAxis::ofSeconds(firstWeek, 7 * secondsPerDay)},
                                       {"month", TimeAxis::ofMonths({}, 1)},
                                       {"year", TimeAxis::ofMonths({}, 12)}})
        if (calendar.length().seconds >= history.axis().length().seconds)
            all.push_back(periodsOf(id, calendar, history, ahead));
    std::erase_if(all, [](const Periods& periods) { return periods.ranges.empty(); });
    return all;
}

struct Total {
    double value = missing;
    double low = missing;
    double high = missing;
    double before = missing;
    double yearBefore = missing;

    /// In percent.
    double changeOn(double other) const { return other > 0 ? 100 * (value / other - 1) : missing; }
};

/// By period and then by group.
using Totals = std::vector<std::vector<Total>>;

Totals totalsOf(const ForecastTotals& sums, const Periods& periods) {
    const Matrix halfWidths = sums.halfWidthsOver(periods.ranges);
    Totals totals(periods.ranges.size());
    for (Index k = 0; k < halfWidths.rows(); ++k) {
        const StepRange& range = periods.ranges[k];
        const Vector values = sums.sumOver(range);
        const Vector ahead = sums.sumOver({std::max(range.first, 0.0), range.end});
        const Vector before = sums.sumOver(periods.before[k]);
        const Vector yearBefore = sums.sumOver(periods.yearBefore[k]);
        for (Index group = 0; group < values.size(); ++group)
            totals[k].push_back({values[group], values[group] - std::min(halfWidths(k, group), ahead[group]),
                                 values[group] + halfWidths(k, group), before[group], yearBefore[group]});
    }
    return totals;
}

/// Rows of a label and a total.
class ShortTable {
public:
    void add(std::string label, const Total& total) {
        labels_.push_back(std::move(label));
        totals_.push_back(total);
    }

    /// Without a column that has no value.
    ResultTable finish(std::string id, const Choice& key, std::string title, std::string caption) const {
        const auto valuesOf = [this](const auto& valueOf) { return transformed(totals_, valueOf); };
        const Numbers forecasts = valuesOf(&Total::value);
        const int decimals = median(forecasts) < 20 ? 1 : 0;
        std::vector<Column> columns = {Column::ofTexts(key.id, labels_), Column::ofNumbers("forecast", forecasts),
                                       Column::ofNumbers("low", valuesOf(&Total::low)),
                                       Column::ofNumbers("high", valuesOf(&Total::high))};
        std::vector<ColumnStyle> styles = {{key.label},
                                           {tr("Forecast"), decimals, Meaning::Plain, key.id != "period"},
                                           {tr("Low"), decimals},
                                           {tr("High"), decimals}};
        const auto addChange = [&](const char* name, const std::string& label, double Total::* other) {
            const Numbers changes = valuesOf([other](const Total& total) { return total.changeOn(total.*other); });
            if (withoutMissing(changes).empty())
                return;
            columns.push_back(Column::ofNumbers(name, changes));
            styles.push_back({label, 1});
        };
        addChange("change_percent", tr("On the period before (%)"), &Total::before);
        addChange("change_on_year_percent", tr("On a year before (%)"), &Total::yearBefore);
        return {.id = std::move(id),
                .title = std::move(title),
                .caption = std::move(caption),
                .table = Table(std::move(columns)),
                .styles = std::move(styles),
                .question = Question::WhatNext,
                .place = Place::Leading};
    }

private:
    Strings labels_;
    std::vector<Total> totals_;
};

ResultTable periodTable(const ForecastTotals& ofAll, const std::vector<Periods>& periods, double level) {
    constexpr std::size_t mostOfOneLength = 14;
    ShortTable table;
    for (const Periods& some : periods) {
        if (some.ranges.size() > mostOfOneLength)
            continue;
        const Totals totals = totalsOf(ofAll, some);
        for (std::size_t k = 0; k < totals.size(); ++k)
            if (!std::isnan(totals[k].front().value))
                table.add(some.ranges[k].first < 0 ? tr("%1 (begun)").arg(some.labels[k]) : some.labels[k],
                          totals[k].front());
    }
    return table.finish("totals_by_period", {"period", tr("Period")}, tr("Forecast totals"),
                        tr("All series together, with %1% intervals from the errors of such totals in the backtests. A "
                           "period that has begun includes what was counted.")
                            .arg(100 * level));
}

ResultTable groupTable(std::string id, const GroupScale& scale, const ForecastTotals& sums, const Periods& whole) {
    const std::vector<Total> totals = totalsOf(sums, whole).front();
    ShortTable table;
    for (const int group : risingOrder(transformed(totals, [](const Total& total) { return -total.value; })))
        table.add(scale.groups[group].name, totals[group]);
    return table.finish(std::move(id), {"name", scale.name}, tr("Forecast totals: %1").arg(scale.name),
                        tr("%1, the largest first.").arg(whole.labels.front()));
}

/// totals.csv
class TotalListing {
public:
    explicit TotalListing(const History& history) : history_(history) {}

    void add(const std::string& scaleId, const GroupScale& scale, const Periods& periods, const Totals& totals) {
        for (std::size_t k = 0; k < totals.size(); ++k) {
            const std::string from = timeAt(periods.ranges[k].first);
            const std::string until = timeAt(periods.ranges[k].end);
            for (std::size_t group = 0; group < totals[k].size(); ++group) {
                const Total& total = totals[k][group];
                rows_.add({scaleId, scale.groups[group].name, periods.id, from, until, total.value, total.low,
                           total.high, total.before, total.changeOn(total.before), total.yearBefore,
                           total.changeOn(total.yearBefore)});
            }
        }
    }
    ResultTable finish() const { return {.id = "totals", .table = rows_.finish()}; }

private:
    std::string timeAt(double stepsFromEnd) const {
        const Step step = history_.end() + static_cast<int>(std::floor(stepsFromEnd));
        const double begins = history_.timeOf(step);
        const double part = stepsFromEnd - std::floor(stepsFromEnd);
        return isoMinute(std::round(begins + part * (history_.timeOf(step + 1) - begins)));
    }

    const History& history_;
    TableBuilder rows_{{"scale", "name", "period", "from", "until", "forecast", "low", "high", "before",
                        "change_percent", "year_before", "change_on_year_percent"}};
};

GroupScale eachSeriesOf(const AheadRun& run) {
    const AheadRequest& request = run.task().request;
    GroupScale scale{request.key.label};
    for (const int series : request.targets)
        if (!std::isnan(run.forecasts().future.value(0, series)))
            scale.groups.push_back({request.names[series], {series}});
    return scale;
}

} // namespace

std::vector<SeriesGroup> allTogether(const History& history) {
    return {{{}, allRows(history.zones())}};
}

GrandTotal addTotals(const AheadRun& run, const std::vector<GroupScale>& coarser, Result& result) {
    const History& history = *run.task().history;
    const AheadForecasts& forecasts = run.forecasts();
    const std::vector<Periods> periods = allPeriodsOf(history, run.task().ahead);
    TotalListing listing(history);
    const auto list = [&](const std::string& id, const GroupScale& scale, const ForecastTotals& sums) {
        for (const Periods& some : periods)
            listing.add(id, scale, some, totalsOf(sums, some));
    };
    const ForecastTotals ofAll(history, forecasts, allTogether(history));
    list("all", {{}, allTogether(history)}, ofAll);
    result.tables.push_back(periodTable(ofAll, periods, forecasts.level));

    const auto addScale = [&](const std::string& id, const std::string& tableId, const GroupScale& scale) {
        const ForecastTotals sums(history, forecasts, scale.groups);
        list(id, scale, sums);
        if (scale.groups.size() > 1)
            result.tables.push_back(groupTable(tableId, scale, sums, periods.front()));
    };
    for (int k = 0; const GroupScale& scale : coarser)
        addScale(scale.name, "totals_by_scale_" + std::to_string(++k), scale);
    addScale("series", "totals_by_series", eachSeriesOf(run));
    result.tables.push_back(listing.finish());
    const Total total = totalsOf(ofAll, periods.front()).front().front();
    return {total.value, total.low, total.high, total.before, total.yearBefore};
}

} // namespace wayfold
