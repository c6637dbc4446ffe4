#include "engine/kinds/zones/rows/demand.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/table/series_times.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace wayfold {
namespace {

constexpr double mostCells = 20e6;

/// Of the step that holds `time`. Steps are counted from midnight on a Monday.
double stepStart(double time, double step) {
    constexpr double monday = 4 * secondsPerDay;
    return monday + std::floor((time - monday) / step) * step;
}

/// Absent rows are zeros. But where steps are never quiet, one with no row at all is a gap, such as a clock change.
/// Never quiet: three steps in four have trips, and 98% of those have 20 or more.
void markSilentSteps(const Matrix& counts, Matrix& sums) {
    Numbers busy = toNumbers(sums.rowwise().sum());
    std::erase(busy, 0.0);
    const bool neverQuiet = quantileOfSorted(sorted(busy), 0.02) >= 20 && 4 * std::ssize(busy) > 3 * sums.rows();
    if (!neverQuiet)
        return;
    for (Index t = 0; t < sums.rows(); ++t)
        if (counts.row(t).sum() == 0)
            sums.row(t).setConstant(missing);
}

/// Steps of an hour or less take the mean of both passes. A longer step rightly holds all its hours.
void averageRepeatedHours(const History& history, const std::set<double>& hours, Matrix& sums, Health& health) {
    if (history.step > secondsPerHour)
        return;
    const Rows steps = rowsWhere(sums.rows(), [&](int t) { return hours.contains(startOfHour(history.timeOf(t))); });
    for (const int t : steps)
        sums.row(t) /= 2;
    if (!steps.empty())
        health.push_back(
            {.message =
                 tr("The clocks go back, and show the hour from %1 twice. The trips of the two hours are averaged.")
                     .arg(formatMinute(history.timeOf(steps.front())))});
}

/// A change of the clocks explains repeats in its own hour alone.
void warnOfConflictingCounts(const Matrix& counts, double step, double interval, std::size_t repeatedHours,
                             Health& health) {
    const auto steps = (counts.array() > std::ceil(step / interval)).rowwise().any().count();
    if (static_cast<double>(steps) > static_cast<double>(repeatedHours) * std::max(1.0, secondsPerHour / step))
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("In %1 steps, a zone has several different counts for one time, and they are averaged. If "
                           "some correct others, add a column “updated”; if they are of several kinds, keep one.")
                            .arg(steps),
             .field = "demand.value"});
}

/// A step needs ⌊step / interval⌋ records. More are repeats, as when the clocks go back: sum × needed / present.
void markIncompleteSteps(const Matrix& counts, double step, double interval, Matrix& sums, Health& health) {
    if (interval > step)
        throw InputError(
            tr("The counts are %1 minutes apart, so the step cannot be shorter.").arg(interval / secondsPerMinute),
            "demand.step");
    const double needed = std::floor(step / interval);
    if (needed * interval == step) {
        if (const auto repeats = (counts.array() > needed).count(); repeats > 0)
            health.push_back(
                {.message = tr("Where a zone has one time twice, as when the clocks go back, the counts are averaged."),
                 .count = static_cast<int>(repeats)});
        sums.array() *= needed / counts.array();
    }
    sums = (counts.array() < needed).select(missing, sums);
}

/// A zone that has no record at all does not make every step a gap.
void noteGaps(const History& history, const Matrix& sums, const Matrix& counts, Health& health) {
    const Rows recorded = rowsWhere(counts.cols(), [&](int zone) { return counts.col(zone).sum() > 0; });
    const Rows gapped = rowsWhere(sums.rows(), [&](int t) {
        return std::any_of(recorded.begin(), recorded.end(), [&](int zone) { return std::isnan(sums(t, zone)); });
    });
    if (!gapped.empty())
        health.push_back({.severity = 20 * std::ssize(gapped) > sums.rows() ? Severity::Warning : Severity::Note,
                          .message = tr("%1 steps have gaps, the first at %2. A gap is not scored, and as an input it "
                                        "takes the week before.")
                                         .arg(gapped.size(), formatMinute(history.timeOf(gapped.front()))),
                          .count = static_cast<int>(gapped.size())});
}

