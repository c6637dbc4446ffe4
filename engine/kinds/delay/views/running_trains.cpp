#include "engine/core/dates.h"
#include "engine/forecast/intervals.h"
#include "engine/kinds/delay/every_call.h"
#include "engine/kinds/delay/late_chance.h"
#include "engine/kinds/delay/views.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

struct CallForecast {
    double value = 0;
    double halfWidth = 0;
    double chance = 0;
    std::string model;
};

/// By journey of the study's timetable, and by call.
using CallForecasts = std::map<int, std::map<int, CallForecast>>;

struct FittedLegs {
    const RegressionData& rows;
    const Fold& fold;
    const Contender& model;
    bool followsErrors = false;
};

/// Takes the rows of `legs` that leave where one of the `examples` does. `journeys` are those of `legs` in the study's
/// own timetable.
void addCalls(const DelayPlan& plan, const TrainLegs& legs, const Rows& journeys, const Rows& examples,
              const FittedLegs& fitted, CallForecasts& forecasts) {
    const auto leaving = pick(plan.legs->origins, examples);
    const Contender& model = fitted.model;
    const Numbers chances = LateChance(fitted.rows, fitted.fold, model, plan.spec.lateMinutes, fitted.followsErrors)
                                .of(model.predictions, model.halfWidths, fitted.rows.issued);
    for (int row = 0; row < fitted.rows.data.rows(); ++row) {
        const std::pair origin = {journeys[legs.origins[row].first], legs.origins[row].second};
        if (std::find(leaving.begin(), leaving.end(), origin) != leaving.end())
            forecasts[origin.first][legs.destinations[row]] = {model.predictions(row, 0), model.halfWidths[row],
                                                               chances[row], model.name};
    }
}

/// Empty where the journeys are too few.
CallForecasts ofEveryCall(const DelayPlan& plan, const Rows& examples, const Study& study, const RunContext& context) {
    constexpr double mostRows = 40'000;
    const Rows journeys = transformed(examples, [&](int row) { return plan.legs->origins[row].first; });
    CallForecasts forecasts;
    if (const std::optional<EveryCallFit> fit = EveryCallFit::of(plan, journeys, mostRows, study, context))
        addCalls(plan, fit->legs, fit->journeys, examples, {fit->rows, fit->fold, fit->fits.front()}, forecasts);
    return forecasts;
}

Figure figureOfTrain(const DelayPlan& plan, const Journey& journey, int first,
                     const std::map<int, CallForecast>& forecasts, Colour colour) {
    const double leaving = journey.calls[first].departureDelay();
    Axis stations{tr("Station")};
    Series actual{tr("Actual"), inkColour, Series::Style::Points};
    for (int call = first; call < std::ssize(journey.calls); ++call) {
        stations.categories.push_back(plan.legs->timetable.places[journey.calls[call].place]);
        actual.x.push_back(call - first + 1);
        actual.y.push_back(call == first ? leaving : journey.calls[call].arrivalDelay());
    }
    Series fan{tr("Forecast"), colour, Series::Style::LineWithPoints, {1}, {leaving}, {leaving}, {leaving}};
    Series chances{.name = tr("Chance late"), .colour = colour, .style = Series::Style::Bars, .inLegend = false};
    for (const auto& [call, own] : forecasts) {
        fan.x.push_back(call - first + 1);
        fan.y.push_back(own.value);
        fan.low.push_back(own.value - own.halfWidth);
        fan.high.push_back(own.value + own.halfWidth);
        chances.x.push_back(fan.x.back());
        chances.y.push_back(100 * own.chance);
    }
    const Panel delays{.x = {.categories = stations.categories},
                       .y = {tr("Delay (min)")},
                       .series = {fan, actual},
                       .bands = {{tr("Last observation"), 1, 1}},
                       .height = 2};
    return {.panels = {delays,
                       {.x = stations,
                        .y = {tr("Over %1 min (%)").arg(plan.spec.lateMinutes), 0, 100},
                        .series = {chances}}},
            .sharedX = true,
            .summary = summaryOfOutlook(delays, fan)};
}

} // namespace

void addRunningTrains(const DelayPlan& plan, const RegressionRun& run, const RunContext& context, Result& result) {
    const Rows examples = exampleRows(plan, run);
    if (examples.empty())
        return;
    const TrainLegs& legs = *plan.legs;
    const Contender& model = run.book.contender(run.models.front());
    CallForecasts forecasts;
    if (!plan.spec.isOfEveryCall())
        forecasts = ofEveryCall(plan, examples, result.study, context);
    addCalls(plan, legs, allRows(std::ssize(legs.timetable.journeys)), examples,
             {run.prepared, plan.folds.front(), model, plan.followsErrors}, forecasts);

    const double level = result.study.section<IntervalOptions>("intervals").level;
    Sentence source = say(tr("Forecasts are by %1, with %2% intervals."), quotedModel(model.name), 100 * level);
    if (!plan.spec.isOfEveryCall())
        source += " " + tr("The calls that it does not predict are by one XGBoost model for every pair of calls.");
    ResultTableBuilder table({{"journey", tr("Journey")},
                              {"from", tr("Leaving")},
                              {"station", tr("Station")},
                              {"forecast", tr("Forecast"), 1},
                              {"low", tr("Low"), 1},
                              {"high", tr("High"), 1},
                              {"chance_late", tr("Chance late"), 2},
                              {"actual", tr("Actual"), 1},
                              modelHeading()});
    Figure figure{.id = "running_train",
                  .title = tr("Forecast for a running train"),
                  .selectors = {{tr("Journey")}},
                  .question = Question::WhatNext};
    for (const int row : examples) {
        const auto [index, first] = legs.origins[row];
        const Journey& journey = legs.timetable.journeys[index];
        const Strings& places = legs.timetable.places;
        const std::string& from = places[journey.calls[first].place];
        for (const auto& [call, own] : forecasts[index])
            table.add({journey.id, from, places[journey.calls[call].place], own.value, own.value - own.halfWidth,
                       own.value + own.halfWidth, own.chance, journey.calls[call].arrivalDelay(), own.model});
        figure.selectors[0].options.push_back(
            tr("%1, leaves %2 min late")
                .arg(formatMinute(journey.start), formatNumber(journey.calls[first].departureDelay(), 0)));
        Figure& variant =
            figure.variants.emplace_back(figureOfTrain(plan, journey, first, forecasts[index], model.colour));
        variant.title = figure.title;
        variant.caption =
            tr("Journey %1 of %2, forecast as it left %3.").arg(journey.id, formatDate(journey.start), from) + " " +
            source;
    }
    result.figures.push_back(std::move(figure));
    result.tables.push_back(table.finish(
        "running_trains", tr("Forecasts for running trains"),
        tr("Arrival delays in minutes, and the chance of being more than %1 minutes late.").arg(plan.spec.lateMinutes) +
            " " + source,
        Question::WhatNext));
}

} // namespace wayfold
