#include "engine/series/expectations.h"

namespace wayfold {
namespace {

/// A level rests on at least so many steps, since one or two are mostly noise.
constexpr int fewestLevelSteps = 4;
/// Keeps 0 / 0 at 1.
constexpr double tiny = 1e-9;

template <class Compute>
const BySeries& keptOr(std::map<Step, BySeries>& kept, Step t, const Compute& compute) {
    const Step step = std::max(t, Step{0});
    if (const auto found = kept.find(step); found != kept.end())
        return found->second;
    return kept.emplace(step, compute(step)).first->second;
}

/// G × (seen + c) / (G × usual + c), where G is the ratio of all series together.
BySeries leaningOnAll(const BySeries& seen, const BySeries& usual, double damping) {
    constexpr double largestRise = 100; // More comes only from dividing by nearly nothing.
    const double ofAll = (std::max(seen.sum(), 0.0) + tiny) / (std::max(usual.sum(), 0.0) + tiny);
    const double plausible = std::min(ofAll, largestRise);
    return plausible * dampedRatio(seen, plausible * usual, damping);
}

} // namespace

BySeries dampedRatio(const BySeries& seen, const BySeries& usual, double damping) {
    const double atLeastTiny = std::max(damping, tiny);
    return (seen.max(0) + atLeastTiny) / (usual.max(0) + atLeastTiny);
}

BySeries aroundEach(const Graph& graph, const BySeries& values) {
    BySeries means = values;
    for (int series = 0; series < graph.size(); ++series) {
        double sum = 0;
        double weight = 0;
        for (std::size_t i = 0; i < graph.neighbours[series].size(); ++i) {
            sum += graph.weights[series][i] * values[graph.neighbours[series][i]];
            weight += graph.weights[series][i];
        }
        if (weight > 0)
            means[series] = sum / weight;
    }
    return means;
}

const BySeries& Expectations::profile(Step t) {
    return keptOr(profiles_, t,
                  [&](Step step) { return UsualValue::profile(history_, step).ofAll(seen(step - history_.horizon)); });
}

const BySeries& Expectations::similar(Step t) {
    return keptOr(similar_, t,
                  [&](Step step) { return UsualValue::ofSimilarDays(history_, step).ofAll(profile(step)); });
}

const BySeries& Expectations::recentDays(Step t) {
    return keptOr(recentDays_, t,
                  [&](Step step) { return UsualValue::ofRecentSeasons(history_, step).ofAll(profile(step)); });
}

const BySeries& Expectations::referenceFor(Step t, const SpecialDay& day) {
    if (day.isOwn)
        return profile(t);
    const int sinceSunday = (Time().daysLater(day.day).weekday() + 1) % 7;
    const Step sunday = t - sinceSunday * axis_.stepsIn(secondsPerDay);
    if (sunday >= 0)
        return profile(sunday);
    const Step nextSunday = sunday + axis_.stepsIn(7 * secondsPerDay);
    return profile(nextSunday < history_.trainingSteps ? nextSunday : t);
}

/// reference × Σ w seen / Σ w reference over the other days of its kind at this time of day.
BySeries Expectations::ofHoliday(Step t, const SpecialDay& day) {
    constexpr double weightOfItsName = 12;    // The same holiday counts as much as a year's other holidays together.
    constexpr double weightOfReference = 0.5; // It decides where there is no other holiday, and yields to a single one.
    constexpr double holidayDamping = 0.3;    // Above the usual share, since a series has had few holidays.
    const BySeries reference = referenceFor(t, day);
    BySeries seenSum = weightOfReference * reference;
    BySeries referenceSum = seenSum;
    for (const SpecialDay& other : history_.holidays.all()) {
        const double position = std::round(axis_.positionOf(axis_.timeOf(t).daysLater(other.day - day.day)));
        if (other.isOwn != day.isOwn || position < 0 || position >= history_.steps())
            continue;
        const Step then{static_cast<int>(position)};
        if (!history_.mayKnow(then, t))
            continue;
        const BySeries values = history_.observed.row(then);
        const double weight = other.name == day.name ? weightOfItsName : 1;
        seenSum += weight * values.isNaN().select(0, values);
        referenceSum += weight * values.isNaN().select(0, referenceFor(then, other));
    }
    return reference * leaningOnAll(seenSum, referenceSum, holidayDamping * reference.mean());
}

const BySeries& Expectations::ofTheDay(Step t) {
    const SpecialDay* day = history_.holidays.on(history_.timeOf(std::max<int>(t, 0)));
    return day ? keptOr(ofTheDay_, t, [&](Step step) { return ofHoliday(step, *day); }) : profile(t);
}

BySeries Expectations::holidayFactor(Step t) {
    constexpr double slightDamping = 0.01; // ofTheDay() is damped already; this only guards against empty series.
    return dampedRatio(ofTheDay(t), profile(t), slightDamping * profile(t).mean());
}

const Expectations::Sums& Expectations::sumsUpTo(Step known, int span) {
    Sums& sums = sums_[span];
    const auto add = [&](Step t, double sign) {
        if (t < 0 || history_.isHoliday(t))
            return;
        const BySeries& usual = profile(t);
        for (Index series = 0; series < usual.size(); ++series) {
            if (const double value = history_.observed(t, series); !std::isnan(value)) {
                sums.seen[series] += sign * value;
                sums.usual[series] += sign * usual[series];
            }
        }
    };
    // Sliding starts anew at fixed steps, so that the rounding does not depend on what was asked before.
    const Step anchor = known - known % span;
    if (sums.last < anchor || sums.last > known) {
        sums = {anchor, BySeries::Zero(history_.zones()), BySeries::Zero(history_.zones())};
        for (Step t = anchor - span + 1; t <= anchor; ++t)
            add(t, 1);
    }
    while (sums.last < known) {
        ++sums.last;
        add(sums.last, 1);
        add(sums.last - span, -1);
    }
    return sums;
}

BySeries Expectations::levelRatio(Step known, int steps) {
    const int span = std::max(steps, fewestLevelSteps);
    const Step last = std::max(known, Step{0});
    const int longest = std::max(span, axis_.longestSeason());
    const Sums whole = sumsUpTo(last, longest);
    if (span == longest)
        return leaningOnAll(whole.seen, whole.usual, whole.seen.mean() / longest);
    // A little of the longest season stands in where the span is all holidays and gaps, and hardly counts otherwise.
    constexpr double borrowedShare = 0.02;
    const double borrowed = borrowedShare * span / longest;
    const Sums& own = sumsUpTo(last, span);
    return leaningOnAll(own.seen + borrowed * whole.seen, own.usual + borrowed * whole.usual,
                        (own.seen + borrowed * whole.seen).mean() / span);
}

const BySeries& Expectations::level(Step t) {
    return keptOr(levels_, t, [&](Step step) -> BySeries {
        const Step known = step - history_.horizon;
        BySeries logRatio = levelRatio(known, axis_.shortestSeason()).log();
        if (2 * history_.horizon >= axis_.shortestSeason())
            logRatio = (logRatio + levelRatio(known, axis_.longestSeason()).log()) / 2;
        // x³ / (x² + s²) is nearly 0 within the usual swing s, and nearly x far beyond it.
        constexpr double usualSwing = 0.3;
        return (logRatio.cube() / (logRatio.square() + usualSwing * usualSwing)).exp();
    });
}

BySeries Expectations::typical(Step t) {
    const Step last = std::max(t - history_.horizon, Step{0});
    const int span = std::max(axis_.longestSeason(), fewestLevelSteps);
    const BySeries& now = level(t);
    return now * sumsUpTo(last, span).usual.max(0) / std::min<int>(span, last + 1);
}

} // namespace wayfold
