#include "engine/kinds/zones/guesses/columns.h"

#include "engine/kinds/zones/rows/records.h"
#include "engine/spatial/zone_system.h"
#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"
#include "engine/table/time_parsing.h"

#include <set>

namespace wayfold {
namespace {

std::optional<Moment> momentOf(const Column& column, int row) {
    const std::optional<Moment> moment =
        column.isNumber() ? std::nullopt : parseMoment(column.text(row), Expecting::Date, DateOrder::DayFirst);
    return moment || column.isNumber() ? moment : parseMoment(column.text(row), Expecting::Date, DateOrder::MonthFirst);
}

bool holdsDates(const Column& column) {
    const std::optional<Moment> first = momentOf(column, 0);
    return first && !std::isnan(first->date) && !parseNumber(column.text(0));
}

/// An hour, unless the times are further apart than that.
std::string stepOf(const Column& times) {
    const Column distinct =
        Column::ofTexts({}, times.select(allRows(std::min(times.size(), 200'000))).categories().levels);
    for (int row = 0; row < std::min(distinct.size(), 500); ++row)
        if (const std::optional<Moment> moment = momentOf(distinct, row); moment && moment->clock > 0)
            return "1h";
    return "1d";
}

Strings zoneIdsIn(const Table& table, const DemandSpec& spec) {
    if (spec.layout == DemandLayout::Wide || spec.layout == DemandLayout::Matrix)
        return table.names();
    const Column* ids = table.find(spec.layout == DemandLayout::Omx      ? "origin"
                                   : spec.layout == DemandLayout::Series ? spec.zone
                                                                         : spec.origin);
    return ids ? ids->categories().levels : Strings();
}

} // namespace

std::optional<DemandSpec> guessDemandSpec(const Table& table) {
    DemandSpec spec;
    const Strings names = table.names();
    if (names == Strings{"matrix", "origin", "destination", "value"}) {
        spec.layout = DemandLayout::Omx;
        const Strings matrices = table.column("matrix").categories().levels;
        spec.matrix = matrices.size() > 1 && !isDigit(matrices.front().back()) ? matrices.front() : "";
        return spec;
    }
    if (names.size() > 2 && names[1] == table.columns()[0].text(0) && table.rowCount() > 1 &&
        names[2] == table.columns()[0].text(1))
        return DemandSpec{.layout = DemandLayout::Matrix};
    const auto holdsTimes = [](const Column& column) {
        return holdsDates(column) && !std::isnan(momentOf(column, 0)->clock);
    };
    auto dated = std::find_if(table.columns().begin(), table.columns().end(), holdsTimes);
    if (dated == table.columns().end())
        dated = std::find_if(table.columns().begin(), table.columns().end(), holdsDates);
    if (dated != table.columns().end()) {
        spec.time = dated->name();
        spec.hour = hourColumnBeside(table, spec.time);
        spec.step = spec.hour.empty() ? stepOf(*dated) : "1h";
    }
    const auto with = [&](const Strings& side, const Strings& words) {
        return columnNamed(table, side, [&](const Column& column) { return hasAnyWord(column.name(), words); });
    };
    const auto isPlace = [](const Column& column) {
        return !holdsDates(column) && !hasAnyWord(column.name(), longitudeWords) &&
               !hasAnyWord(column.name(), latitudeWords);
    };
    spec.origin = columnNamed(table, originWords, isPlace);
    spec.destination = columnNamed(table, destinationWords, isPlace);
    spec.value = columnNamed(
        table,
        {"trips", "rides", "ridership", "boardings", "pickups", "count", "flow", "demand", "volume", "value", "n"},
        [](const Column& column) { return column.isNumber() && column.name().find("_count") == std::string::npos; });
    if (!spec.origin.empty() && !spec.destination.empty()) {
        spec.layout = spec.value.empty() ? DemandLayout::Trips : DemandLayout::Od;
        return spec;
    }
    spec.zone = columnNamed(table, {"zone", "taz", "location", "station", "area"}, isPlace);
    spec.origin = spec.destination = "";
    if (!with(originWords, longitudeWords).empty()) {
        spec.layout = DemandLayout::Trips;
        spec.originLongitude = with(originWords, longitudeWords);
        spec.originLatitude = with(originWords, latitudeWords);
        spec.destinationLongitude = with(destinationWords, longitudeWords);
        spec.destinationLatitude = with(destinationWords, latitudeWords);
    } else if (!spec.time.empty() && !spec.zone.empty() && !spec.value.empty()) {
        spec.layout = DemandLayout::Series;
    } else if (dated == table.columns().begin() && names.size() > 2 &&
               std::all_of(dated + 1, table.columns().end(), isNumber)) {
        spec.layout = DemandLayout::Wide;
    } else {
        return std::nullopt;
    }
    return spec;
}

void guessZoneJoins(Study& study, const StudyData& data) {
    Strings ids = zoneIdsIn(data.table, study.section<DemandSpec>("demand"));
    if (const Table* zones = data.sideTable("zones")) {
        if (!study.get("zones.id").isSet()) {
            fillIn(study, "zones.id",
                   ids.empty() ? columnNamed(*zones, {"id", "objectid", "zone", "taz", "code"})
                               : columnMatching(*zones, ids));
            fillIn(study, "zones.label",
                   columnNamed(*zones, {"name", "naam", "statnaam", "label", "zone"},
                               [](const Column& column) { return !column.isNumber(); }));
        }
        if (!data.layers.contains("zones")) {
            fillIn(study, "zones.lon", columnNamed(*zones, longitudeWords));
            fillIn(study, "zones.lat", columnNamed(*zones, latitudeWords));
        }
        if (const Column* own = zones->find(study.get("zones.id").text()))
            ids = own->categories().levels;
    }
    for (const auto& [key, table] : data.sides)
        if ((key == "zones.attributes" || key.starts_with("scales.")) && !data.layers.contains(key))
            fillIn(study, key + ".id", columnMatching(table, ids));
}

} // namespace wayfold
