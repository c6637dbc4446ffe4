#include "engine/transit/call_table.h"

#include <unordered_map>

namespace wayfold {
namespace {

const char* statusOfCall(const FeedRun& run, const FeedCall& call) {
    if (run.status != FeedRun::Status::Scheduled)
        return run.status == FeedRun::Status::Added ? "added" : "cancelled";
    if (call.isSkipped)
        return "skipped";
    if (!std::isnan(std::fmin(call.arrival, call.departure)))
        return "measured";
    return std::isnan(std::fmin(call.estimatedArrival, call.estimatedDeparture)) ? "planned" : "estimated";
}

Column timesOfCalls(const Feed& feed, const char* name, double FeedCall::* member) {
    Categories cells;
    std::unordered_map<double, int> codes;
    for (const auto& [run, call] : feed.callOfRow) {
        const double time = feed.runs[run].calls[call].*member;
        if (std::isnan(time)) {
            cells.codes.push_back(-1);
            continue;
        }
        const auto [entry, isNew] = codes.try_emplace(time + feed.offsetAt(feed.runs[run], time), cells.levels.size());
        if (isNew)
            cells.levels.push_back(isoSecond(entry->first));
        cells.codes.push_back(entry->second);
    }
    return Column::ofCategories(name, std::move(cells));
}

} // namespace

Table callTableOf(const Feed& feed, const FeedRecords& records) {
    const Schedule& schedule = *feed.schedule;
    const Rows sources = transformed(feed.callOfRow, [&](const std::pair<int, int>& own) {
        const FeedRun& run = feed.runs[own.first];
        return run.calls[own.second].record >= 0 ? run.calls[own.second].record : run.records.front();
    });
    const Table recorded = records.table.select(sources);
    Table table = recorded; // For its files and lines.
    for (const std::string& name : recorded.names())
        table.remove(name);
    const auto putTexts = [&](const char* name, const auto& textOf) {
        CategoryBuilder cells;
        for (int row = 0; const auto& [run, call] : feed.callOfRow)
            cells.add(textOf(feed.runs[run], feed.runs[run].calls[call], row++));
        table.put(Column::ofCategories(name, cells.finish()));
    };
    const auto putOfTrips = [&](const char* name, std::string ScheduledTrip::* member) {
        putTexts(name, [&](const FeedRun& run, const FeedCall& /*call*/, int /*row*/) {
            return run.trip < 0 ? std::string() : schedule.trips[run.trip].*member;
        });
    };
    const auto stopIdOf = [&](const FeedRun& /*run*/, const FeedCall& call, int row) {
        if (call.stop >= 0)
            return schedule.stops[call.stop].id;
        return records.columns.stop.empty() ? std::string() : recorded.column(records.columns.stop).text(row);
    };
    putTexts("journey", [](const FeedRun& run, const FeedCall& /*call*/, int /*row*/) { return run.id; });
    putTexts("date", [](const FeedRun& run, const FeedCall& /*call*/, int /*row*/) { return isoDate(run.day); });
    putOfTrips("route", &ScheduledTrip::route);
    putTexts("station", [&](const FeedRun& run, const FeedCall& call, int row) {
        return call.stop < 0 ? stopIdOf(run, call, row) : schedule.stations[schedule.stops[call.stop].station].name;
    });
    table.put(timesOfCalls(feed, "planned_arrival", &FeedCall::plannedArrival));
    table.put(timesOfCalls(feed, "actual_arrival", &FeedCall::arrival));
    table.put(timesOfCalls(feed, "planned_departure", &FeedCall::plannedDeparture));
    table.put(timesOfCalls(feed, "actual_departure", &FeedCall::departure));
    if (!feed.isOfPositions())
        table.put(timesOfCalls(feed, "estimated_arrival", &FeedCall::estimatedArrival));
    putTexts("status", [](const FeedRun& run, const FeedCall& call, int /*row*/) { return statusOfCall(run, call); });
    putTexts("stop_id", stopIdOf);
    putOfTrips("direction", &ScheduledTrip::direction);
    putOfTrips("headsign", &ScheduledTrip::headsign);
    const Rows numbers = allRows(table.rowCount());
    table.put(Column::ofNumbers(Feed::callColumn, {numbers.begin(), numbers.end()}));

    Strings used = records.columns.all();
    std::erase(used, records.columns.vehicle);
    for (const Column& column : recorded.columns())
        if (findName(used, column.name()) < 0)
            table.put(column.renamed(unusedName(column.name(), table.names())));
    return table;
}

} // namespace wayfold
