#include "engine/transit/link_speeds.h"

#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/spatial/geo_package.h"
#include "engine/spatial/vector_layer.h"
#include "engine/transit/feed_lines.h"

#include <algorithm>
#include <array>

namespace wayfold {

LinkSpeeds::LinkSpeeds(const Feed& feed, const Table& calls) : feed_(feed) {
    constexpr double shortestLink = 50;
    const Schedule& schedule = *feed.schedule;
    std::map<std::pair<int, int>, std::size_t> linkOfStations;
    for (int row = 0; row < calls.rowCount(); ++row) {
        const auto [number, call] = feed.callOf(calls, row);
        const FeedRun& run = feed.runs[number];
        if (call + 1 == std::ssize(run.calls))
            continue;
        const FeedCall& from = run.calls[call];
        const FeedCall& to = run.calls[call + 1];
        // The times at the two ends of a trip rest on its planned pace.
        const bool isAtTerminus = call == 0 || call + 2 == std::ssize(run.calls);
        const Sum own{to.metres - from.metres - 2 * stopRadius, to.arrival - from.departure, 1};
        if (isAtTerminus || !(own.seconds > 0) || own.metres < shortestLink)
            continue;
        const std::pair ends = {schedule.stops[from.stop].station, schedule.stops[to.stop].station};
        const auto [entry, isNew] = linkOfStations.try_emplace(ends, links_.size());
        if (isNew)
            links_.push_back({schedule.stations[ends.first].name, schedule.stations[ends.second].name, run.trip, call});
        links_[entry->second].runs.emplace_back(from.departure + feed.offsetAt(run, from.departure), own);
    }
}

Table LinkSpeeds::series(double stepSeconds, Health& health) const {
    std::vector<std::map<double, Sum>> byStep(links_.size());
    std::size_t mostSteps = 0;
    for (std::size_t link = 0; link < links_.size(); ++link) {
        for (const auto& [time, run] : links_[link].runs)
            byStep[link][std::floor(time / stepSeconds) * stepSeconds].add(run);
        mostSteps = std::max(mostSteps, byStep[link].size());
    }
    TableBuilder table({"link", "time", "speed", "runs"});
    int sparse = 0;
    for (std::size_t link = 0; link < links_.size(); ++link) {
        if (2 * byStep[link].size() < mostSteps) {
            ++sparse;
            continue;
        }
        for (const auto& [time, sum] : byStep[link])
            table.add({links_[link].name(), isoMinute(time), sum.speed(), sum.runs});
    }
    if (sparse > 0)
        health.push_back({.message = tr("Links that are too seldom measured to be forecast"), .count = sparse});
    return table.finish();
}

void LinkSpeeds::addViews(Result& result) const {
    if (links_.empty())
        return;
    constexpr int hoursOfDay = 24;
    ResultTableBuilder whole({{"link", tr("Link")},
                              {"runs", tr("Runs"), 0},
                              {"km", tr("Length (km)"), 2},
                              {"speed_kmh", tr("Speed (km/h)"), 1}});
    TableBuilder hourly({"link", "from", "to", "hour", "runs", "speed_kmh"});
    std::map<int, Numbers> speedsOfHour;
    Map map{.isLines = true};
    TripPaths paths(*feed_.schedule);
    std::vector<std::vector<Coordinates>> lines;
    for (std::size_t position = 0; position < links_.size(); ++position) {
        const Link& link = links_[position];
        Sum all;
        std::array<Sum, hoursOfDay> byHour;
        for (const auto& [time, run] : link.runs) {
            all.add(run);
            byHour[civilTime(time).hour].add(run);
        }
        const TripPath& path = paths.of(link.trip);
        const double from = path.stops()[link.call];
        const double to = path.stops()[link.call + 1];
        whole.add({link.name(), all.runs, (to - from) / 1000, all.speed()});
        lines.push_back(path.between(from, to));
        map.names.push_back(link.name());
        for (const int hour : rowsWhere(hoursOfDay, [&](int one) { return byHour[one].runs > 0; })) {
            hourly.add({link.name(), link.from, link.to, hour, byHour[hour].runs, byHour[hour].speed()});
            speedsOfHour.try_emplace(hour, links_.size(), missing).first->second[position] = byHour[hour].speed();
        }
    }
    map.attributes =
        whole.finish("link_speeds", tr("Link speeds"),
                     tr("From leaving one stop to reaching the next, as the distance of all runs over their "
                        "time. The first and last link of a trip are left out, since vehicles wait there."),
                     Question::WhereAndWhen);
    map.attributes.addingUp({"runs"}).rowsAreFeatures = true;
    const Projection projection = Projection::around(lines.front().front().longitude, lines.front().front().latitude);
    map.plane = projection.plane();
    map.shapes = shapesOfLines(lines, projection);

    Table fields = map.attributes.table;
    Numbers overHours;
    for (const auto& [hour, speeds] : speedsOfHour) {
        const std::string digits = (hour < 10 ? "0" : "") + std::to_string(hour);
        map.times.push_back(digits + ":00");
        overHours.insert(overHours.end(), speeds.begin(), speeds.end());
        fields.put(Column::ofNumbers("speed_" + digits, speeds));
    }
    map.layers = {MapLayer::ofNumbers("link_speed", tr("Link speed (km/h)"), fields.numbers("speed_kmh")),
                  MapLayer::ofNumbers("link_speed_by_hour", tr("Link speed by hour (km/h)"), overHours)};
    map.layers.front().inReport = true;
    result.files.push_back(
        ResultFile::of("link_speeds.gpkg", toGeoPackage("link_speeds", Layer::ofLines(lines), fields)));
    result.tables.push_back(map.attributes);
    result.tables.push_back({.id = "link_speeds_by_hour", .table = hourly.finish()});
    result.tracks = std::make_shared<const Map>(std::move(map));
}

} // namespace wayfold
