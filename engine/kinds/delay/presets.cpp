#include "engine/kinds/delay/presets.h"

#include "engine/study/edits.h"
#include "engine/study/study_toml.h"

namespace wayfold {
namespace {

// They are study files of their own, so that they read as the manual describes them.
constexpr std::string_view quick = R"(
models = [
  { learner = "ridge" },
  { learner = "mlp", target = "change", loss = "pseudo_huber", hidden = [32, 32], patience = 5 },
  { learner = "xgboost", target = "change", loss = "pseudo_huber" },
]
ensembles = [{ name = "recommended", method = "greedy", metric = "mae" }]
)";

constexpr std::string_view thorough = R"(
models = [
  { learner = "ridge" },
  { learner = "extra_trees", target = "change", min_leaf = 5, colsample = 0.5 },
  { learner = "mlp", target = "change", loss = "pseudo_huber", repeats = 4 },
  { name = "xgboost_squared", learner = "xgboost", target = "change", learning_rate = 0.05, subsample = 0.8, colsample = 0.7, min_child_weight = 20, patience = 30 },
  { learner = "xgboost", target = "change", loss = "pseudo_huber", learning_rate = 0.05, max_depth = 8, subsample = 0.8, colsample = 0.7, min_child_weight = 10, patience = 30, repeats = 2 },
]
ensembles = [
  { method = "average" },
  { name = "msm1", method = "weighted", selection = "accuracy" },
  { method = "stacking" },
  { name = "recommended", method = "greedy", metric = "mae" },
]
)";

constexpr std::string_view published = R"(
models = [
  { learner = "linear" }, { learner = "bayesian_ridge" }, { learner = "sgd" }, { learner = "lasso" }, { learner = "ridge" },
  { learner = "elastic_net" }, { learner = "knn" }, { learner = "mlp", hidden = [100], learning_rate = 0.001 },
  { learner = "tree" }, { learner = "random_forest" },
  { learner = "gradient_boosting" }, { learner = "xgboost" },
  { learner = "cnn", batch = 128, learning_rate = 0.001 }, { learner = "tabnet", steps = 5, batch = 128 },
]
ensembles = [
  { name = "msm1", method = "weighted", selection = "accuracy" },
  { name = "msm2a", method = "weighted", selection = "diversity", measure = "correlation" },
  { name = "msm2b", method = "weighted", selection = "diversity", measure = "coincident_failure" },
  { name = "deep", method = "weighted", members = ["tabnet", "cnn"] },
  { name = "recommended", method = "weighted", selection = "accuracy" },
]
)";

constexpr std::string_view chapter4 = R"(
models = [
  { learner = "linear" }, { learner = "mlp", hidden = [100], learning_rate = 0.001 }, { learner = "elastic_net" },
  { learner = "knn" }, { learner = "svr" }, { learner = "kernel_ridge" }, { learner = "gaussian_process" },
  { learner = "bayesian_ridge" }, { learner = "sgd", learning_rate = 0.001 }, { learner = "lasso" }, { learner = "ridge" },
  { learner = "tree" }, { learner = "extra_trees" }, { learner = "gradient_boosting" }, { learner = "random_forest" },
]
ensembles = [{ method = "average" }, { name = "recommended", method = "weighted", metric = "exact_minute" }]
split = { by = "row", test = 0.15, validation = 0.15, repeats = 5 }
)";

Settings presetOfChapter4(const Study& study, bool hasBaseline) {
    Settings settings = settingsOfToml(chapter4);
    if (hasBaseline) {
        Value models = settings["models"];
        models.append(Value::map({{"learner", "usual_gain"}}));
        settings.set("models", models);
    }
    settings.set("ranking.metric", "exact_minute");
    if (study.get("delay.layout").text() == "table")
        return settings;
    settings.set("ranking.blocks", "legs");
    settings.set("delay.features", "flags");
    settings.set("delay.weekday_categories", true);
    settings.set("delay.per_leg", true);
    return settings;
}

} // namespace

Settings delayPreset(Preset preset, const Study& study, bool hasBaseline) {
    if (preset == Preset::Further)
        return presetOfChapter4(study, hasBaseline);
    const std::string_view text = preset == Preset::Quick ? quick : preset == Preset::Thorough ? thorough : published;
    Study fixed(settingsOfToml(text), {});
    if (!hasBaseline)
        editEach(fixed, "models", "target", [](const Value& /*change*/) { return Value(); });
    Strings classical = namesIn(fixed, "models");
    if (hasBaseline)
        fixed.set("models." + std::to_string(classical.size()) + ".learner", "usual_gain");
    if (preset != Preset::Published)
        return fixed.content();

    classical.resize(classical.size() - 2);
    for (const char* ensemble : {"ensembles.0.members", "ensembles.1.members", "ensembles.2.members"})
        fixed.set(ensemble, Value::listOf(classical));
    Settings settings = fixed.content();
    settings.set("split", Value::map({{"by", "row"}, {"repeats", 5}}));
    if (study.get("delay.layout").text() != "table") {
        settings.set("delay.features", "basic");
        settings.set("delay.first_legs", false);
        settings.set("delay.weekday_categories", true);
    }
    return settings;
}

std::vector<GivenName> delayGivenNames() {
    const auto weighted = [](const char* name, const char* key, const Value& value) {
        return Value::map({{"name", name}, {"method", "weighted"}, {key, value}});
    };
    return {{weighted("msm1", "selection", "accuracy"), "MSM1"},
            {weighted("msm2a", "selection", "diversity"), "MSM2a"},
            {weighted("msm2b", "selection", "diversity"), "MSM2b"},
            {weighted("deep", "members", Value::list({"tabnet", "cnn"})), tr("Deep networks")},
            {Value::map({{"name", "xgboost_squared"}, {"learner", "xgboost"}}), tr("XGBoost for squared errors")}};
}

} // namespace wayfold
