#include "engine/series/usual_value.h"

namespace wayfold {
namespace {

Rows stepsOnOtherDays(const History& training, Time time, bool ofItsKind) {
    constexpr int reach = 28; // Four of each weekday on either side.
    const TimeAxis axis = training.axis();
    const int lastKnownDay = axis.timeOf(training.end() - 1).day();
    const int firstDay = std::max(axis.timeOf(Step{0}).day(), std::min(time.day(), lastKnownDay) - reach);
    const int lastDay = std::min(lastKnownDay, time.day() + reach);
    Rows steps;
    for (int day = firstDay; day <= lastDay; ++day) {
        const Time then = time.daysLater(day - time.day());
        if (day == time.day() || (ofItsKind && freeDays.holds(then) != freeDays.holds(time)))
            continue;
        const Rows around = stepsAround(axis.stepNearest(then), 1, 1, [&](Step step) {
            return step >= 0 && step < training.end() && axis.timeOf(step).day() != time.day();
        });
        steps.insert(steps.end(), around.begin(), around.end());
    }
    return steps;
}

} // namespace

UsualValue UsualValue::profile(const History& history, Step step) {
    std::vector<Rule> rules;
    for (const int season : history.axis().seasonLengths())
        rules.emplace_back([&history, step, season] { return history.profileSteps(step, season); });
    return {history.observed, std::move(rules)};
}

UsualValue UsualValue::ofSimilarDays(const History& history, Step step) {
    const auto rule = [&history, step] {
        constexpr int reach = 21; // Three of each weekday on either side.
        const TimeAxis axis = history.axis();
        const bool isWeekend = freeEvenings.holds(axis.timeOf(step));
        return stepsAround(step, axis.stepsIn(secondsPerDay), reach, [&](Step other) {
            return history.mayKnow(other, step) && !history.isHoliday(other) &&
                   freeEvenings.holds(axis.timeOf(other)) == isWeekend;
        });
    };
    return {history.observed, {rule}};
}

UsualValue UsualValue::ofRecentSeasons(const History& history, Step step) {
    const auto rule = [&history, step] {
        constexpr int seasons = 7; // Of days, one of each weekday.
        const int season = history.axis().shortestSeason();
        const Step latest = wholePeriodsBefore(step, season, history.horizon);
        Rows steps;
        for (int back = 0; back < seasons; ++back)
            if (const Step other = latest - back * season; other >= 0 && !history.isHoliday(other))
                steps.push_back(other);
        return steps;
    };
    return {history.observed, {rule}};
}

UsualValue UsualValue::ofTrainingDays(const History& training, Time time) {
    return {training.observed,
            {[&training, time] { return stepsOnOtherDays(training, time, true); },
             [&training, time] { return stepsOnOtherDays(training, time, false); }}};
}

double UsualValue::of(SeriesId series, double fallback) {
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
        if (rule == steps_.size())
            steps_.push_back(rules_[rule]());
        double sum = 0;
        int count = 0;
        for (const int step : steps_[rule]) {
            if (const double value = values_(step, series); !std::isnan(value)) {
                sum += value;
                ++count;
            }
        }
        if (count > 0)
            return sum / count;
    }
    return fallback;
}

/// Most series have a value at each step of the first rule, and need no more than their mean.
BySeries UsualValue::ofAll(BySeries fallbacks) {
    if (rules_.empty())
        return fallbacks;
    if (steps_.empty())
        steps_.push_back(rules_.front()());
    const Rows first = steps_.front();
    const Index stride = values_.rows();
    const double* values = values_.data();
    const auto count = static_cast<double>(first.size());
    for (int series = 0; series < fallbacks.size(); ++series, values += stride) {
        double sum = 0;
        for (const int step : first)
            sum += values[step];
        const double mean = sum / count;
        fallbacks[series] = std::isnan(mean) ? of(SeriesId{series}, fallbacks[series]) : mean;
    }
    return fallbacks;
}

} // namespace wayfold
