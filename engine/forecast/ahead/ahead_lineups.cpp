#include "engine/forecast/ahead/ahead_lineups.h"

#include "engine/study/study_toml.h"

namespace wayfold {

Settings aheadPreset(Preset preset, StepLength step) {
    const std::string smoothing = R"({ learner = "ets" }, { learner = "theta" }, )";
    const std::string trees = R"({ learner = "xgboost", loss = "absolute", patience = 0, max_depth = 6, bins = 64, )"
                              R"(subsample = 0.7, colsample = 0.6, min_child_weight = 100, )";
    std::string models = R"({ learner = "seasonal_regression" }, )";
    // Smoothing knows one season and no holidays, so the quick lineup has it only for weeks and longer steps.
    if (preset != Preset::Quick || step.seconds > secondsPerDay)
        models = smoothing + models;
    if (preset == Preset::Quick)
        models += trees + "max_rounds = 300, learning_rate = 0.06 }";
    if (preset == Preset::Thorough)
        models += R"({ learner = "ridge" }, )" + trees + "max_rounds = 400, learning_rate = 0.03, repeats = 2 }";
    return settingsOfToml("models = [" + models + R"(]
                          ensembles = [{ name = "recommended", method = "shrunk" }])");
}

std::vector<Settings> aheadBaselines(const Study& study) {
    return baselinesBeside(study, {Value::map({{"learner", "season_median"}}), Value::map({{"learner", "last_year"}})});
}

} // namespace wayfold
