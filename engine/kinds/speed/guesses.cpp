#include "engine/kinds/speed/guesses/columns.h"
#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/rows/detectors.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/table/number_parsing.h"
#include "engine/transit/feed_columns.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

/// Links have no order along a road, and too few steps for a search of lags.
void describeLinkSpeeds(Study& study) {
    study.set("speed.layout", "positions");
    study.set("speed.step", stepOfLinkSpeeds(study));
    study.set("speed.inputs", Value::list());
    study.set("speed.neighbours", 0);
    study.set("lags", Value::map({{"delay", 1}, {"dimension", 2}}));
    for (const char* key : {"speed.time", "speed.station", "speed.speed", "speed.volume", "speed.target"})
        study.set(key, {});
}

class SpeedGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        if (const SpeedSpec spec = guessSpeedSpec(table); spec.layout == SpeedSpec::Layout::Long)
            return spec.time.empty() ? 0 : 0.88;
        const auto isStation = [](const Column& column) { return column.isNumber() && parseNumber(column.name()); };
        return std::all_of(table.columns().begin(), table.columns().end(), isStation) ? 0.3 : 0;
    }

    void suggest(Study& study, const Table& table) const override {
        const FeedColumns feed = FeedColumns::of(table);
        if (study.get("speed.timetable").isSet() || (feed.areOfPositions() && !feed.trip.empty()))
            describeLinkSpeeds(study);
        else
            study.set("speed", settingsOf(guessSpeedSpec(table)));
    }

    void placeFiles(Study& study, const SideFiles& files) const override {
        if (files.timetable.empty())
            return;
        study.set("speed.layout", "positions");
        study.set("speed.timetable", files.timetable);
        fillIn(study, "speed.locations.file", files.stations);
    }

    std::string obstacleToTrips(const Study& /*study*/, const Table& speeds) const override {
        std::set<std::string> days;
        for (const std::string& time : speeds.column("time").categories().levels)
            days.insert(time.substr(0, time.find(' ')));
        if (days.size() >= 3)
            return {};
        return tr("The speeds between stops are on the map and in link_speeds.gpkg. Forecasting them takes positions "
                  "of at "
                  "least 3 days, and these are of %1.")
            .arg(days.size());
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        SpeedSpec spec = SpeedSpec::of(study);
        spec.position = data.table.find(spec.position) ? spec.position : "";
        offers.names["stations"] = Detectors::stationsIn(data.table, spec);
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        SpeedSpec spec = SpeedSpec::of(study);
        spec.position.clear();
        if (const Table* table = data.sideTable("speed.locations"); table && spec.locations.id.empty() && !data.feed)
            guessLocationColumns(study, "speed.locations", *table,
                                 columnMatching(*table, Detectors::stationsIn(data.table, spec)));
    }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        const auto changed = [&](const char* key) { return study.get(key) != before.get(key); };
        if (changed("speed.station") || changed("speed.layout"))
            for (const char* key : {"speed.target", "speed.leave_out"})
                study.set(key, {});
        if (changed("speed.layout") && usesFeed(study))
            describeLinkSpeeds(study);
        if (changed("speed.ahead"))
            renewPreset(speedDescription(), study, before);
        // Other searches give other fronts.
        if (study.get("search.picks").isSet() && !changed("search.picks") &&
            (changed("speed") || changed("search") || changed("lags") || changed("split")))
            study.set("search.picks", {});
    }
};

} // namespace

const ColumnGuesses& speedGuesses() {
    static const SpeedGuesses guesses;
    return guesses;
}

} // namespace wayfold
