#include "engine/kinds/zones/presets.h"

#include "engine/study/study_toml.h"

#include <array>

namespace wayfold {
namespace {

constexpr std::array<std::string_view, 3> zonePresets = {
    R"(models = [{ learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" },
                 { learner = "xgboost" }]
       ensembles = [{ name = "recommended", method = "stacking" }])",
    R"(models = [{ learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" }, { learner = "ridge" },
                 { learner = "xgboost", subsample = 0.8, colsample = 0.8, repeats = 3 },
                 { learner = "lstm", repeats = 2 }, { learner = "gcn_lstm", repeats = 2 }]
       ensembles = [{ method = "stacking" }, { name = "recommended", method = "greedy", metric = "mae" }])",
    R"(models = [{ learner = "zone_lstm", design = "published" }, { learner = "gcn_lstm", design = "published" }]
       ensembles = [])"};

} // namespace

Settings zonePreset(Preset preset, const Study& /*study*/) {
    return settingsOfToml(zonePresets.at(static_cast<int>(preset)));
}

} // namespace wayfold
