#include "engine/kinds/zones/rows/demand.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/kinds/zones/rows/same_times.h"
#include "engine/kinds/zones/rows/spacing.h"
#include "engine/table/series_times.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace wayfold {
namespace {

constexpr double mostCells = 20e6;

/// Returns their rows of the table.
Rows dropRecordsOutside(const TimeSpan& span, DemandRecords& read) {
    std::set<int> rows;
    std::erase_if(read.records, [&](const DemandRecords::Record& record) {
        if (!span.holds(record.time))
            rows.insert(record.row);
        return !span.holds(record.time);
    });
    return {rows.begin(), rows.end()};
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

/// The steps before a zone's first record and after its last are no gaps.
void noteGaps(const History& history, const Tally& tally, const DemandSpec& spec, Health& health) {
    const std::vector<Tally::Life> lives = tally.lives();
    const Rows zones = allRows(std::ssize(lives));
    const Rows gapped = rowsWhere(tally.sums.rows(), [&](int t) {
        return std::ranges::any_of(zones,
                                   [&](int zone) { return lives[zone].holds(t) && std::isnan(tally.sums(t, zone)); });
    });
    if (gapped.empty())
        return;
    const TimeAxis axis = history.axis();
    DataIssue issue{
        .severity = 20 * std::ssize(gapped) > tally.sums.rows() ? Severity::Warning : Severity::Note,
        .message = tr("%1 steps have gaps, the first at %2. A gap is not scored, and as an input it takes "
                      "the value of %3 before.")
                       .arg(gapped.size(), axis.fullLabelOf(Step{gapped.front()}), axis.spanOf(axis.longestSeason())),
        .count = static_cast<int>(gapped.size())};
    if (spec.layout == DemandLayout::Series && !spec.absentIsZero())
        issue.remedies = {{tr("Count an absent row as zero"), "demand.absent", "zero"}};
    health.push_back(std::move(issue));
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
    records_.book(tr("Rows that lie in no zone"));
    if (timed())
        dropStraysAndPartSteps(table, health);
    if (!spec_.absentIsZero())
        combineSameTimes(records_, spec_, table, health);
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
    const StepLength step = spec_.stepLength();
    History history{.step = step.seconds, .horizon = spec_.horizon, .months = step.months};
    const int steps = spanOf(history);
    Tally tallied = tally(history, steps, parent);
    if (spec_.absentIsZero()) {
        averageRepeatedHours(history, records_.repeatedHours, tallied.sums, health);
        markSilentSteps(history, recordTimes(), tallied);
    } else {
        // Sums over weeks need the days without service as zeros, and so do the totals of a forecast ahead.
        const bool daysMayClose = history.step >= 7 * secondsPerDay || spec_.ahead.isSet();
        markIncompleteSteps(history, recordTimes(), daysMayClose, tallied, health);
        noteShortLives(tallied, health);
    }
    noteGaps(history, tallied, spec_, health);
    history.observed = parent.empty() ? tallied.sums : summedByParent(tallied.sums, parent, parents);
    history.fillGaps();
    return history;
}

int ZoneDemand::spanOf(History& history) const {
    if (!timed())
        return 1;
    const RecordTimes times = recordTimes();
    const auto [first, last] = std::pair(times.all().front(), times.all().back());
    history.start = axisOfRecords(times, spec_.stepLength()).timeOf(Step{0}).seconds;
    const double steps = std::floor(history.axis().positionOf({last})) + 1;
    if (steps * zones_ > mostCells)
        throw InputError(tr("From %1 to %2 there are %3 steps of %4 zones, and the limit is %5 counts. Use a longer "
                            "step, or filter the dates.")
                             .arg(formatDate(first), formatDate(last), steps, zones_, mostCells),
                         "demand.step");
    return static_cast<int>(steps);
}

int ZoneDemand::stepOf(const History& history, double time) const {
    return timed() ? history.axis().stepHolding({time}) : 0;
}

/// production(t, zone) = Σ trips that leave the zone in step t for another zone, or another parent.
Tally ZoneDemand::tally(const History& history, int steps, const std::vector<int>& parent) const {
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

void ZoneDemand::noteShortLives(const Tally& tally, Health& health) const {
    const std::vector<Tally::Life> lives = tally.lives();
    const Rows places = rowsWhere(std::ssize(zoneOf_), [&](int place) {
        const Tally::Life life = zoneOf_[place] < 0 ? Tally::Life() : lives[zoneOf_[place]];
        return life.end > 0 && life.end - life.first < tally.sums.rows();
    });
    if (!places.empty())
        health.push_back({.message = tr("Series that start later or end earlier than the others: %1.")
                                         .arg(quotedList(pick(records_.places, places)))});
}

RecordTimes ZoneDemand::recordTimes() const {
    return RecordTimes(timed() ? transformed(records_.records, &DemandRecords::Record::time) : Numbers{0});
}

void ZoneDemand::dropStraysAndPartSteps(const Table& table, Health& health) {
    const std::size_t earlierIssues = health.size();
    const RecordTimes all = recordTimes();
    noteDropped(health, table, dropRecordsOutside(all.withoutStrays(), records_), all.describeStrays());
    records_.book(tr("Rows with a date far from all others"));

    const RecordTimes times = recordTimes();
    const TimeSpan whole = times.ofWholeSteps(axisOfRecords(times, spec_.stepLength()));
    noteDropped(health, table, dropRecordsOutside({.first = whole.first}, records_),
                tr("Rows of a first step that is not whole, since the data start at %1")
                    .arg(times.labelOf(times.all().front())));
    noteDropped(
        health, table, dropRecordsOutside({.last = whole.last}, records_),
        tr("Rows of a last step that is not whole, since the data end at %1").arg(times.labelOf(times.all().back())));
    records_.book(tr("A first or last step that is not whole"));
    for (DataIssue& issue : std::span(health).subspan(earlierIssues))
        issue.field = "demand.time";
    checkSpacing(times, spec_, health);
}

Ledger ZoneDemand::ledgerTo(const History& modelled) const {
    Ledger ledger = records_.ledger;
    ledger.leave(tally(modelled, modelled.steps(), {}).sums.sum(), tr("Trips that stay within their zone"));
    ledger.leave(toVector(withoutMissing(modelled.totals())).sum(),
                 tr("Steps with a gap, and the hour that comes twice"));
    return ledger;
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

std::vector<PairRecord> ZoneDemand::pairRecords(const History& modelled) const {
    std::vector<PairRecord> pairs;
    pairs.reserve(records_.records.size());
    for (const DemandRecords::Record& record : records_.records) {
        const int origin = zoneOf_[record.origin];
        const int destination = record.destination < 0 ? PairTrips::elsewhere : zoneOf_[record.destination];
        if (record.value > 0 && destination != origin)
            pairs.push_back({Step{stepOf(modelled, record.time)}, origin, destination, record.value});
    }
    return pairs;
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
