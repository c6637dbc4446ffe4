#include "engine/learn/series/usual_counts.h"

#include "engine/core/dates.h"
#include "engine/learn/series/similar_days.h"

namespace wayfold {
namespace {

constexpr int fewestLevelSteps = 4;

template <class Compute>
const ByZone& keptOr(std::map<int, ByZone>& kept, int t, const Compute& compute) {
    const int step = std::max(t, 0);
    if (const auto found = kept.find(step); found != kept.end())
        return found->second;
    return kept.emplace(step, compute(step)).first->second;
}

/// G × (seen + c) / (G × usual + c), where G is the ratio of all zones together.
ByZone leaningOnAll(const ByZone& seen, const ByZone& usual, double damping) {
    constexpr double tiny = 1e-9;
    const double ofAll = (std::max(seen.sum(), 0.0) + tiny) / (std::max(usual.sum(), 0.0) + tiny);
    const double plausible = std::min(ofAll, 100.0);
    return plausible * dampedRatio(seen, plausible * usual, damping);
}

} // namespace

ByZone dampedRatio(const ByZone& seen, const ByZone& usual, double damping) {
    const double atLeastTiny = std::max(damping, 1e-9);
    return (seen.max(0) + atLeastTiny) / (usual.max(0) + atLeastTiny);
}

ByZone UsualCounts::meanOrProfile(const Rows& steps, int t) const {
    ByZone means(history_.zones());
    for (int zone = 0; zone < history_.zones(); ++zone) {
        const double mean = history_.meanAt(steps, zone);
        means[zone] = std::isnan(mean) ? history_.profile(t, zone) : mean;
    }
    return means;
}

const ByZone& UsualCounts::profile(int t) {
    return keptOr(profiles_, t, [&](int step) {
        Rows steps = history_.profileSteps(step, history_.week());
        return meanOrProfile(steps.empty() ? history_.profileSteps(step, history_.day()) : steps, step);
    });
}

const ByZone& UsualCounts::similar(int t) {
    return keptOr(similar_, t, [&](int step) { return meanOrProfile(similarSteps(history_, step), step); });
}

const ByZone& UsualCounts::recentDays(int t) {
    return keptOr(recentDays_, t, [&](int step) {
        const int day = history_.day();
        const int latest = step - (history_.horizon + day - 1) / day * day;
        Rows steps;
        for (int other = latest; other >= 0 && other > latest - 7 * day; other -= day)
            if (!history_.isHoliday(other))
                steps.push_back(other);
        return meanOrProfile(steps, step);
    });
}

const ByZone& UsualCounts::referenceFor(int t, const SpecialDay& day) {
    const int sinceSunday = (day.day + 4) % 7; // 1970 began on a Thursday.
    const int sunday = t - sinceSunday * history_.day();
    if (day.isOwn)
        return profile(t);
    if (sunday >= 0)
        return profile(sunday);
    return profile(sunday + history_.week() < history_.trainingSteps ? sunday + history_.week() : t);
}

/// reference × Σ w seen / Σ w reference over the other days of its kind at this time of day. Those of the same name
/// weigh most. The reference itself counts as half a day, for when there are none.
ByZone UsualCounts::ofHoliday(int t, const SpecialDay& day) {
    constexpr double weightOfItsName = 12;
    const ByZone reference = referenceFor(t, day);
    ByZone seenSum = 0.5 * reference;
    ByZone referenceSum = seenSum;
    for (const SpecialDay& other : history_.holidays.all()) {
        const auto step = t + std::lround((other.day - day.day) * secondsPerDay / history_.step);
        if (other.isOwn != day.isOwn || step < 0 || step >= history_.steps())
            continue;
        const auto then = static_cast<int>(step);
        if (!history_.mayKnow(then, t))
            continue;
        const ByZone counts = history_.observed.row(then);
        const double weight = other.name == day.name ? weightOfItsName : 1;
        seenSum += weight * counts.isNaN().select(0, counts);
        referenceSum += weight * counts.isNaN().select(0, referenceFor(then, other));
    }
    return reference * leaningOnAll(seenSum, referenceSum, 0.3 * reference.mean());
}

const ByZone& UsualCounts::ofTheDay(int t) {
    const SpecialDay* day = history_.holidays.on(history_.timeOf(std::max(t, 0)));
    return day ? keptOr(ofTheDay_, t, [&](int step) { return ofHoliday(step, *day); }) : profile(t);
}

const UsualCounts::Sums& UsualCounts::sumsUpTo(int known, int span) {
    Sums& sums = sums_[span];
    const auto add = [&](int t, double sign) {
        if (t < 0 || history_.isHoliday(t))
            return;
        const ByZone counts = history_.observed.row(t);
        sums.seen += sign * counts.isNaN().select(0, counts);
        sums.usual += sign * counts.isNaN().select(0, profile(t));
    };
    // Sliding starts anew at fixed steps, so that the rounding does not depend on what was asked before.
    const int anchor = known - known % span;
    if (sums.last < anchor || sums.last > known) {
        sums = {anchor, ByZone::Zero(history_.zones()), ByZone::Zero(history_.zones())};
        for (int t = anchor - span + 1; t <= anchor; ++t)
            add(t, 1);
    }
    while (sums.last < known) {
        ++sums.last;
        add(sums.last, 1);
        add(sums.last - span, -1);
    }
    return sums;
}

ByZone UsualCounts::levelRatio(int known, int steps) {
    const int span = std::max(steps, fewestLevelSteps);
    const int last = std::max(known, 0);
    const int longest = std::max(span, history_.week());
    const Sums week = sumsUpTo(last, longest);
    ByZone ofWeek = leaningOnAll(week.seen, week.usual, week.seen.mean() / longest);
    if (span == longest)
        return ofWeek;
    // A little of the week stands in where the span is all holidays and gaps.
    const double borrowed = 0.02 * span / longest;
    const Sums& own = sumsUpTo(last, span);
    return leaningOnAll(own.seen + borrowed * week.seen, own.usual + borrowed * week.usual,
                        (own.seen + borrowed * week.seen).mean() / span);
}

const ByZone& UsualCounts::level(int t) {
    return keptOr(levels_, t, [&](int step) -> ByZone {
        const int known = step - history_.horizon;
        ByZone logRatio = levelRatio(known, history_.day()).log();
        if (2 * history_.horizon >= history_.day())
            logRatio = (logRatio + levelRatio(known, history_.week()).log()) / 2;
        // x³ / (x² + s²) is nearly 0 within the usual swing s, and nearly x far beyond it.
        constexpr double usualSwing = 0.3;
        return (logRatio.cube() / (logRatio.square() + usualSwing * usualSwing)).exp();
    });
}

ByZone UsualCounts::typicalCount(int t) {
    const int last = std::max(t - history_.horizon, 0);
    const int span = std::max(history_.week(), fewestLevelSteps);
    const ByZone& now = level(t);
    return now * sumsUpTo(last, span).usual.max(0) / std::min(span, last + 1);
}

ByZone UsualCounts::holidayFactor(int t) {
    return dampedRatio(ofTheDay(t), profile(t), 0.01 * profile(t).mean());
}

} // namespace wayfold