Matrix summedByParent(const Matrix& sums, const std::vector<int>& parent, int parents) {
    Matrix coarse = Matrix::Zero(sums.rows(), parents);
    for (int zone = 0; zone < std::ssize(parent); ++zone)
        if (parent[zone] >= 0 && !sums.col(zone).array().isNaN().all())
            coarse.col(parent[zone]) += sums.col(zone);
    return coarse;
}

} // namespace

ZoneDemand::ZoneDemand(DemandRecords records, DemandSpec spec, const ZoneSystem& zones, const Table& table,
                       Health& health)
    : records_(std::move(records)), spec_(std::move(spec)), zones_(zones.size()) {
    joinPlaces(zones, health);
    if (spec_.hasFlows() && spec_.measure == DemandSpec::Measure::Attraction)
        for (DemandRecords::Record& record : records_.records)
            std::swap(record.origin, record.destination); // From here on, the origin is the zone that counts the trip.
    dropRecordsOutsideZones(table, health);
    if (records_.records.empty())
        throw InputError(tr("No usable row is left. %1").arg(health.empty() ? "" : health.back().message),
                         "demand.layout");
}

void ZoneDemand::joinPlaces(const ZoneSystem& zones, Health& health) {
    Strings respelled;
    std::vector<bool> seen(zones_);
    for (const std::string& place : records_.places) {
        const int zone = zoneOf_.emplace_back(zones.index.find(place));
        if (zone >= 0)
            seen[zone] = true;
        if (zone >= 0 && zones.ids[zone] != place)
            respelled.push_back(place);
    }
    if (std::none_of(seen.begin(), seen.end(), std::identity()))
        throw InputError(records_.places.empty()
                             ? tr("No trip lies in a zone. Check that longitude and latitude are not swapped.")
                             : tr("No zone id of the data (%1) is in the zone file (%2). Choose another id column.")
                                   .arg(quotedList(records_.places, 3), quotedList(zones.ids, 3)),
                         "zones.id");
    if (!respelled.empty())
        health.push_back(
            {.message = tr("The ids %1 were joined to zones that spell them otherwise, such as “%2”.")
                            .arg(quotedList(respelled, 4), zones.ids[zones.index.find(respelled.front())])});
    if (const Rows unseen = rowsWhere(zones_, [&](int zone) { return !seen[zone]; }); !unseen.empty())
        health.push_back({.severity = 10 * std::ssize(unseen) > zones_ ? Severity::Warning : Severity::Note,
                          .message = (spec_.hasFlows() ? tr("Zones without data count as zero: %1.")
                                                       : tr("Zones without data get no forecast: %1."))
                                         .arg(quotedList(pick(zones.ids, unseen))),
                          .count = static_cast<int>(unseen.size()),
                          .remedies = {{tr("Use only the zones with data"), "zones.keep",
                                        zones.conditionFor(rowsWhere(zones_, [&](int zone) { return seen[zone]; }))}}});
}

void ZoneDemand::dropRecordsOutsideZones(const Table& table, Health& health) {
    std::set<std::string> unknown;
    std::set<int> outside;
    std::erase_if(records_.records, [&](const DemandRecords::Record& record) {
        if (record.origin >= 0 && zoneOf_[record.origin] >= 0)
            return false;
        if (record.origin >= 0)
            unknown.insert(records_.places[record.origin]);
        outside.insert(record.row);
        return true;
    });
    if (spec_.layout == DemandLayout::Wide && !unknown.empty())
        health.push_back({.severity = Severity::Warning,
                          .message = tr("The columns %1 are no zones, and are left out.")
                                         .arg(quotedList({unknown.begin(), unknown.end()}))});
    else
        noteDropped(health, table, {outside.begin(), outside.end()},
                    unknown.empty()
                        ? tr("Rows that lie in no zone")
                        : tr("Rows of %1, which the zones lack").arg(quotedList({unknown.begin(), unknown.end()})));
}

