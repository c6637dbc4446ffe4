#include "engine/kinds/shares/presets.h"

#include "engine/kinds/shares/keys.h"

namespace wayfold {

Settings sharePreset(Preset preset, const Study& study) {
    const auto spec = study.section<MarketSpec>("shares");
    const std::string first = spec.reportBy.empty() ? "product" : spec.reportBy.front();
    Value models = Value::list();
    const auto add = [&](const std::string& name, const char* selection, const std::string& by, bool pivots = false) {
        models.append(Value::map({{"learner", "mnl"},
                                  {"name", name},
                                  {"selection", selection},
                                  {"loss", by.empty() ? Value() : "share_rmse"},
                                  {"by", by.empty() ? Value() : by},
                                  {"pivot", pivots ? true : Value()},
                                  {"pivot_by", pivots && !spec.reportBy.empty() ? first : Value()}}));
    };
    const char* selection = preset == Preset::Thorough ? "floating" : "forward";
    add("by likelihood", selection, {});
    for (const std::string& column : spec.reportBy)
        add("by " + column, selection, column);
    for (const Value& model : study.get("models").items())
        if (model["within"].isSet()) // Only the user can say which products matter.
            models.append(model);
    if (preset == Preset::Published)
        return Value::map({{"models", models}, {"ensembles", Value::list()}, {"shares.squares", true}});
    add("pivot", selection, {}, true);
    if (preset == Preset::Quick)
        return Value::map({{"models", models}, {"ensembles", Value::list()}});
    add("backward", "backward", {});
    return Value::map(
        {{"models", models},
         {"shares.squares", true},
         {"ensembles", Value::list({Value::map({{"method", "average"}}),
                                    Value::map({{"method", "greedy"}, {"loss", "share_rmse"}, {"by", first}})})}});
}

} // namespace wayfold
