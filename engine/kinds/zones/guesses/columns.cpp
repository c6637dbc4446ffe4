#include "engine/kinds/zones/guesses/columns.h"

#include "engine/kinds/zones/guesses/times.h"
#include "engine/spatial/zone_system.h"
#include "engine/study/column_hints.h"
#include "engine/study/trip_zones.h"

namespace wayfold {
namespace {

Strings zoneIdsIn(const Table& table, const DemandSpec& spec) {
    if (spec.layout == DemandLayout::Wide || spec.layout == DemandLayout::Matrix)
        return table.names();
    const Column* ids = table.find(spec.layout == DemandLayout::Omx      ? "origin"
                                   : spec.layout == DemandLayout::Series ? spec.zone
                                                                         : spec.origin);
    return ids ? ids->categories().levels : Strings();
}

std::optional<DemandSpec> guessMatrices(const Table& table) {
    const Strings names = table.names();
    if (names == Strings{"matrix", "origin", "destination", "value"}) {
        const Strings matrices = table.column("matrix").categories().levels;
        const bool areKinds = matrices.size() > 1 && !isDigit(matrices.front().back());
        return DemandSpec{.layout = DemandLayout::Omx, .matrix = areKinds ? matrices.front() : ""};
    }
    if (names.size() > 2 && table.rowCount() > 1 && names[1] == table.columns()[0].text(0) &&
        names[2] == table.columns()[0].text(1))
        return DemandSpec{.layout = DemandLayout::Matrix};
    return std::nullopt;
}

/// Completes `spec` where the rows have two ends, by their ids or their coordinates.
std::optional<DemandSpec> guessFlows(const Table& table, DemandSpec spec) {
    const auto with = [&](const Strings& side, const Strings& words) {
        return columnNamed(table, side, [&](const Column& column) { return hasAnyWord(column.name(), words); });
    };
    const auto isPlace = [](const Column& column) {
        return !holdsDates(column) && !hasAnyWord(column.name(), longitudeWords) &&
               !hasAnyWord(column.name(), latitudeWords);
    };
    spec.origin = columnNamed(table, originWords, isPlace);
    spec.destination = columnNamed(table, destinationWords, isPlace);
    spec.value = countColumnOf(table);
    if (!spec.origin.empty() && !spec.destination.empty()) {
        spec.layout = spec.value.empty() ? DemandLayout::Trips : DemandLayout::Od;
        return spec;
    }
    spec.origin = spec.destination = "";
    spec.layout = DemandLayout::Trips;
    spec.originLongitude = with(originWords, longitudeWords);
    spec.originLatitude = with(originWords, latitudeWords);
    spec.destinationLongitude = with(destinationWords, longitudeWords);
    spec.destinationLatitude = with(destinationWords, latitudeWords);
    return spec.originLongitude.empty() ? std::nullopt : std::optional(spec);
}

} // namespace

std::optional<LayoutGuess> guessLayout(const Table& table) {
    if (const std::optional<DemandSpec> matrices = guessMatrices(table))
        return LayoutGuess{*matrices, LayoutGuess::sure};
    const DemandSpec timed = guessTimeColumns(table);
    if (const std::optional<DemandSpec> flows = guessFlows(table, timed)) {
        constexpr double couldBeASurvey = 0.5;
        const bool isDated = !timed.time.empty() && holdsDates(table.column(timed.time));
        return LayoutGuess{*flows, isDated || flows->layout == DemandLayout::Od ? LayoutGuess::sure : couldBeASurvey};
    }
    return timed.time.empty() ? std::nullopt : guessSeries(table, timed);
}

std::optional<DemandSpec> guessDemandSpec(const Table& table) {
    std::optional<LayoutGuess> guess = guessLayout(table);
    if (!guess)
        return std::nullopt;
    guess->spec.step = guessStep(table, guess->spec);
    return guess->spec;
}

void guessZoneJoins(Study& study, const StudyData& data) {
    Strings ids = zoneIdsIn(data.table, study.section<DemandSpec>("demand"));
    suggestZoneKeys(study, ids, data);
    if (const Table* zones = data.sideTable("zones"))
        if (const Column* own = zones->find(study.get("zones.id").text()))
            ids = own->categories().levels;
    for (const auto& [key, table] : data.sides)
        if ((key == "zones.attributes" || key.starts_with("scales.")) && !data.layers.contains(key))
            fillIn(study, key + ".id", columnMatching(table, ids));
}

} // namespace wayfold
