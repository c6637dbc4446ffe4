#include "engine/kinds/delay/views.h"
#include "engine/result/brief.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// In percent: early, on time and late, to the minute.
Numbers punctualityOf(const Numbers& delays) {
    Numbers shares(3);
    for (const double delay : delays)
        shares[std::clamp(static_cast<int>(std::lround(delay)), -1, 1) + 1] += 100 / static_cast<double>(delays.size());
    return shares;
}

Figure punctualityFigure(const Timetable& timetable) {
    Numbers atEveryCall;
    Numbers atLastCall;
    for (const Journey& journey : timetable.journeys) {
        const Numbers known = withoutMissing(transformed(journey.calls, &Call::arrivalDelay));
        atEveryCall.insert(atEveryCall.end(), known.begin(), known.end());
        if (!known.empty())
            atLastCall.push_back(known.back());
    }
    const Numbers ofJourneys = punctualityOf(atLastCall);
    return {
        .id = "punctuality",
        .title = tr("Early, on time and late"),
        .caption = tr("All measured arrivals. On time means at the planned minute."),
        .panels =
            {{.x = {.categories = Strings{tr("Early"), tr("On time"), tr("Late")}},
              .y = {tr("Share (%)"), 0},
              .series = {{tr("Journeys, at their last measured call"), 0, Series::Style::Bars, {1, 2, 3}, ofJourneys},
                         {tr("All arrivals"), 1, Series::Style::Bars, {1, 2, 3}, punctualityOf(atEveryCall)}}}},
        .summary = tr("Of the journeys, %1% end early, %2% on time and %3% late.")
                       .arg(formatPercent(ofJourneys[0]), formatPercent(ofJourneys[1]), formatPercent(ofJourneys[2])),
        .question = Question::WhereAndWhen};
}

Figure legDelayFigure(const RegressionData& prepared) {
    constexpr std::size_t mostLegs = 20;
    const Categories& legs = prepared.segments;
    std::vector<Numbers> delays(legs.levels.size());
    for (Index row = 0; row < prepared.data.rows(); ++row)
        delays[legs.codes[row]].push_back(prepared.data.target[row]);
    Rows busiest =
        risingOrder(transformed(delays, [](const Numbers& own) { return -static_cast<double>(own.size()); }));
    busiest.resize(std::min(busiest.size(), mostLegs));
    std::erase_if(busiest, [&](int leg) { return delays[leg].empty(); });
    std::ranges::sort(busiest);
    Series bars{.name = tr("Mean delay"), .colour = 0, .style = Series::Style::Bars, .inLegend = false};
    for (const Numbers& own : pick(delays, busiest)) {
        bars.x.push_back(static_cast<double>(bars.x.size()) + 1);
        bars.y.push_back(mean(own));
        bars.low.push_back(mean(own) - standardDeviation(own));
        bars.high.push_back(mean(own) + standardDeviation(own));
    }
    const auto worst = std::ranges::max_element(bars.y) - bars.y.begin();
    return {.id = "leg_delays",
            .title = tr("Arrival delay by leg"),
            .caption = tr("The mean and one standard deviation either way, for the %1 busiest legs in running order.")
                           .arg(busiest.size()),
            .panels = {{.x = {.categories = pick(legs.levels, busiest)},
                        .y = {tr("Arrival delay (min)")},
                        .series = {bars}}},
            .summary = tr("Trains arrive latest on %1, by %2 min on average.")
                           .arg(legs.levels[busiest[worst]], formatNumber(bars.y[worst], 1)),
            .question = Question::WhereAndWhen};
}

} // namespace

void addPunctualityFigures(const DelayPlan& plan, Result& result) {
    if (!plan.legs)
        return;
    result.figures.push_back(punctualityFigure(plan.legs->timetable));
    result.figures.push_back(legDelayFigure(plan.prepared));
}

} // namespace wayfold
