#include "engine/forecast/backtests.h"
#include "engine/forecast/intervals.h"
#include "engine/kinds/speed/keys.h"
#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/presets.h"
#include "engine/learn/search/searched_model.h"
#include "engine/surroundings/calendar.h"
#include "engine/views/rank_comparison.h"

namespace wayfold {
namespace {

class SpeedDescription : public KindDescription {
public:
    std::string id() const override { return "speed"; }
    std::string label() const override { return tr("Road speeds"); }
    std::string summary() const override {
        return tr("How fast traffic will be in the next minutes, with the lags and the model found for you. Needs "
                  "detector speeds over time.");
    }
    std::string manualPage() const override { return "road-speeds.md"; }
    Task task() const override { return Task::Series; }
    std::string baseline(const Study& /*study*/) const override { return "persistence"; }

    std::vector<Settings> impliedModels(const Study& study) const override {
        if (study.get("speed.ahead").isSet())
            return baselinesBeside(
                study, {Value::map({{"learner", "last_season"}}), Value::map({{"learner", "season_median"}})});
        const auto search = study.section<SpeedSearch>("search");
        std::vector<Settings> entries;
        for (const std::string& set : study.section<SpeedSpec>("speed").inputs) {
            Settings entry = settingsOf(AutoOptions{
                search.islands, wordsOf(set), entries.size() < search.picks.size() ? search.picks[entries.size()] : 1});
            entry.set("name", "search:" + set);
            entry.set("learner", "auto");
            entries.push_back(entry);
        }
        for (const Settings& baseline :
             baselinesBeside(study, {Value::map({{"learner", "usual_level"}, {"average", "mean"}})}))
            entries.push_back(baseline);
        return entries;
    }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"speed", tr("Detector data"), {}, parametersOf<SpeedSpec>(), Data},
                {"search", tr("Search"), tr("One runs for each set of inputs on the Data step."),
                 parametersOf<SpeedSearch>(), Models},
                {"lags", tr("Lags"), {}, parametersOf<LagOptions>(), Models},
                {"split", tr("Split"), {}, timeSplitParameters(), Models},
                calendarSection(),
                {"intervals", tr("Prediction intervals"), {}, parametersOf<IntervalOptions>(), Models},
                rankingSection(speedRankMetrics, {stretchBlocks(), stationBlocks(), dayBlocks()})};
    }

    std::vector<GivenName> givenNames(const Study& study) const override { return speedGivenNames(study); }
    Settings preset(Preset preset, const Study& study) const override { return speedPreset(preset, study); }
};

} // namespace

const KindDescription& speedDescription() {
    static const SpeedDescription description;
    return description;
}

} // namespace wayfold
