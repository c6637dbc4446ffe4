#include "engine/forecast/backtests.h"
#include "engine/forecast/intervals.h"
#include "engine/kinds/delay/keys.h"
#include "engine/kinds/delay/kind.h"
#include "engine/kinds/delay/presets.h"
#include "engine/surroundings/calendar.h"
#include "engine/views/rank_comparison.h"

namespace wayfold {
namespace {

class DelayDescription : public KindDescription {
public:
    std::string id() const override { return "delay"; }
    std::string label() const override { return tr("Train delays"); }
    std::string summary() const override {
        return tr(
            "How late a train or a bus will be at its next stops. Needs running records: GTFS with its live feed, "
            "Darwin, HSP or any table of stops.");
    }
    std::string manualPage() const override { return "train-delays.md"; }
    Task task() const override { return Task::Regression; }
    std::string baseline(const Study& study) const override {
        return hasBaselineColumn(study) ? "persistence" : "mean";
    }

    std::vector<Settings> impliedModels(const Study& study) const override {
        std::vector<Settings> baselines = {Value::map({{"learner", "usual_level"}})};
        if (hasBaselineColumn(study))
            baselines.insert(baselines.begin(), Value::map({{"learner", "usual_gain"}}));
        if (hasPublishedForecasts(study))
            baselines.push_back(Value::map({{"learner", "published"}}));
        return baselinesBeside(study, baselines);
    }

    std::vector<Choice> presets() const override {
        std::vector<Choice> all = presetChoices();
        all.push_back({"chapter4", tr("As in chapter 4")});
        return all;
    }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"delay", tr("Running data"), {}, parametersOf<DelaySpec>(), Data},
                {"split", tr("Split"), {}, rowSplitParameters(), Models},
                calendarSection(),
                {"intervals", tr("Prediction intervals"), {}, parametersOf<IntervalOptions>(), Models},
                rankingSection(delayRankMetrics,
                               {stretchBlocks(), legBlocks(), monthBlocks(), {"repeats", tr("Repeats")}})};
    }

    std::vector<GivenName> givenNames(const Study& /*study*/) const override { return delayGivenNames(); }
    Settings preset(Preset preset, const Study& study) const override {
        return delayPreset(preset, study, hasBaselineColumn(study));
    }
};

} // namespace

const KindDescription& delayDescription() {
    static const DelayDescription description;
    return description;
}

} // namespace wayfold
