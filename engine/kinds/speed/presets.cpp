#include "engine/kinds/speed/presets.h"

#include "engine/forecast/ahead/ahead_lineups.h"
#include "engine/kinds/speed/keys.h"
#include "engine/study/study_toml.h"

#include <array>
#include <map>

namespace wayfold {
namespace {

constexpr std::array<std::string_view, 3> speedPresets = {
    R"(search = { objectives = ["rmse", "mape"], first_samples = 100, samples_per_round = 200, max_samples = 500, generations = 5, refit = true }
models = [{ learner = "ridge", target = "change" }, { learner = "kernel_ridge", target = "change", gamma = 0.003, alpha = 0.1 },
  { learner = "xgboost", target = "change", loss = "pseudo_huber", huber_slope = 3, max_depth = 4 }]
ensembles = [{ name = "recommended", method = "greedy" }])",
    R"(search = { objectives = ["rmse", "mape"], samples_per_round = 144, max_samples = 1152, refit = true }
models = [{ learner = "ridge", target = "change" }, { learner = "kernel_ridge", target = "change", gamma = 0.003, alpha = 0.1 },
  { learner = "mlp", target = "change", loss = "pseudo_huber", huber_slope = 3, repeats = 2 },
  { learner = "xgboost", target = "change", loss = "pseudo_huber", huber_slope = 3, subsample = 0.8, colsample = 0.7, min_child_weight = 10 }]
ensembles = [{ method = "stacking" }, { name = "recommended", method = "greedy" }])",
    R"(search = { first_samples = 20, samples_per_round = 36, max_samples = 288, target = "value" }
models = [{ learner = "kernel_ridge", target = "change", gamma = 0.003, alpha = 0.1 }]
ensembles = [])"};

} // namespace

Settings speedPreset(Preset preset, const Study& study) {
    if (study.get("speed.ahead").isSet())
        return aheadPreset(preset,
                           StepLength::parse(study.get("speed.step").text()).value_or(StepLength{secondsPerMinute}));
    return settingsOfToml(speedPresets.at(static_cast<int>(preset)));
}

std::vector<GivenName> speedGivenNames(const Study& study) {
    const std::map<std::string, std::string> groups = {{"speed", tr("speed")},
                                                       {"volume", tr("volume")},
                                                       {"neighbours", tr("neighbours")},
                                                       {"calendar", tr("calendar")}};
    std::vector<GivenName> names;
    for (const std::string& set : study.section<SpeedSpec>("speed").inputs) {
        Strings inputs;
        for (const std::string& word : wordsOf(set))
            if (groups.contains(word))
                inputs.push_back(groups.at(word));
        names.push_back({Value::map({{"name", "search:" + set}, {"learner", "auto"}}),
                         tr("Search on %1").arg(joined(inputs, " + "))});
    }
    return names;
}

} // namespace wayfold
