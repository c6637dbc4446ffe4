#include "engine/forecast/outlook_views.h"

#include "engine/table/number_parsing.h"

namespace wayfold {
namespace {

ResultTable outlookTable(const History& history, const RowMaker& maker, const Outlook& outlook,
                         const OutlookStyle& style) {
    const auto steps = static_cast<int>(outlook.value.rows());
    const Aims aims = maker.horizons.beyond(history.end(), steps);
    Categories keys{.levels = history.keys};
    Categories times;
    Numbers values;
    Numbers halfWidths;
    Numbers ahead;
    for (int step = 0; step < steps; ++step) {
        times.levels.push_back(isoTimeOf(history, history.end() + step));
        for (const int series : rowsWhere(history.zones(), [&](int one) { return outlook.hasRow(step, one); })) {
            keys.codes.push_back(series);
            times.codes.push_back(step);
            values.push_back(outlook.value(step, series));
            halfWidths.push_back(outlook.halfWidth(step, series));
            ahead.push_back(maker.alwaysNamesHorizon && step < std::ssize(aims) ? aims[step].ahead() : step + 1);
        }
    }
    const Forecasts future = Forecasts::around(toVector(values), toVector(halfWidths), true);
    ResultTable table{
        .id = "forecast",
        .title = steps == 0 ? std::string() : tr("Forecast table"),
        .table = Table({Column::ofCategories(maker.key.id, keys), Column::ofCategories("time", times),
                        Column::ofNumbers("forecast", values), Column::ofNumbers("low", toNumbers(future.low)),
                        Column::ofNumbers("high", toNumbers(future.high)), Column::ofNumbers("steps_ahead", ahead)}),
        .styles = {{maker.key.label},
                   {tr("Time")},
                   {style.heading, 1},
                   {tr("Low"), 1},
                   {tr("High"), 1},
                   {tr("Steps ahead"), 0}},
        .question = Question::WhatNext,
        .place = Place::Listing};
    if (style.names != history.keys) {
        table.table.put(Column::ofTexts("name", pick(style.names, keys.codes)));
        table.styles.push_back({tr("Name")});
    }
    for (const Column& key : style.keyColumns.columns()) {
        table.table.put(key.select(keys.codes).renamed(unusedName(key.name(), table.table.names())));
        table.styles.push_back({key.name()});
    }
    return table;
}

/// Missing where all are.
Vector sumsOverSeries(const Matrix& values) {
    const Vector sums = values.array().isNaN().select(0, values).rowwise().sum();
    return values.array().isNaN().rowwise().all().select(missing, sums);
}

/// What was seen, a line at the last observation, and the forecast with its interval. `times` label the steps of both.
Figure fanOf(const Strings& times, const Numbers& seen, const Forecasts& future, const std::string& quantity,
             double level, Colour colour) {
    const auto last = static_cast<double>(seen.size());
    Series forecast{.name = tr("Forecast, with its %1% interval").arg(100 * level),
                    .colour = colour,
                    .style = future.value.size() > 12 ? Series::Style::Line : Series::Style::LineWithPoints,
                    .y = toNumbers(future.value),
                    .low = toNumbers(future.low),
                    .high = toNumbers(future.high)};
    // The fan opens at the last observation.
    const bool opens = !seen.empty() && !std::isnan(seen.back());
    if (opens)
        for (Numbers* values : {&forecast.y, &forecast.low, &forecast.high})
            values->insert(values->begin(), seen.back());
    for (std::size_t i = 0; i < forecast.y.size(); ++i)
        forecast.x.push_back(last + static_cast<double>(i) + (opens ? 0 : 1));
    Series observed{.name = tr("Actual"), .y = seen};
    for (std::size_t i = 1; i <= seen.size(); ++i)
        observed.x.push_back(static_cast<double>(i));
    const Panel panel{.x = {.title = tr("Time"), .categories = times},
                      .y = {quantity, 0},
                      .series = {observed, forecast},
                      .bands = {{tr("Last observation"), last, last}}};
    return {.panels = {panel}};
}

} // namespace

void addOutlook(const History& history, const RowMaker& maker, const Contender& model, const Outlook& outlook,
                const OutlookStyle& style, Result& result) {
    const double level = result.study.section<IntervalOptions>("intervals").level;
    const auto steps = static_cast<int>(outlook.value.rows());
    Sentence caption = say(tr("Forecast by %1 from the data up to %2, with %3% intervals."), quotedModel(model.name),
                           history.axis().fullLabelOf(history.end() - 1), 100 * level);
    if (steps > history.horizon)
        caption += " " + tr("Past step %1, forecasts build on earlier forecasts.").arg(history.horizon);
    result.tables.emplace_back(outlookTable(history, maker, outlook, style)).caption = caption;
    if (steps == 0)
        return;

    const int shown = std::min(history.steps(), std::max(3 * steps, style.fewestKnownSteps));
    Strings times;
    for (Step step = history.end() - shown; step < history.end() + steps; ++step)
        times.push_back(history.axis().labelOf(step));
    Figure figure{
        .id = "outlook", .title = tr("Forecast"), .selectors = {{maker.key.label}}, .question = Question::WhatNext};
    const auto add = [&](const std::string& name, const Vector& seen, const Vector& value, const Vector& halfWidth) {
        const Forecasts future = Forecasts::around(value, halfWidth, true);
        figure.selectors[0].options.push_back(name);
        Figure& variant =
            figure.variants.emplace_back(fanOf(times, toNumbers(seen), future, style.quantity, level, model.colour));
        variant.title = tr("%1: %2").arg(figure.title, parseNumber(name) ? maker.key.label + " " + name : name);
        variant.caption = caption;
    };
    const Matrix seen = history.observed.bottomRows(shown);
    if (!style.sumName.empty())
        add(style.sumName, sumsOverSeries(seen), sumsOverSeries(outlook.value), outlook.totalHalfWidth);
    for (const int series : style.drawn)
        add(style.names[series], seen.col(series), outlook.value.col(series), outlook.halfWidth.col(series));
    result.figures.push_back(std::move(figure));
}

} // namespace wayfold
