#include "engine/kinds/zones/rows/absent_rows.h"

#include <algorithm>

namespace wayfold {
namespace {

using Stretches = std::vector<RecordTimes::Stretch>;

struct Need {
    int records = 0;
    bool isClosed = false;
    /// The intervals fill the step exactly.
    bool isExact = false;
};

double intervalAt(const Stretches& stretches, double time) {
    const auto later = std::ranges::upper_bound(stretches, time, {}, &RecordTimes::Stretch::from);
    return (later == stretches.begin() ? later : later - 1)->interval;
}

/// The times at which no record is expected.
struct Closures {
    ClosingHours hours;
    ClosingDays days;

    bool holds(Time time) const { return hours.holds(time) || days.holds(time); }
};

Need needOf(double start, double end, const Stretches& stretches, const Closures& closed) {
    Need need;
    double time = start;
    while (time + intervalAt(stretches, time) <= end) {
        if (!closed.holds({time}))
            ++need.records;
        time += intervalAt(stretches, time);
    }
    need.isExact = time == end;
    need.isClosed = time > start && need.records == 0;
    return need;
}

void noteIntervals(const Stretches& stretches, const Closures& closed, Health& health) {
    if (stretches.size() > 1)
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("The counts' interval changes from %1 to %2 minutes at %3. Each step sums all its counts.")
                            .arg(stretches[0].interval / secondsPerMinute, stretches[1].interval / secondsPerMinute,
                                 formatMinute(stretches[1].from)),
             .field = "demand.time"});
    if (closed.hours.hours() > 0)
        health.push_back(
            {.message = tr("For %1 hours of every day there is never a row. They count as closed, and so as zero.")
                            .arg(closed.hours.hours())});
    if (closed.days.count() > 0)
        health.push_back(
            {.message = tr("On %1 of the 7 days of the week there is never a row. Those days count as closed.")
                            .arg(closed.days.count())});
}

std::vector<Need> needsOfSteps(const History& history, int steps, const RecordTimes& times, bool daysMayClose,
                               Health& health) {
    const bool hasOneTime = times.all().size() == 1;
    if (history.months > 0 && (hasOneTime || times.spacing().months > 0)) {
        const Need ofEach{.records = hasOneTime ? 1 : history.months / times.spacing().months, .isExact = true};
        return std::vector(steps, ofEach);
    }
    const Stretches stretches = hasOneTime ? Stretches{{0, history.step}} : times.stretches();
    const double coarsest = std::ranges::max(transformed(stretches, &RecordTimes::Stretch::interval));
    const Closures closed{ClosingHours(times, coarsest), daysMayClose ? ClosingDays(times) : ClosingDays()};
    noteIntervals(stretches, closed, health);
    return transformed(allRows(steps),
                       [&](int t) { return needOf(history.timeOf(t), history.timeOf(t + 1), stretches, closed); });
}

} // namespace

std::vector<Tally::Life> Tally::lives() const {
    std::vector<Life> all;
    for (const auto& ofZone : counts.colwise()) {
        const Rows recorded = rowsWhere(ofZone.size(), [&](int t) { return ofZone[t] > 0; });
        all.push_back(recorded.empty() ? Life() : Life{recorded.front(), recorded.back() + 1});
    }
    return all;
}

/// Never quiet: three open steps in four have trips, and 98% of those have 20 or more.
void markSilentSteps(const History& history, const RecordTimes& times, Tally& tally) {
    const ClosingHours closed(times, history.step);
    const Rows open = rowsWhere(tally.sums.rows(), [&](int t) { return !closed.holds({history.timeOf(t)}); });
    Numbers busy = pick(toNumbers(tally.sums.rowwise().sum()), open);
    std::erase(busy, 0.0);
    const bool neverQuiet = quantileOfSorted(sorted(busy), 0.02) >= 20 && 4 * busy.size() > 3 * open.size();
    if (!neverQuiet)
        return;
    for (const int t : open)
        if (tally.counts.row(t).sum() == 0)
            tally.sums.row(t).setConstant(missing);
}

/// More records than a step needs come from times that wander about its edges: sum × needed / present.
void markIncompleteSteps(const History& history, const RecordTimes& times, bool daysMayClose, Tally& tally,
                         Health& health) {
    const std::vector<Need> needs =
        needsOfSteps(history, static_cast<int>(tally.sums.rows()), times, daysMayClose, health);
    const std::vector<Tally::Life> lives = tally.lives();
    for (int t = 0; t < tally.sums.rows(); ++t) {
        const Need& need = needs[t];
        for (Index zone = 0; zone < tally.sums.cols(); ++zone) {
            const double present = tally.counts(t, zone);
            double& sum = tally.sums(t, zone);
            if (need.isClosed && lives[zone].holds(t))
                continue;
            if (need.records == 0 || present < need.records)
                sum = missing;
            else if (need.isExact)
                sum *= need.records / present;
        }
    }
}

} // namespace wayfold
