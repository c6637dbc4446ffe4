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

Need needOf(double start, double end, const Stretches& stretches, const ClosingHours& closed) {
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

void noteIntervals(const Stretches& stretches, const ClosingHours& closed, Health& health) {
    if (stretches.size() > 1)
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("The counts' interval changes from %1 to %2 minutes at %3. Each step sums all its counts.")
                            .arg(stretches[0].interval / secondsPerMinute, stretches[1].interval / secondsPerMinute,
                                 formatMinute(stretches[1].from)),
             .field = "demand.time"});
    if (closed.hours() > 0)
        health.push_back(
            {.message = tr("For %1 hours of every day there is never a row. They count as closed, and so as zero.")
                            .arg(closed.hours())});
}

} // namespace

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
void markIncompleteSteps(const History& history, const RecordTimes& times, Tally& tally, Health& health) {
    const Stretches stretches = times.all().size() > 1 ? times.stretches() : Stretches{{0, history.step}};
    const auto [finest, coarsest] = std::ranges::minmax(transformed(stretches, &RecordTimes::Stretch::interval));
    if (finest > history.step)
        throw InputError(
            tr("The counts are %1 minutes apart, so the step cannot be shorter.").arg(finest / secondsPerMinute),
            "demand.step");
    const ClosingHours closed(times, coarsest);
    noteIntervals(stretches, closed, health);
    const auto isRecorded = (tally.counts.colwise().sum().array() > 0).eval();
    for (int t = 0; t < tally.sums.rows(); ++t) {
        const Need need = needOf(history.timeOf(t), history.timeOf(t + 1), stretches, closed);
        for (Index zone = 0; zone < tally.sums.cols(); ++zone) {
            const double present = tally.counts(t, zone);
            double& sum = tally.sums(t, zone);
            if (need.isClosed && isRecorded[zone])
                continue;
            if (need.records == 0 || present < need.records)
                sum = missing;
            else if (need.isExact)
                sum *= need.records / present;
        }
    }
}

} // namespace wayfold
