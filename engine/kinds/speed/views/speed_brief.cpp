#include "engine/kinds/speed/views/speed_brief.h"

#include "engine/core/dates.h"
#include "engine/result/brief.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {
namespace {

/// A station at the step at which it is forecast to be slowest.
struct SlowestMoment {
    int station = 0;
    Step step;
    double speed = 0;
    double halfWidth = 0;
    double freeSpeed = 0;
    /// What was measured one season earlier.
    double earlier = missing;
};

/// The slowest first, by the share of the free speed.
std::vector<SlowestMoment> slowestMoments(const History& history, const Outlook& outlook, const Numbers& freeSpeeds,
                                          int season) {
    std::vector<SlowestMoment> moments;
    for (int station = 0; station < outlook.value.cols(); ++station) {
        if (outlook.value.col(station).array().isNaN().all())
            continue;
        Index ahead = 0;
        const double speed = outlook.value.col(station).minCoeff<Eigen::PropagateNumbers>(&ahead);
        const Step step = history.end() + static_cast<int>(ahead);
        const Step before = wholePeriodsBefore(step, season, 1);
        const bool isKnown = before >= Step{0} && before < history.end();
        moments.push_back({station, step, speed, outlook.halfWidth(ahead, station), freeSpeeds[station],
                           isKnown ? history.observed(static_cast<int>(before), station) : missing});
    }
    std::ranges::stable_sort(
        moments, {}, [](const SlowestMoment& one) { return one.freeSpeed > 0 ? one.speed / one.freeSpeed : infinity; });
    return moments;
}

ResultTable slowestTable(const SpeedPlan& plan, const std::vector<SlowestMoment>& moments) {
    constexpr std::size_t mostStations = 10;
    const History& history = plan.history();
    ResultTableBuilder table({{"station", tr("Station")},
                              {"when", tr("Time")},
                              {"forecast", plan.titled(tr("Forecast")), 0},
                              {"low", tr("Low"), 0},
                              {"high", tr("High"), 0},
                              {"free_speed", tr("Free speed"), 0}});
    for (const SlowestMoment& one : std::span(moments).first(std::min(moments.size(), mostStations)))
        table.add({history.keys[one.station], history.axis().fullLabelOf(one.step), one.speed,
                   std::max(one.speed - one.halfWidth, 0.0), one.speed + one.halfWidth, one.freeSpeed});
    return table.finish("slowest_stations", tr("The slowest stations"),
                        tr("Each at its slowest moment, ranked by the share of its free speed."), Question::WhatNext,
                        Place::Leading);
}

void addSlowestLayer(const SpeedPlan& plan, const std::vector<SlowestMoment>& moments, Result& result) {
    const auto map = std::make_shared<Map>(*result.map);
    Numbers speeds(map->size(), missing);
    for (const SlowestMoment& one : moments)
        if (const int feature = findName(map->names, plan.history().keys[one.station]); feature >= 0)
            speeds[feature] = one.speed;
    map->layers.push_back(MapLayer::ofNumbers("forecast_slowest", plan.titled(tr("Lowest forecast speed")), speeds));
    result.map = map;
}

} // namespace

void addSpeedBrief(const SpeedPlan& plan, const Outlook& outlook, const Numbers& freeSpeeds, Result& result) {
    const History& history = plan.history();
    const TimeAxis axis = history.axis();
    const int week = axis.stepsIn(7 * secondsPerDay);
    const bool hasAWeek = history.steps() >= week;
    const std::vector<SlowestMoment> moments =
        slowestMoments(history, outlook, freeSpeeds, hasAWeek ? week : axis.stepsIn(secondsPerDay));
    if (moments.empty())
        return;
    const SlowestMoment& slowest = moments.front();
    const std::string& unit = plan.spec.unit;
    const auto inUnits = [&](double speed) { return formatRounded(speed) + (unit.empty() ? "" : " " + unit); };
    const std::string speed = formatWithRange(slowest.speed, std::max(slowest.speed - slowest.halfWidth, 0.0),
                                              slowest.speed + slowest.halfWidth,
                                              result.study.section<IntervalOptions>("intervals").level, unit);
    const Phrase sentence = moments.size() > 1
                                ? tr("In the next %1, traffic should be slowest at station “%2”, with %3 at %4.")
                                : tr("In the next %1, the lowest speed at station “%2” should be %3, at %4.");
    std::string answer = sentence.arg(axis.spanOf(static_cast<int>(outlook.value.rows())),
                                      history.keys[slowest.station], speed, axis.fullLabelOf(slowest.step));
    if (slowest.freeSpeed > 0)
        answer += " " + tr("Free-flowing traffic there runs at %1.").arg(inUnits(slowest.freeSpeed));
    if (!std::isnan(slowest.earlier))
        answer += " " + (hasAWeek ? tr("A week before, it ran at %1.") : tr("A day before, it ran at %1."))
                            .arg(inUnits(slowest.earlier));
    result.brief.answer = {answer};
    result.brief.exhibits = {"figure:outlook", "table:slowest_stations", "map:forecast_slowest",
                             "figure:speed_heatmap"};
    result.brief.checks = {"figure:forecast"};
    addAssumption(result, tr("The forecast does not foresee accidents or road works."));
    if (unit.empty())
        addAssumption(result, tr("Speeds are in the unit of the data, which the study does not name."), {"outlook"});
    if (moments.size() > 1)
        result.tables.push_back(slowestTable(plan, moments));
    if (result.map)
        addSlowestLayer(plan, moments, result);
}

} // namespace wayfold