History ZoneDemand::history(Health& health, const std::vector<int>& parent, int parents) const {
    History history{.step = spec_.stepSeconds(), .horizon = spec_.horizon};
    const int steps = spanOf(history);
    auto [sums, counts] = tally(history, steps, parent);
    const bool absentIsZero =
        spec_.hasFlows() || (spec_.layout == DemandLayout::Series && spec_.absent == DemandSpec::Absent::Zero);
    if (absentIsZero) {
        averageRepeatedHours(history, records_.repeatedHours, sums, health);
        markSilentSteps(counts, sums);
    } else {
        const double interval = recordInterval(history.step);
        markIncompleteSteps(counts, history.step, interval, sums, health);
        if (spec_.layout == DemandLayout::Series)
            warnOfConflictingCounts(counts, history.step, interval, records_.repeatedHours.size(), health);
    }
    noteGaps(history, sums, counts, health);
    history.observed = parent.empty() ? sums : summedByParent(sums, parent, parents);
    history.fillGaps();
    return history;
}

int ZoneDemand::spanOf(History& history) const {
    if (!timed())
        return 1;
    const auto [first, last] = std::minmax_element(records_.records.begin(), records_.records.end(),
                                                   [](auto& a, auto& b) { return a.time < b.time; });
    history.start = stepStart(first->time, history.step);
    const double steps = std::floor(history.axis().positionOf({last->time})) + 1;
    if (steps * zones_ > mostCells)
        throw InputError(tr("From %1 to %2 there are %3 steps of %4 zones, and the limit is %5 counts. Use a longer "
                            "step, or filter the dates.")
                             .arg(formatDate(first->time), formatDate(last->time), steps, zones_, mostCells),
                         "demand.step");
    return static_cast<int>(steps);
}

int ZoneDemand::stepOf(const History& history, double time) const {
    return timed() ? history.axis().stepHolding({time}) : 0;
}

/// production(t, zone) = Σ trips that leave the zone in step t for another zone, or another parent.
ZoneDemand::Tally ZoneDemand::tally(const History& history, int steps, const std::vector<int>& parent) const {
    const auto coarse = [&](int zone) { return zone < 0 || parent.empty() ? zone : parent[zone]; };
    Tally tally{Matrix::Zero(steps, zones_), Matrix::Zero(steps, zones_)};
    for (const DemandRecords::Record& record : records_.records) {
        if (std::isnan(record.value))
            continue;
        const int t = stepOf(history, record.time);
        const int zone = zoneOf_[record.origin];
        ++tally.counts(t, zone);
        const bool leaves = record.destination < 0 || coarse(zoneOf_[record.destination]) != coarse(zone);
        if (leaves)
            tally.sums(t, zone) += record.value;
    }
    return tally;
}

double ZoneDemand::recordInterval(double step) const {
    if (!timed())
        return step;
    std::set<double> times;
    for (const DemandRecords::Record& record : records_.records)
        times.insert(times.end(), record.time);
    Numbers gaps;
    for (auto time = times.begin(); time != times.end() && std::next(time) != times.end(); ++time)
        gaps.push_back(*std::next(time) - *time);
    return gaps.empty() ? step : median(gaps);
}

std::vector<Flow> ZoneDemand::flows(double end) const {
    std::unordered_map<std::int64_t, double> totals;
    for (const DemandRecords::Record& record : records_.records)
        if (const int other = record.destination < 0 ? -1 : zoneOf_[record.destination];
            other >= 0 && other != zoneOf_[record.origin] && !(record.time >= end))
            totals[static_cast<std::int64_t>(zoneOf_[record.origin]) * zones_ + other] += record.value;
    std::vector<Flow> flows;
    flows.reserve(totals.size());
    for (const auto& [pair, trips] : totals)
        flows.push_back({static_cast<int>(pair / zones_), static_cast<int>(pair % zones_), trips});
    std::sort(flows.begin(), flows.end(), [](const Flow& a, const Flow& b) {
        return std::tie(b.trips, a.origin, a.destination) < std::tie(a.trips, b.origin, b.destination);
    });
    return flows;
}

Graph flowGraph(const std::vector<Flow>& flows, int zones, int count) {
    Graph graph(zones);
    std::vector<int> taken(zones, 0);
    Numbers largest(zones, 0);
    for (const Flow& flow : flows) {
        largest[flow.origin] = std::max(largest[flow.origin], flow.trips);
        if (flow.trips > 0 && taken[flow.origin]++ < count)
            graph.link(flow.origin, flow.destination, flow.trips / largest[flow.origin]);
    }
    return graph;
}

} // namespace wayfold
