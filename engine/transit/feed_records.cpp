#include "engine/transit/feed_records.h"

#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Of seconds since 1970: the year 1973, and where they must be milliseconds.
constexpr double earliestInstant = 1e8;
constexpr double earliestMilliseconds = 1e11;

bool holdsUnixTimes(const Column& column) {
    constexpr double latestMilliseconds = 5e12;
    const double usual = column.isNumber() ? median(column.numbers()) : missing;
    return column.isNumber() && !(usual > latestMilliseconds);
}

FeedRun::Status statusOf(int relationship) {
    enum Relationship : std::uint8_t { Added = 1, Cancelled = 3, Duplicated = 6, Deleted = 7, New = 8 };
    if (relationship == Cancelled || relationship == Deleted)
        return FeedRun::Status::Cancelled;
    const bool isAdded = relationship == Added || relationship == Duplicated || relationship == New;
    return isAdded ? FeedRun::Status::Added : FeedRun::Status::Scheduled;
}

Numbers cellsAsSeconds(const Table& table, const std::string& column) {
    const Categories cells =
        column.empty() ? Categories{Rows(table.rowCount(), -1)} : table.column(column).categories();
    const Numbers levels = transformed(cells.levels, serviceSecondsOf);
    return transformed(cells.codes, [&](int code) { return code < 0 ? missing : levels[code]; });
}

} // namespace

Rows relationshipsIn(const Table& table, const std::string& column, const Strings& names) {
    const Categories cells =
        column.empty() ? Categories{Rows(table.rowCount(), -1)} : table.column(column).categories();
    const Rows levels = transformed(cells.levels, [&](const std::string& text) {
        if (const std::optional<double> number = parseNumber(text); number && std::abs(*number) < 100)
            return static_cast<int>(*number);
        return findName(names, folded(text) == "cancelled" ? "canceled" : text);
    });
    return transformed(cells.codes, [&](int code) { return code < 0 ? 0 : levels[code]; });
}

FeedRecords::FeedRecords(const Table& rows, FeedColumns names, const Schedule& timetable, const TimeReading& reading,
                         std::string section, Health& health)
    : table(rows), columns(std::move(names)), schedule(timetable),
      zone(timetable.zone.isKnown() ? timetable.zone : reading.zone), reading_(reading.order, zone),
      section_(std::move(section)), health_(health) {
    times = blaming(section_ + ".recorded_at", [&] { return instantsIn(columns.time); });
    if (zone.isKnown())
        return;
    bool isUtc = holdsUnixTimes(table.column(columns.time));
    Health unheard;
    const TimeColumn moments(table, isUtc ? "" : columns.time, Expecting::Date, reading_, unheard);
    offsets_ = transformed(allRows(table.rowCount()), [&](int row) { return moments[row].offset; });
    isUtc = isUtc || (median(offsets_) == 0);
    if (isUtc)
        throw InputError(
            tr("The records are in UTC, and the timetable does not say what its clock is. Set the time zone."),
            "data.time_zone");
}

Numbers FeedRecords::instantsIn(const std::string& column) const {
    if (!column.empty() && holdsUnixTimes(table.column(column)))
        return transformed(table.column(column).numbers(), [](double time) {
            time /= time > earliestMilliseconds ? 1000 : 1;
            return time > earliestInstant && time < earliestMilliseconds / 20 ? time : missing;
        });
    const TimeColumn moments(table, column, Expecting::Date, reading_, health_);
    return transformed(allRows(table.rowCount()), [&](int row) {
        const Moment moment = moments[row];
        if (std::isnan(moment.date + moment.clock))
            return missing;
        return std::isnan(moment.offset) ? zone.instantsOf(moment.local()).first : moment.local() - moment.offset;
    });
}

double FeedRecords::offsetOf(int row) const {
    if (zone.isKnown())
        return zone.offsetAt(times[row]);
    return std::isnan(offsets_[row]) ? 0 : offsets_[row];
}

/// Without a date, it is the day on which the trip is planned nearest to `due`. Without a start, so is the start.
FeedRecords::RunKey FeedRecords::keyOf(const Rows& candidates, double day, double start, double due,
                                       double offset) const {
    RunKey best = {-1, 0, 0};
    double leastMiss = infinity;
    for (const int trip : candidates) {
        const ScheduledTrip& own = schedule.trips[trip];
        const double length = own.stops.back().arrival - own.stops.front().departure;
        const bool isStartGiven = !own.frequencies.empty() && !std::isnan(start);
        const Numbers starts = isStartGiven ? Numbers{start} : own.starts();
        const double middle = (starts.front() + starts.back() + length) / 2;
        const double ownDay =
            std::isnan(day) ? secondsPerDay * std::round((due + offset - middle) / secondsPerDay) : day;
        if (!schedule.runsOn(trip, ownDay))
            continue;
        // Runs by frequency that give no start are told apart by their vehicles, once those are followed.
        const double first = own.frequencies.empty() || isStartGiven ? starts.front() : -1;
        if (const double miss = std::abs(due + offset - ownDay - middle); miss < leastMiss - secondsPerHour) {
            best = {trip, ownDay, first};
            leastMiss = miss;
        }
    }
    return best;
}

