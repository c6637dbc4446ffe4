#include "engine/kinds/choice/presets.h"

#include "engine/combine/ensemble_method.h"
#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/kinds/choice/keys.h"
#include "engine/study/schema.h"

namespace wayfold {

Settings choicePreset(Preset preset, const Study& study) {
    const auto by = [&](int quick, int thorough, int published) {
        return preset == Preset::Quick ? quick : preset == Preset::Thorough ? thorough : published;
    };
    Value models = Value::list({Value::map({{"learner", "mnl"}})});
    constexpr std::size_t mostAlternativesOfLearners = 24; // Networks and trees have an output for each.
    if (choosesDestinations(study) ||
        (preset == Preset::Quick && study.get("alternatives").items().size() > mostAlternativesOfLearners))
        return Value::map({{"models", models}, {"ensembles", Value::list()}});
    for (const Value& model : study.get("models").items())
        if (findName({"nested_logit", "cross_nested_logit", "mixed_logit", "latent_class"}, model["learner"].text()) >=
            0) // Only the user can specify these.
            models.append(model);
    if (preset != Preset::Quick)
        models.append(Value::map({{"learner", "dft"}, {"memory", false}}));
    models.append(preset != Preset::Thorough
                      ? Value::map({{"learner", "mlp"}, {"repeats", preset == Preset::Quick ? 3 : 100}})
                      : Value::map({{"learner", "mlp"},
                                    {"repeats", 20},
                                    {"hidden", Value::list({64, 64})},
                                    {"learning_rate", 0.003},
                                    {"l2", 1e-4},
                                    {"average_weights", true}}));
    // Trees cannot extrapolate, which misleads a gate.
    Value smooth;
    for (const Value& model : models.items())
        smooth.append(entryName(model));
    models.append(Value::map({{"learner", "xgboost"},
                              {"repeats", by(3, 10, 100)},
                              {"max_depth", 4},
                              {"subsample", 0.8},
                              {"colsample", 0.8},
                              {"l1", 10},
                              {"max_delta_step", 1}}));
    Value ensembles = Value::list({Value::map({{"method", "average"}})});
    const bool hasDistance = study.get("choice.distance").isSet();
    if (hasDistance)
        ensembles.append(Value::map({{"method", "distance_gate"},
                                     {"name", "gate"},
                                     {"repeats", by(10, 30, 100)},
                                     {"out_of_fold", by(gateFolds, gateFolds, 0)},
                                     {"members", preset == Preset::Thorough ? smooth : Value()},
                                     {"l2", preset == Preset::Published ? 0 : Value()}}));
    Settings fixed = Value::map({{"models", models}, {"ensembles", ensembles}});
    if (hasDistance && preset == Preset::Published)
        fixed.set("bands", settingsOf(DistanceBands::published()));
    return fixed;
}

std::vector<GivenName> choiceGivenNames() {
    return {{Value::map({{"name", "gate"}, {"method", "distance_gate"}}),
             findEnsembleMethod(Task::Choice, "distance_gate").label}};
}

} // namespace wayfold
