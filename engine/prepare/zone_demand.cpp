#include "engine/prepare/zone_demand.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"

#include <set>

namespace wayfold {
namespace {

constexpr double mostCells = 20e6;

/// Of the step that holds `time`. Steps are counted from midnight on a Monday.
double stepStart(double time, double step) {
    constexpr double monday = 4 * secondsPerDay;
    return monday + std::floor((time - monday) / step) * step;
}

} // namespace

ZoneDemand::ZoneDemand(DemandRecords records, DemandSpec spec, const ZoneSystem& zones, const Table& table,
                       Health& health)
    : records_(std::move(records)), spec_(std::move(spec)), zones_(zones.size()) {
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

    if (spec_.hasFlows() && spec_.measure == DemandSpec::Measure::Attraction)
        for (DemandRecords::Record& record : records_.records)
            std::swap(record.origin, record.destination); // From here on, the origin is the zone that counts the trip.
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
    if (records_.records.empty())
        throw InputError(tr("No usable row is left. %1").arg(health.empty() ? "" : health.back().message),
                         "demand.layout");
}

History ZoneDemand::history(Health& health, const std::vector<int>& parent, int parents) const {
    const auto& records = records_.records;
    History history{.step = spec_.stepSeconds(), .horizon = spec_.horizon};
    const auto [first, last] =
        std::minmax_element(records.begin(), records.end(), [](auto& a, auto& b) { return a.time < b.time; });
    history.start = timed() ? stepStart(first->time, history.step) : 0;
    const auto stepOf = [&](double time) { return timed() ? std::floor((time - history.start) / history.step) : 0; };
    const double steps = stepOf(last->time) + 1;
    if (steps * zones_ > mostCells)
        throw InputError(tr("From %1 to %2 there are %3 steps of %4 zones, and the limit is %5 counts. Use a longer "
                            "step, or filter the dates.")
                             .arg(formatDate(first->time), formatDate(last->time), steps, zones_, mostCells),
                         "demand.step");
    const auto coarse = [&](int zone) { return zone < 0 || parent.empty() ? zone : parent[zone]; };
    Matrix sums = Matrix::Zero(static_cast<Index>(steps), zones_);
    Matrix counts = sums;
    std::set<double> times;
    for (const DemandRecords::Record& record : records) {
        const auto t = static_cast<Index>(stepOf(record.time));
        const int zone = zoneOf_[record.origin];
        if (!spec_.hasFlows() && timed())
            times.insert(times.end(), record.time);
        if (std::isnan(record.value))
            continue;
        ++counts(t, zone);
        if (record.destination < 0 || coarse(zoneOf_[record.destination]) != coarse(zone))
            sums(t, zone) += record.value;
    }

    if (spec_.hasFlows() || (spec_.layout == DemandLayout::Series && spec_.absent == DemandSpec::Absent::Zero)) {
        // Absent rows are zeros. But where a step is never quiet, one with no row at all is a gap, such as a clock
        // change.
        const Vector totals = sums.rowwise().sum();
        Numbers busy = toNumbers(totals);
        std::erase(busy, 0.0);
        if (quantileOfSorted(sorted(busy), 0.02) >= 20 && 4 * busy.size() > 3 * static_cast<std::size_t>(steps))
            for (const int t : rowsWhere(totals.size(), [&](int step) { return counts.row(step).sum() == 0; }))
                sums.row(t).setConstant(missing);
    } else {
        // A step needs all of its records. More than that are repeats, as when the clocks go back, and are averaged.
        Numbers gaps;
        for (auto time = times.begin(); time != times.end() && std::next(time) != times.end(); ++time)
            gaps.push_back(*std::next(time) - *time);
        const double interval = gaps.empty() ? history.step : median(gaps);
        if (interval > history.step)
            throw InputError(
                tr("The counts are %1 minutes apart, so the step cannot be shorter.").arg(interval / secondsPerMinute),
                "demand.step");
        const double expected = std::floor(history.step / interval);
        const bool even = expected * interval == history.step;
        if (const auto repeats = (counts.array() > expected).count(); repeats > 0 && even)
            health.push_back(
                {.message = tr("Where a zone has one time twice, as when the clocks go back, the counts are averaged."),
                 .count = static_cast<int>(repeats)});
        if (even)
            sums.array() *= expected / counts.array();
        sums = (counts.array() < expected).select(missing, sums);
    }
    const Rows gapped = rowsWhere(sums.rows(), [&](int t) {
        for (Index zone = 0; zone < sums.cols(); ++zone)
            if (std::isnan(sums(t, zone)) && (counts.col(zone).array() > 0).any())
                return true;
        return false;
    });
    if (!gapped.empty())
        health.push_back({.severity = 20 * std::ssize(gapped) > sums.rows() ? Severity::Warning : Severity::Note,
                          .message = tr("%1 steps have gaps, the first at %2. A gap is not scored, and as an input it "
                                        "takes the week before.")
                                         .arg(gapped.size(), formatMinute(history.timeOf(gapped.front()))),
                          .count = static_cast<int>(gapped.size())});
    history.observed = parent.empty() ? sums : Matrix::Zero(sums.rows(), parents);
    for (int zone = 0; zone < std::ssize(parent); ++zone)
        if (parent[zone] >= 0 && !sums.col(zone).array().isNaN().all())
            history.observed.col(parent[zone]) += sums.col(zone);
    history.fillGaps();
    return history;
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
