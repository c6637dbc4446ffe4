#include "engine/kinds/zones/presets.h"

#include "engine/combine/ensemble_method.h"
#include "engine/forecast/ahead/ahead_lineups.h"
#include "engine/study/study_toml.h"

#include <array>

namespace wayfold {
namespace {

constexpr std::array<std::string_view, 3> zonePresets = {
    R"(models = [{ learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" },
                 { learner = "recent_profile" }, { learner = "xgboost", loss = "pseudo_huber", colsample = 0.7, min_child_weight = 20 }]
       ensembles = [{ name = "recommended", method = "following" }])",
    R"(models = [{ learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" }, { learner = "ridge" },
                 { learner = "recent_profile" }, { name = "xgboost_counts", learner = "xgboost", loss = "poisson", colsample = 0.7 },
                 { learner = "xgboost", loss = "pseudo_huber", subsample = 0.8, colsample = 0.7, min_child_weight = 20, repeats = 2 },
                 { learner = "lstm", repeats = 2 }, { learner = "gcn_lstm", repeats = 2 }]
       ensembles = [{ method = "stacking" }, { name = "recommended", method = "following" }])",
    R"(models = [{ learner = "zone_lstm", design = "published" }, { learner = "gcn_lstm", design = "published" }]
       ensembles = [])"};

} // namespace

Settings zonePreset(Preset preset, const Study& study) {
    if (study.get("demand.ahead").isSet())
        return aheadPreset(preset,
                           StepLength::parse(study.get("demand.step").text()).value_or(StepLength{secondsPerHour}));
    return settingsOfToml(zonePresets.at(static_cast<int>(preset)));
}

std::vector<GivenName> zoneGivenNames() {
    return {
        {Value::map({{"name", "xgboost_counts"}, {"learner", "xgboost"}, {"loss", "poisson"}}),
         tr("XGBoost for counts")},
        // The sample's.
        {Value::map({{"name", "stack"}, {"method", "stacking"}}), findEnsembleMethod(Task::Series, "stacking").label}};
}

} // namespace wayfold
