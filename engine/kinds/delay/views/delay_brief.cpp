#include "engine/kinds/delay/views/delay_brief.h"

#include "engine/result/brief.h"
#include "engine/table/time_parsing.h"
#include "engine/transit/feed.h"

#include <cmath>

namespace wayfold {
namespace {

/// The mean delay that trains gain in each of some groups; missing for a group with too few trains to tell.
Numbers meanGains(const Vector& gains, const std::vector<int>& groups, std::size_t count) {
    Numbers sums(count);
    Numbers trains(count);
    for (Index row = 0; row < gains.size(); ++row) {
        sums[groups[row]] += gains[row];
        ++trains[groups[row]];
    }
    const double busiest = std::ranges::max(trains);
    const double fewest = std::max(busiest / 20, std::min(busiest, 20.0));
    for (std::size_t group = 0; group < count; ++group)
        sums[group] = trains[group] >= fewest ? sums[group] / trains[group] : missing;
    return sums;
}

/// The largest first, and none that is missing.
Rows fallingOrder(const Numbers& values) {
    Rows order = rowsWhere(std::ssize(values), [&](int i) { return !std::isnan(values[i]); });
    std::ranges::stable_sort(order, {}, [&](int i) { return -values[i]; });
    return order;
}

/// A feed may be of buses or trams. Their timetables allow no time at a stop, so that counts with the leg after it.
void addBuildUp(const RegressionRun& run, bool areTrains, Result& result) {
    constexpr std::size_t mostLegs = 10;
    constexpr int hoursOfADay = 24;
    const Categories& legs = run.prepared.segments;
    const Vector gains = run.data().target - run.data().column(areTrains ? "departure_delay" : "arrival_delay");
    const Numbers byLeg = meanGains(gains, legs.codes, legs.levels.size());
    const auto hourOf = [](double time) { return civilTime(time).hour; };
    const Numbers byHour = meanGains(gains, transformed(run.prepared.times, hourOf), hoursOfADay);
    Rows worst = fallingOrder(byLeg);
    worst.resize(std::min(worst.size(), mostLegs));
    const int hour = fallingOrder(byHour).front();

    const auto count = static_cast<int>(worst.size());
    const Series ofLegs{.colour = 0,
                        .style = Series::Style::Bars,
                        .x = pick(byLeg, worst),
                        .y = transformed(allRows(count), [](int i) { return i + 1.0; }),
                        .inLegend = false};
    const Series ofHours{.colour = 0,
                         .style = Series::Style::Bars,
                         .x = evenSteps(1, hoursOfADay, hoursOfADay),
                         .y = byHour,
                         .inLegend = false};
    const Strings hours = transformed(allRows(hoursOfADay), [](int one) { return std::to_string(one); });
    result.figures.push_back(
        {.id = "delay_build_up",
         .title = tr("Where and when delay builds up"),
         .caption = tr("The minutes that are lost on a leg, on average over all the data. Below zero, time is made up. "
                       "Legs and hours with few journeys are left out."),
         .panels = {{.x = {tr("Minutes lost")}, .y = {.categories = pick(legs.levels, worst)}, .series = {ofLegs}},
                    {.x = {.title = tr("Hour of departure"), .categories = hours},
                     .y = {tr("Minutes lost")},
                     .series = {ofHours}}},
         .columns = 2,
         .question = Question::WhereAndWhen});
    if (!areTrains)
        result.figures.back().caption += " " + tr("A leg includes the time at the stop that it leaves.");
    if (byLeg[worst.front()] < 0.05)
        return;
    std::string sentence = (areTrains ? tr("Delay builds up most on %1, where a train loses %2 min on average.")
                                      : tr("Delay builds up most on %1, where a vehicle loses %2 min on average."))
                               .arg(legs.levels[worst.front()], formatRounded(byLeg[worst.front()]));
    if (withoutMissing(byHour).size() > 1 && byHour[hour] > 0)
        sentence += " " + (areTrains ? tr("Trains lose most when they leave between %1:00 and %2:00.")
                                     : tr("Vehicles lose most when they leave between %1:00 and %2:00."))
                              .arg(hour, hour + 1);
    result.brief.answer.push_back(sentence);
}

} // namespace

void addDelayBrief(const DelayPlan& plan, const RegressionRun& run, Result& result) {
    const auto scoreOf = [&](const char* metric) {
        return run.book.mean(run.models.front(), run.book.judgedOn(), "all", metric);
    };
    const Vector& actual = run.data().target;
    Sentences& answer = result.brief.answer;
    result.brief.checks = {"figure:predicted_against_actual"};
    if (!plan.legs) {
        answer = {tr("“%1” is %2 on average. It can be forecast to within %3, as a mean error.")
                      .arg(plan.spec.target, formatRounded(actual.mean()), formatRounded(scoreOf("mae")))};
        result.brief.exhibits = {"figure:importance", "figure:errors_by_segment"};
        return;
    }
    const double late = (actual.array() > plan.spec.lateMinutes).cast<double>().mean();
    answer = {tr("The mean delay on arrival is %1 min, and %2% of the arrivals are more than %3 min late.")
                  .arg(formatRounded(actual.mean()), formatPercent(100 * late), plan.spec.lateMinutes)};
    const Feed* feed = plan.legs->timetable.feed.get();
    addBuildUp(run, !feed, result);
    std::string forecast =
        (feed ? tr("Once a vehicle has left, its delay %1 can be forecast with a typical error of %2 min.")
              : tr("Once a train has left, its delay %1 can be forecast with a typical error of %2 min."))
            .arg(describeCallsAhead(plan.spec), formatRounded(scoreOf("mae")));
    if (!std::isnan(scoreOf("half_width")))
        forecast += " " + tr("Its ranges, of ±%1 min on average, held %2% of the arrivals.")
                              .arg(formatRounded(scoreOf("half_width")), formatPercent(100 * scoreOf("coverage")));
    answer.push_back(forecast);
    result.brief.exhibits = {"figure:delay_build_up", "table:legs", "map:mean_arrival_delay", "figure:running_train"};
    addAssumption(result,
                  feed ? tr("The forecast knows how late a vehicle leaves. It does not foresee a new disruption.")
                       : tr("The forecast knows how late a train leaves. It does not foresee a new disruption."));
    if (feed && feed->isOfPositions())
        addAssumption(
            result,
            tr("Each forecast is made at the first position after the departure, and so knows a part of the leg."));
}

} // namespace wayfold