std::vector<FeedRun> FeedRecords::runs(const Numbers& due) const {
    const Categories ids = blaming(section_ + ".trip", [&] { return table.column(columns.trip).categories(); });
    const auto candidates = transformed(ids.levels, [&](const std::string& id) { return schedule.tripsNamed(id); });
    const TimeColumn days(table, columns.startDate, Expecting::Date, reading_, health_);
    const Numbers starts = cellsAsSeconds(table, columns.startTime);
    const Rows relationships = relationshipsIn(
        table, columns.tripRelationship,
        {"scheduled", "added", "unscheduled", "canceled", "", "replacement", "duplicated", "deleted", "new"});
    const Rows nameless = rowsWhere(table.rowCount(), [&](int row) { return ids.codes[row] < 0; });
    if (std::ssize(nameless) == table.rowCount())
        throw InputError(tr("No record has a trip id, so none can be held against the timetable."), section_ + ".trip");
    noteDropped(health_, table, nameless, tr("Records without a trip id, such as those of a run to the depot"));
    noteDropped(health_, table, rowsWhere(table.rowCount(), [&](int row) { return std::isnan(times[row]); }),
                tr("Rows without a time"));

    std::map<RunKey, Rows> byRun;
    for (int row = 0; row < table.rowCount(); ++row) {
        const int id = ids.codes[row];
        if (id < 0 || std::isnan(times[row]))
            continue;
        const bool isAdded = statusOf(relationships[row]) == FeedRun::Status::Added;
        RunKey key = keyOf(isAdded ? Rows() : candidates[id], days[row].date, starts[row], due[row], offsetOf(row));
        if (const double today = std::floor((due[row] + offsetOf(row)) / secondsPerDay) * secondsPerDay;
            get<0>(key) < 0)
            key = {-1 - id, std::isnan(days[row].date) ? today : days[row].date, 0};
        byRun[key].push_back(row);
    }
    std::vector<FeedRun> all;
    for (auto& [key, rows] : byRun) {
        const auto [trip, day, start] = key;
        std::ranges::stable_sort(rows, {}, [&](int row) { return times[row]; });
        const double offset = offsetOf(rows.back());
        FeedRun& run = all.emplace_back(trip < 0 ? FeedRun{.id = ids.levels[-1 - trip], .day = day, .offset = offset}
                                                 : plannedRun(schedule, zone, trip, day, std::max(start, 0.0), offset));
        run.status = statusOf(relationships[rows.back()]);
        run.lacksStart = start < 0;
        run.records = std::move(rows);
    }
    reportMatches(all);
    return all;
}

void FeedRecords::reportMatches(const std::vector<FeedRun>& runs) const {
    constexpr double fewestMatched = 0.25;
    constexpr double usuallyMatched = 0.95;
    Strings unknown;
    std::size_t ofOtherDays = 0;
    std::size_t scheduled = 0;
    for (const FeedRun& run : runs) {
        scheduled += run.status == FeedRun::Status::Added ? 0 : 1;
        if (run.trip >= 0 || run.status == FeedRun::Status::Added)
            continue;
        unknown.push_back(run.id);
        ofOtherDays += schedule.tripsNamed(run.id).empty() ? 0 : 1;
    }
    if (unknown.empty())
        return;
    const std::size_t matched = scheduled - unknown.size();
    const double share = static_cast<double>(matched) / static_cast<double>(scheduled);
    std::string message = tr("%1 of the %2 recorded trips (%3%) are in the timetable for their day.")
                              .arg(matched, scheduled, formatNumber(std::floor(1000 * share) / 10));
    const auto [firstDay, lastDay] = schedule.days();
    const auto [earliest, latest] = std::ranges::minmax(transformed(runs, &FeedRun::day));
    if (!std::isnan(firstDay) && (share < fewestMatched || 2 * ofOtherDays > unknown.size()))
        message += " " + tr("The timetable runs from %1 to %2, and the records from %3 to %4.")
                             .arg(formatDate(firstDay), formatDate(lastDay), formatDate(earliest), formatDate(latest));
    if (share < fewestMatched)
        throw InputError(message + " " +
                             tr("Choose the timetable that was in force. It should have trips such as %1.")
                                 .arg(quotedList(unknown, 2)),
                         section_ + ".timetable");
    health_.push_back({.severity = share < usuallyMatched ? Severity::Warning : Severity::Note,
                       .message = message + " " + tr("The others are left out: %1.").arg(quotedList(unknown, 3))});
}

} // namespace wayfold
