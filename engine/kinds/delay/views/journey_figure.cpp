#include "engine/core/dates.h"
#include "engine/kinds/delay/views.h"
#include "engine/result/figure_summary.h"

namespace wayfold {
namespace {

/// By place: the median seconds that late trains stand there, over the training rows. They do not wait for their time.
Numbers lateDwells(const TrainLegs& legs, const Split& split) {
    std::vector<Numbers> seen(legs.timetable.places.size());
    for (const int row : rowsOf(split, Sample::Train)) {
        const Call& call = legs.timetable.journeys[legs.origins[row].first].calls[legs.origins[row].second];
        if (call.actualArrival >= call.plannedDeparture)
            seen[call.place].push_back(call.actualDeparture - call.actualArrival);
    }
    Numbers dwells;
    for (const Numbers& seconds : seen)
        dwells.push_back(seconds.empty() ? secondsPerMinute : median(seconds));
    return dwells;
}

/// Arrival delays at the calls after the row's own, from what was known when the train left it.
Numbers chainedForecast(const DelayPlan& plan, const RegressionRun& run, int row, const Numbers& dwells,
                        const Progress& progress) {
    const TrainLegs& legs = *plan.legs;
    const auto [index, first] = legs.origins[row];
    Journey journey = legs.timetable.journeys[index];
    const double knownUntil = journey.calls[first].actualDeparture;
    Dataset leg = run.data().select({row});
    Numbers delays;
    Numbers inputs;
    for (int call = first; call + 1 < std::ssize(journey.calls); ++call) {
        if (legs.features.inputsOf(journey, call, knownUntil, inputs) != LegFault::None)
            break;
        leg.features.row(0).head(std::ssize(inputs)) = toVector(inputs);
        leg.places = {legs.features.legOf(journey, call)};
        if (!leg.parts.empty())
            leg.parts = leg.places;
        Call& next = journey.calls[call + 1];
        next.actualArrival =
            std::max(journey.calls[call].actualDeparture,
                     next.plannedArrival + secondsPerMinute * run.predict(run.models.front(), leg, progress)[0]);
        // Where trains only set down, they are due to leave as they arrive.
        next.plannedDeparture = std::isnan(next.plannedDeparture) ? next.plannedArrival : next.plannedDeparture;
        next.actualDeparture = std::max(next.plannedDeparture, next.actualArrival + dwells[next.place]);
        delays.push_back(next.arrivalDelay());
    }
    return delays;
}

} // namespace

Rows exampleRows(const DelayPlan& plan, const RegressionRun& run) {
    const TrainLegs& legs = *plan.legs;
    Rows starts;
    Numbers delays;
    for (int previous = -1; const int row : run.judged) {
        const auto [journey, call] = legs.origins[row];
        const std::vector<Call>& calls = legs.timetable.journeys[journey].calls;
        if (std::exchange(previous, journey) != journey && call + 2 < std::ssize(calls) &&
            !std::isnan(calls.back().arrivalDelay())) {
            starts.push_back(row);
            delays.push_back(calls[call].departureDelay());
        }
    }
    const Rows order = risingOrder(delays);
    Rows examples;
    for (const double share : {0.9, 0.1, 0.3, 0.5, 0.7, 0.8, 0.95, 0.99})
        if (!order.empty())
            if (const int row = starts[order[static_cast<std::size_t>(share * static_cast<double>(order.size()))]];
                std::find(examples.begin(), examples.end(), row) == examples.end())
                examples.push_back(row);
    return examples;
}

void addJourneyFigure(const DelayPlan& plan, const RegressionRun& run, const Progress& progress, Result& result) {
    const TrainLegs& legs = *plan.legs;
    const Numbers dwells = lateDwells(legs, plan.folds.front().split);
    const Contender& model = run.book.contender(run.models.front());
    Figure figure{.id = "journey",
                  .title = tr("One journey to its terminus"),
                  .selectors = {{tr("Journey")}},
                  .question = Question::WhatNext};
    for (const int row : exampleRows(plan, run)) {
        const auto [index, first] = legs.origins[row];
        const Journey& journey = legs.timetable.journeys[index];
        const double leaving = journey.calls[first].departureDelay();
        Panel panel{.x = {tr("Station")}, .y = {tr("Delay (min)")}};
        Series actual{tr("Actual"), inkColour, Series::Style::LineWithPoints};
        for (int call = first; call < std::ssize(journey.calls); ++call) {
            panel.x.categories.push_back(legs.timetable.places[journey.calls[call].place]);
            actual.y.push_back(call == first ? leaving : journey.calls[call].arrivalDelay());
            actual.x.push_back(static_cast<double>(actual.y.size()));
        }
        Numbers chained = chainedForecast(plan, run, row, dwells, progress);
        chained.insert(chained.begin(), leaving);
        chained.resize(actual.x.size(), missing);
        const Series forecast{asModel(model.name), model.colour, Series::Style::LineWithPoints, actual.x, chained};
        panel.series = {actual,
                        forecast,
                        {tr("Delay stays as it is"), greyColour, Series::Style::Dashed, actual.x,
                         Numbers(actual.x.size(), leaving)}};
        figure.selectors[0].options.push_back(
            tr("%1, leaves %2 min late").arg(formatMinute(journey.start), formatNumber(leaving, 0)));
        figure.variants.push_back(
            {.title = figure.title,
             .caption = tr("Journey %1 of %2, forecast as it left %3. Each predicted arrival "
                           "feeds the next leg, with the usual "
                           "stop in between; nothing later than that departure is used.")
                            .arg(journey.id, formatDate(journey.start), panel.x.categories.front()),
             .panels = {panel},
             .summary = summaryOfForecast(panel, actual, forecast)});
    }
    if (!figure.variants.empty())
        result.figures.push_back(std::move(figure));
}

} // namespace wayfold
