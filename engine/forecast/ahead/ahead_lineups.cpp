#include "engine/forecast/ahead/ahead_lineups.h"

#include "engine/study/study_toml.h"

namespace wayfold {

Settings aheadPreset(Preset preset, StepLength step) {
    const std::string smoothing = R"({ learner = "ets" }, { learner = "theta" })";
    const std::string regression = R"({ learner = "seasonal_regression" })";
    const std::string trees = R"({ learner = "xgboost", loss = "absolute", patience = 0, bins = 64, subsample = 0.7, )"
                              R"(colsample = 0.6, min_child_weight = 100, )";
    const std::string fewTrees = trees + "max_rounds = 300, learning_rate = 0.06 }";
    const std::string manyTrees = trees + "max_rounds = 600, learning_rate = 0.03, repeats = 3 }";
    // Smoothing knows one season and no holidays, which is too little for days and hours.
    const bool suitsSmoothing = step.seconds > secondsPerDay;

    Strings models = {smoothing, regression};
    if (preset == Preset::Quick)
        models = suitsSmoothing ? Strings{smoothing, regression, fewTrees} : Strings{regression, fewTrees};
    if (preset == Preset::Thorough)
        models = {smoothing, regression, R"({ learner = "ridge" })", manyTrees};
    const std::string members =
        preset == Preset::Thorough && !suitsSmoothing ? R"(, members = ["seasonal_regression", "xgboost"])" : "";
    return settingsOfToml("models = [" + joined(models) + "]\n" +
                          R"(ensembles = [{ name = "recommended", method = "shrunk")" + members + " }]");
}

std::vector<Settings> aheadBaselines(const Study& study) {
    return baselinesBeside(study, {Value::map({{"learner", "season_median"}}), Value::map({{"learner", "last_year"}})});
}

} // namespace wayfold
