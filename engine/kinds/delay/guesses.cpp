#include "engine/forecast/backtests.h"
#include "engine/kinds/delay/guesses/columns.h"
#include "engine/kinds/delay/kind.h"
#include "engine/kinds/delay/rows/stop_layouts.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/transit/feed_columns.h"
#include <algorithm>

namespace wayfold {
namespace {

/// Surveys and taxis number their trips too, but name no route.
bool isOfTimetabledTrips(const Table& table, const FeedColumns& feed) {
    return !feed.trip.empty() && !(columnNamed(table, {"route"}) + feed.startDate).empty();
}

class DelayGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        if (const FeedColumns feed = FeedColumns::of(table);
            feed.areOfUpdates() || (feed.areOfPositions() && isOfTimetabledTrips(table, feed)))
            return 0.95;
        return recognisedLayout(table) != DelayLayout::Detect ? 1 : isComplete(guessStopColumns(table)) ? 0.9 : 0.2;
    }

    void suggest(Study& study, const Table& table) const override {
        DelaySpec spec = guessDelaySpec(table);
        spec.feed.timetable = study.get("delay.timetable").text();
        if (!spec.feed.timetable.empty()) {
            spec.layout = FeedColumns::of(table).areOfUpdates() ? DelayLayout::Realtime : DelayLayout::Positions;
            spec.columns = {};
            spec.target.clear();
        }
        const Value stations = study.get("delay.locations");
        study.set("delay", settingsOf(spec));
        study.set("delay.locations", stations);
        if (spec.layout != DelayLayout::Table)
            study.set("split.by", "time");
    }

    void suggestJoins(Study& study, const StudyData& data) const override { guessDelayJoins(study, data); }

    void placeFiles(Study& study, const SideFiles& files) const override {
        fillIn(study, "delay.locations.file", files.stations);
        fillIn(study, "delay.timetable", files.timetable);
    }

    std::string obstacleToTrips(const Study& /*study*/, const Table& calls) const override {
        constexpr std::size_t fewest = 30;
        const Column& departures = calls.column("actual_departure");
        const Column& arrivals = calls.column("actual_arrival");
        const Rows legs = rowsWhere(
            calls.rowCount() - 1, [&](int row) { return !departures.isMissing(row) && !arrivals.isMissing(row + 1); });
        if (legs.size() >= fewest)
            return {};
        return tr("Models need at least %2 legs with a measured departure and arrival, and there are %1. Record the "
                  "feed for longer, every minute or more often. The trips' calls are exported as calls.csv.")
            .arg(legs.size(), fewest);
    }

    void followEdit(Study& study, const Study& before, const Table& table) const override {
        const auto spec = study.section<DelaySpec>("delay");
        if (spec.layout == DelayLayout::Stops && study.get("delay.layout") != before.get("delay.layout") &&
            !isComplete(spec.columns)) {
            const Settings guessed = settingsOf(guessStopColumns(table));
            for (const std::string& key : guessed.keys())
                study.set("delay." + key, guessed[key]);
        }
        if (study.section<RegressionSplit>("split").by != RegressionSplit::By::Time &&
            study.get("split.by") != before.get("split.by"))
            for (const char* key : {"split.validation_from", "split.test_from"})
                study.set(key, {});
        if (delayDescription().baseline(study) == delayDescription().baseline(before))
            return;
        std::vector<Value> models = study.get("models").items();
        std::erase_if(models, [&](const Value& model) {
            const std::string learner = model["learner"].text();
            return learner == delayDescription().baseline(before) || learner == "usual_gain";
        });
        study.set("models", Value::list(models));
        if (!hasBaselineColumn(study))
            editEach(study, "models", "target", [](const Value& /*change*/) { return Value(); });
    }
};

} // namespace

const ColumnGuesses& delayGuesses() {
    static const DelayGuesses guesses;
    return guesses;
}

} // namespace wayfold
