#include "engine/core/dates.h"
#include "engine/kinds/speed/views.h"
#include "engine/result/brief.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// The first steps of the whole days on which most speeds are known.
Rows daysOf(const Detectors& detectors, int station, int stepsOfADay) {
    return rowsWhere(detectors.steps() - stepsOfADay + 1, [&](int step) {
        return std::fmod(detectors.timeOf(step), secondsPerDay) < detectors.step &&
               detectors.speeds.col(station).segment(step, stepsOfADay).array().isNaN().count() <= stepsOfADay / 10;
    });
}

/// The day whose speeds are nearest to the median of all days at each time.
int typicalAmong(const Rows& days, const Vector& speeds, int stepsOfADay) {
    const Vector usual = toVector(transformed(allRows(stepsOfADay), [&](int step) {
        return median(transformed(days, [&](int first) { return speeds[first + step]; }));
    }));
    const Numbers gaps = transformed(days, [&](int first) {
        return mean(withoutMissing(toNumbers((speeds.segment(first, stepsOfADay) - usual).cwiseAbs())));
    });
    return days[risingOrder(gaps).front()];
}

} // namespace

void addTypicalDay(const SpeedPlan& plan, Result& result) {
    const Detectors& detectors = plan.detectors;
    const auto stepsOfADay = static_cast<int>(secondsPerDay / detectors.step);
    if (detectors.volumes.size() == 0 || stepsOfADay < 12 || !plan.inputs)
        return;
    const int station = std::ranges::max(plan.inputs->targets(), {}, [&](int one) {
        return toVector(withoutMissing(toNumbers(detectors.volumes.col(one)))).sum();
    });
    const Rows days = daysOf(detectors, station, stepsOfADay);
    if (days.empty())
        return;
    const int first = typicalAmong(days, detectors.speeds.col(station), stepsOfADay);
    const Numbers hours = transformed(allRows(stepsOfADay), [&](int step) {
        return std::fmod(detectors.timeOf(first + step), secondsPerDay) / secondsPerHour;
    });
    const Vector speeds = detectors.speeds.col(station).segment(first, stepsOfADay);
    const Vector volumes = detectors.volumes.col(station).segment(first, stepsOfADay);
    Index slowest = 0;
    speeds.minCoeff<Eigen::PropagateNumbers>(&slowest);
    result.figures.push_back(
        {.id = "typical_day",
         .title = tr("Speed and volume on a typical day"),
         .caption =
             tr("Station %1, the busiest that is forecast, on %2. Of its days, this is the nearest to the median.")
                 .arg(detectors.stations[station], formatDate(detectors.timeOf(first))),
         .panels =
             {{.x = {{}, 0, 24},
               .y = {plan.titled(tr("Speed")), 0},
               .series = {{.name = tr("Speed"), .colour = 0, .x = hours, .y = toNumbers(speeds), .inLegend = false}}},
              {.x = {tr("Hour of the day"), 0, 24},
               .y = {tr("Vehicles in a step"), 0},
               .series =
                   {{.name = tr("Volume"), .colour = 1, .x = hours, .y = toNumbers(volumes), .inLegend = false}}}},
         .sharedX = true,
         .summary =
             tr("The speed is lowest at %1, with %2.")
                 .arg(formatClock(detectors.timeOf(first + static_cast<int>(slowest))), formatRounded(speeds[slowest])),
         .question = Question::WhereAndWhen});
}

} // namespace wayfold
