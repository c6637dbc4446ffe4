#include "engine/kinds/speed/guesses/columns.h"
#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/rows/detectors.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

class SpeedGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        if (const SpeedSpec spec = guessSpeedSpec(table); spec.layout == SpeedSpec::Layout::Long)
            return spec.time.empty() ? 0 : 0.88;
        const auto isStation = [](const Column& column) { return column.isNumber() && parseNumber(column.name()); };
        return std::all_of(table.columns().begin(), table.columns().end(), isStation) ? 0.3 : 0;
    }

    void suggest(Study& study, const Table& table) const override {
        study.set("speed", settingsOf(guessSpeedSpec(table)));
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        auto spec = study.section<SpeedSpec>("speed");
        spec.position = data.table.find(spec.position) ? spec.position : "";
        offers.names["stations"] = Detectors::stationsIn(data.table, spec);
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        auto spec = study.section<SpeedSpec>("speed");
        spec.position.clear();
        if (const Table* table = data.sideTable("speed.locations"); table && spec.locations.id.empty())
            guessLocationColumns(study, "speed.locations", *table,
                                 columnMatching(*table, Detectors::stationsIn(data.table, spec)));
    }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        const auto changed = [&](const char* key) { return study.get(key) != before.get(key); };
        if (changed("speed.station") || changed("speed.layout"))
            for (const char* key : {"speed.target", "speed.leave_out"})
                study.set(key, {});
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
