#include "engine/series/time_axis.h"

#include "engine/core/text.h"

#include <algorithm>
#include <chrono>

namespace wayfold {

Time TimeAxis::timeOf(Step step) const {
    if (months_ == 0)
        return {start_.seconds + static_cast<int>(step) * seconds_};
    using namespace std::chrono;
    const year_month_day first{sys_days{days{start_.day()}}};
    const year_month month = first.year() / first.month() + months{step * months_};
    return Time().daysLater(static_cast<int>(sys_days{month / 1}.time_since_epoch().count()));
}

Numbers TimeAxis::timesBefore(Step end) const {
    Numbers times;
    for (Step step{0}; step < end; ++step)
        times.push_back(timeOf(step).seconds);
    return times;
}

double TimeAxis::positionOf(Time time) const {
    const double ifEven = (time.seconds - timeOf(Step{0}).seconds) / seconds_;
    if (months_ == 0)
        return ifEven;
    // Months stray from their mean length by less than a step.
    Step step{static_cast<int>(std::floor(ifEven)) - 1};
    while (timeOf(step + 1).seconds <= time.seconds)
        ++step;
    const double begins = timeOf(step).seconds;
    return static_cast<int>(step) + (time.seconds - begins) / (timeOf(step + 1).seconds - begins);
}

std::string TimeAxis::labelOf(Step step) const {
    const double time = timeOf(step).seconds;
    return seconds_ >= secondsPerDay ? fullLabelOf(step) : formatDayAndMonth(time) + " " + formatClock(time);
}

std::string TimeAxis::fullLabelOf(Step step) const {
    const Time time = timeOf(step);
    if (months_ == 0)
        return seconds_ >= secondsPerDay ? formatDate(time.seconds) : formatMinute(time.seconds);
    std::string year = std::to_string(time.year());
    const int monthsBefore = time.month() - 1;
    if (months_ % 12 == 0 && monthsBefore == 0)
        return year;
    if (months_ == 3 && monthsBefore % 3 == 0)
        return tr("Q%1 %2").arg(monthsBefore / 3 + 1, year);
    return formatShortMonth(time.month()) + " " + year;
}

std::string TimeAxis::spanOf(int steps) const {
    return StepLength{steps * seconds_, steps * months_}.label();
}

int TimeAxis::stepsIn(double seconds) const {
    return std::max(1, static_cast<int>(std::lround(seconds / seconds_)));
}

std::vector<int> TimeAxis::seasonLengths() const {
    std::vector<int> lengths;
    for (const Season& season : seasons())
        lengths.insert(lengths.begin(), stepsIn(season.seconds));
    return lengths;
}

} // namespace wayfold
