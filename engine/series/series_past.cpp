#include "engine/series/series_past.h"

#include <numeric>

namespace wayfold {
namespace {

constexpr int usualSeasons = 4;
/// Where a step has so many trips on average, four zeros in a row are no chance.
constexpr double busy = 5;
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

double SeriesPast::referenceFor(int step, Step known) const {
    const double ofWorkingDays = calendar_.dayOf(step).isDayOff() ? lastSimilarDays(step, known, 15).median() : missing;
    const double quiet = 0.02 * meanOf(known, seasons_.main) + 1e-9;
    return orElse(ofWorkingDays, usualFor(step, known)) + quiet;
}

double SeriesPast::factorOfKind(int kind, int slot, Step known, double guess) const {
    const Rows& alike = calendar_.stepsOfKind(kind);
    const StepCalendar::Day& day = calendar_.dayOf(alike.front());
    double weights = day.isHoliday() ? 0.1 : 0.5;
    double sum = weights * guess;
    double weight = 1;
    for (auto other = std::ranges::upper_bound(alike, known); other != alike.begin() && weight > 0.1;) {
        const int then = *--other;
        if (calendar_.dayOf(then).slot != slot)
            continue;
        const double quiet = 0.02 * meanOf(then - 1, seasons_.main) + 1e-9;
        const double factor = (seen_[then] + quiet) / referenceFor(then, Step{then - 1});
        if (std::isnan(factor))
            continue;
        constexpr double largest = 5; // More comes from a reopening, and not from the day.
        sum += weight * std::min(factor, largest);
        weights += weight;
        weight *= day.isOwn ? 0.8 : 0.6;
    }
    return sum / weights;
}

/// The first guess is that a holiday is like a Sunday, or like the days that stood in for it or that it stands in for.
/// One that has emptied a weekend is quieter still.
double SeriesPast::holidayFactor(int step, Step known) const {
    constexpr double markedDrop = 0.8;
    const StepCalendar::Day& day = calendar_.dayOf(step);
    if (day.kind < 0)
        return 1;
    const double quiet = 0.02 * meanOf(known, seasons_.main) + 1e-9;
    const double reference = referenceFor(step, known);
    double guess = 1;
    if (const int sunday = calendar_.onWeekday(step, 6); day.isHoliday() && !day.isOwn && sunday >= 0)
        guess = (usualFor(sunday, known) + quiet) / reference;
    if (day.isDayOff()) {
        const auto factorWhen = [&](bool isFree, bool standsIn, double otherwise) {
            const int kind = calendar_.kindInOtherYears(day, isFree, standsIn);
            return kind < 0 ? otherwise : factorOfKind(kind, day.slot, known, otherwise);
        };
        const double asSunday = guess;
        guess = factorWhen(false, !day.standsIn, guess);
        if (const double atWeekends = factorWhen(true, false, 1); atWeekends < markedDrop && !day.standsIn)
            guess = std::min(guess, asSunday * atWeekends);
    }
    return orElse(factorOfKind(day.kind, day.slot, known, guess) * reference / (usualFor(step, known) + quiet), 1);
}

/// It was zero for four weeks on end around this date in both of the last two years, and opened again.
bool SeriesPast::isOutOfSeason(int step, Step known) const {
    const int span = 4 * seasons_.main;
    const int lastYear = step - seasons_.year;
    if (seasons_.year == 0 || lastYear + span > known || lastYear < seasons_.year ||
        !(meanOf(known, seasons_.year) >= busy))
        return false;
    const auto wasClosed = [&](int then) { return meanOf(then, span) == 0 || meanOf(then + span - 1, span) == 0; };
    return wasClosed(lastYear) && wasClosed(lastYear - seasons_.year) && meanOf(lastYear - 1, seasons_.year) > 0;
}

bool SeriesPast::isResting(Step known) const {
    const double overTheYear = meanOf(known, seasons_.year);
    const auto isQuietAt = [&](int last) { return meanOf(last, seasons_.main) < 0.02 * overTheYear; };
    return seasons_.year > 0 && overTheYear >= busy && isQuietAt(known) && isQuietAt(known - seasons_.year);
}

bool SeriesPast::isShut(int step, Step known) const {
    if (isOutOfSeason(step, known))
        return true;
    if (calendar_.dayOf(step).isHoliday() || !(meanOf(known, seasons_.main) >= busy))
        return false;
    const FewNumbers before = lastSeasons(step, known, usualSeasons);
    return before.size() >= 2 && before.mean() == 0 && !(lastSimilarDays(step, known, usualSeasons).median() > 0);
}

} // namespace wayfold
