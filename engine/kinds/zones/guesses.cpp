#include "engine/gps/trace_guess.h"
#include "engine/kinds/zones/guesses/columns.h"
#include "engine/kinds/zones/guesses/times.h"
#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/rows/trip_ends.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/study/schema.h"
#include "engine/study/trip_zones.h"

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

/// The first time column gives the step, and a span that a new step has outgrown is guessed again.
void followTimesAndStep(Study& study, const Study& before, const Table& table) {
    if (study.get("demand.time").isSet() && !before.get("demand.time").isSet() && table.rowCount() > 0)
        study.set("demand.step", guessStep(table, study.section<DemandSpec>("demand")));
    const std::optional<StepLength> step = StepLength::parse(study.get("demand.step").text());
    const std::optional<StepLength> span = StepLength::parse(study.get("demand.ahead").text());
    if (study.get("demand.step") != before.get("demand.step") && step && span && span->seconds <= step->seconds)
        study.set("demand.ahead", guessAhead(table, study.section<DemandSpec>("demand")));
}

class ZoneGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        return guessLayout(table).value_or(LayoutGuess()).suitability;
    }

    void suggest(Study& study, const Table& table) const override {
        const DemandSpec ofTrips{.layout = DemandLayout::Trips,
                                 .time = "start",
                                 .originLongitude = "origin_lon",
                                 .originLatitude = "origin_lat",
                                 .destinationLongitude = "destination_lon",
                                 .destinationLatitude = "destination_lat"};
        DemandSpec spec = suggestTraces(study, table) ? ofTrips : guessDemandSpec(table).value_or(DemandSpec());
        spec.ahead = guessAhead(table, spec);
        if (study.get("zones.file").isSet())
            spec.furtherKeys.clear(); // The map has one shape for both directions.
        study.set("demand", settingsOf(spec));
        if (const DateOrder order = guessDateOrder(table, spec); order != DateOrder::Detect)
            study.set("data.date_order", order == DateOrder::DayFirst ? "day_first" : "month_first");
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

    void followEdit(Study& study, const Study& before, const Table& table) const override {
        if (study.get("demand") != before.get("demand")) {
            followTimesAndStep(study, before, table);
            renewPreset(zoneDescription(), study, before);
        }
        if (study.get("zones.file").isSet() && study.get("zones.grid").isSet()) // The newer of the two stays.
            study.set(before.get("zones.grid").isSet() ? "zones.grid" : "zones.file", {});
        forgetColumnsOfOldZoneFile(study, before);
    }

    /// A table with a column for each month has times only once those columns are rows.
    void followPreparation(Study& study, const Table& table) const override {
        if (!study.get("data.unpivot").isSet() || table.find(study.get("demand.time").text()) ||
            guessTimeColumns(table).time.empty())
            return;
        const Study before = study;
        suggest(study, table);
        renewPreset(zoneDescription(), study, before);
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
