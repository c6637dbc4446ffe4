#include "engine/series/series_past.h"

#include <numeric>

namespace wayfold {
namespace {

constexpr int usualSeasons = 4;
constexpr auto anyStep = [](int /*step*/) { return true; };

} // namespace

double FewNumbers::mean() const {
    return size_ == 0 ? missing : std::accumulate(values_.begin(), values_.begin() + size_, 0.0) / size_;
}

double FewNumbers::median() const {
    if (size_ == 0)
        return missing;
    std::array<double, most> rising = values_;
    std::sort(rising.begin(), rising.begin() + std::min(size_, most));
    return (rising[(size_ - 1) / 2] + rising[size_ / 2]) / 2;
}

double SeriesPast::RunningSum::over(int last, int span) const {
    return last < 0 ? 0 : sums_[last + 1] - sums_[std::max(last + 1 - span, 0)];
}

template <class Wanted, class Take>
void SeriesPast::forEarlier(int step, Step known, int period, int count, const Wanted& isWanted,
                            const Take& take) const {
    constexpr int mostPassedOver = 26; // Older values say little.
    int passedOver = 0;
    int other = wholePeriodsBefore(Step{step}, period, std::max(Step{step} - known, 1));
    for (; other >= 0 && count > 0 && passedOver < mostPassedOver; other -= period) {
        if (!isOrdinary(other) || !isWanted(other)) {
            ++passedOver;
            continue;
        }
        take(other);
        --count;
    }
}

SeriesPast::SeriesPast(const History& history, const StepCalendar& calendar, SeasonLengths seasons, SeriesId series)
    : calendar_(calendar), seasons_(seasons), seen_(toNumbers(history.observed.col(series))) {
    for (int step = 0; step < history.steps(); ++step)
        append(step);
}

void SeriesPast::append(int step) {
    const Step before{step - 1};
    const int earlier = step > 0 ? latestSteps_.back() : -1;
    latestSteps_.push_back(std::isnan(seen_[step]) ? earlier : step);
    const double value = isOrdinary(step) ? seen_[step] : orElse(usualFor(step, before), seen_[step]);
    ordinary_.push_back(value);
    values_.append(value);
    counts_.append(std::isnan(value) ? 0 : 1);

    const double shape = isOrdinary(step) ? shapeOf(step, before, usualSeasons) * holidayFactor(step, before) : missing;
    shapedValues_.append(std::isnan(shape) ? 0 : value);
    shapes_.append(shape);
    const double change = isOrdinary(step) ? std::abs(value - ordinaryAt(step - seasons_.main)) : missing;
    changes_.append(change);
    changeCounts_.append(std::isnan(change) ? 0 : 1);
}

double SeriesPast::latest(Step known) const {
    return known < 0 ? missing : at(latestSteps_[known]);
}

double SeriesPast::meanOf(int last, int span) const {
    const double count = counts_.over(last, span);
    return count > 0 ? values_.over(last, span) / count : missing;
}

FewNumbers SeriesPast::lastSeasons(int step, Step known, int count) const {
    FewNumbers values;
    forEarlier(step, known, seasons_.main, count, anyStep, [&](int other) { values.add(seen_[other]); });
    return values;
}

FewNumbers SeriesPast::lastSimilarDays(int step, Step known, int count) const {
    FewNumbers values;
    const auto isSimilar = [&](int other) { return calendar_.dayOf(other).isFree == calendar_.dayOf(step).isFree; };
    if (calendar_.hasDays())
        forEarlier(step, known, std::max(seasons_.day, 1), count, isSimilar,
                   [&](int other) { values.add(seen_[other]); });
    return values;
}

double SeriesPast::usualFor(int step, Step known) const {
    FewNumbers values = lastSeasons(step, known, usualSeasons);
    if (values.size() == 0)
        values = lastSimilarDays(step, known, usualSeasons);
    if (values.size() == 0 && seasons_.day > 0)
        forEarlier(step, known, seasons_.day, usualSeasons, anyStep, [&](int other) { values.add(seen_[other]); });
    return orElse(values.median(), latest(known));
}

double SeriesPast::shapeOf(int step, Step known, int count) const {
    const int season = seasons_.main;
    FewNumbers shapes;
    forEarlier(step, known, season, count, anyStep, [&](int other) {
        // A season that is centred on the step leaves the trend out.
        const int last = std::min<int>(std::max(other + season / 2, season - 1), known);
        if (const double level = meanOf(last, season); level > 0 && counts_.over(last, season) == season)
            shapes.add(seen_[other] / level);
    });
    return shapes.median();
}

double SeriesPast::shapeOfWorkingDays(int step, Step known, int count) const {
    FewNumbers shapes;
    for (int weekday = 0; weekday < 5; ++weekday)
        if (const int other = calendar_.onWeekday(step, weekday); other >= 0)
            shapes.add(shapeOf(other + seasons_.main, known, count));
    return shapes.mean();
}

double SeriesPast::levelOf(Step known, int span) const {
    constexpr double leastShape = 0.1; // Steps that are usually nearly empty say nothing of the level.
    const double shape = shapes_.over(known, span);
    return shape > leastShape * span ? shapedValues_.over(known, span) / shape : missing;
}

double SeriesPast::swingAt(Step known) const {
    const int span = std::max(3 * seasons_.main, 28);
    const double count = changeCounts_.over(known, span);
    return count > 0 ? changes_.over(known, span) / count : missing;
}

/// A weighted mean of seen / usual on the earlier days of its kind, and of a first guess: that a holiday is a Sunday.
double SeriesPast::holidayFactor(int step, Step known) const {
    const StepCalendar::Day& day = calendar_.dayOf(step);
    if (day.kind < 0)
        return 1;
    const auto referenceFor = [&](int other, Step then) {
        return orElse(day.isDayOff() ? lastSimilarDays(other, then, 15).median() : missing, usualFor(other, then));
    };
    const double reference = referenceFor(step, known);
    const double quiet = 0.02 * meanOf(known, seasons_.main) + 1e-9;
    double firstGuess = 1;
    if (const int sunday = calendar_.onWeekday(step, 6); day.isHoliday() && !day.isOwn && sunday >= 0)
        firstGuess = (usualFor(sunday, known) + quiet) / (reference + quiet);

    const double trustInGuess = day.isHoliday() ? 0.1 : 0.5;
    double sum = trustInGuess * firstGuess;
    double weights = trustInGuess;
    double weight = 1;
    const Rows& alike = calendar_.stepsOfKind(day.kind);
    for (auto other = std::ranges::upper_bound(alike, static_cast<int>(known));
         other != alike.begin() && weight > 0.1;) {
        const int then = *--other;
        if (calendar_.dayOf(then).slot != day.slot)
            continue;
        const double quietThen = 0.02 * meanOf(then - 1, seasons_.main) + 1e-9;
        const double factor = (seen_[then] + quietThen) / (referenceFor(then, Step{then - 1}) + quietThen);
        if (std::isnan(factor))
            continue;
        constexpr double largest = 5; // More comes from a reopening, and not from the day.
        sum += weight * std::min(factor, largest);
        weights += weight;
        weight *= day.isOwn ? 0.8 : 0.6;
    }
    return orElse(sum / weights * (reference + quiet) / (usualFor(step, known) + quiet), 1);
}

bool SeriesPast::isShut(int step, Step known) const {
    constexpr double busy = 5; // Four zeros in a row are then no chance.
    if (calendar_.dayOf(step).isHoliday() || !(meanOf(known, seasons_.main) >= busy))
        return false;
    const FewNumbers before = lastSeasons(step, known, usualSeasons);
    return before.size() >= 2 && before.mean() == 0 && !(lastSimilarDays(step, known, usualSeasons).median() > 0);
}

} // namespace wayfold
