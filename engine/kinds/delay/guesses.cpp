#include "engine/forecast/backtests.h"
#include "engine/kinds/delay/guesses/columns.h"
#include "engine/kinds/delay/kind.h"
#include "engine/kinds/delay/rows/stop_layouts.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"

namespace wayfold {
namespace {

class DelayGuesses : public ColumnGuesses {
public:
    double suitability(const Table& table) const override {
        return recognisedLayout(table) != DelayLayout::Detect ? 1 : isComplete(guessStopColumns(table)) ? 0.9 : 0.2;
    }

    void suggest(Study& study, const Table& table) const override {
        const DelaySpec spec = guessDelaySpec(table);
        const Value stations = study.get("delay.locations");
        study.set("delay", settingsOf(spec));
        study.set("delay.locations", stations);
        if (spec.layout != DelayLayout::Table)
            study.set("split.by", "time");
    }

    void suggestJoins(Study& study, const StudyData& data) const override { guessDelayJoins(study, data); }

    void placeFiles(Study& study, const SideFiles& files) const override {
        fillIn(study, "delay.locations.file", files.stations);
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
