#include "engine/gps/trace_guess.h"
#include "engine/kinds/zones/guesses/columns.h"
#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/rows/trip_ends.h"
#include "engine/study/column_hints.h"

namespace wayfold {
namespace {

void suggestGrid(Study& study, const Table& trips) {
    constexpr int mostCells = 150;
    try {
        const TripEnds ends = tripEndsOf(trips, study.section<DemandSpec>("demand"));
        study.set("zones.grid", settingsOf(gridOfAtMost(mostCells, ends.longitudes, ends.latitudes)));
    } catch (const InputError&) {
        return; // The rows have no coordinates in degrees.
    }
}

class ZoneGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        const std::optional<DemandSpec> spec = guessDemandSpec(table);
        return !spec ? 0 : spec->time.empty() && spec->layout == DemandLayout::Trips ? 0.5 : 0.85;
    }

    void suggest(Study& study, const Table& table) const override {
        const DemandSpec ofTrips{.layout = DemandLayout::Trips,
                                 .time = "start",
                                 .originLongitude = "origin_lon",
                                 .originLatitude = "origin_lat",
                                 .destinationLongitude = "destination_lon",
                                 .destinationLatitude = "destination_lat"};
        study.set("demand",
                  settingsOf(suggestTraces(study, table) ? ofTrips : guessDemandSpec(table).value_or(DemandSpec())));
        if (!study.get("zones.file").isSet() && !study.get("gps.time").isSet())
            suggestGrid(study, table);
    }

    void suggestJoins(Study& study, const StudyData& data) const override { guessZoneJoins(study, data); }

    void offer(const Study& /*study*/, const StudyData& data, Offers& offers) const override {
        if (const Table* zones = data.sideTable("zones")) // A scale without a file is a column of the zones.
            offers.tables["scales"] = *zones;
    }

    std::string obstacleToTrips(const Study& study, const Table& /*trips*/) const override {
        return study.get("zones.file").isSet() || study.get("zones.grid").isSet()
                   ? std::string()
                   : tr("Demand needs a zone file or a grid, so a run only maps and exports them.");
    }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        if (study.get("zones.file").isSet() && study.get("zones.grid").isSet()) // The newer of the two stays.
            study.set(before.get("zones.grid").isSet() ? "zones.grid" : "zones.file", {});
        if (before.get("zones.file").isSet() && study.get("zones.file") != before.get("zones.file"))
            for (const char* key : {"zones.id", "zones.label", "zones.keep", "zones.crs", "zones.lon", "zones.lat"})
                study.set(key, {});
    }

    void placeFiles(Study& study, const SideFiles& files) const override {
        fillIn(study, "zones.file", files.layer);
        placeLabels(study, files);
    }
};

} // namespace

const ColumnGuesses& zoneGuesses() {
    static const ZoneGuesses guesses;
    return guesses;
}

} // namespace wayfold
