#include "engine/kinds/shares/presets.h"

#include "engine/kinds/shares/keys.h"
#include "engine/learn/registry.h"
#include "engine/study/column_hints.h"

namespace wayfold {
namespace {

Value changeLogitOf(const MarketSpec& spec) {
    const auto price = std::find_if(spec.candidates.begin(), spec.candidates.end(), [](const std::string& name) {
        return hasAnyWord(name, {"price", "prijs", "preis"});
    });
    return Value::map({{"learner", "change_logit"},
                       {"name", "changes"},
                       {"by", spec.reportBy.empty() ? Value() : spec.reportBy.front()},
                       {"price", price == spec.candidates.end() ? Value() : *price}});
}

} // namespace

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
    // One validation period is too little to choose among models, and the two err differently.
    const Value recommended = Value::map(
        {{"name", "recommended"}, {"method", "average"}, {"members", Value::list({"changes", "last_shares"})}});
    const bool hasTerms =
        !spec.candidates.empty() || !spec.supply.file.empty() || spec.versions == MarketSpec::Versions::Rows;
    if (!hasTerms && preset != Preset::Published) {
        Value changes = changeLogitOf(spec);
        changes.set("trend", true); // Without attributes, nothing else can move a share.
        return Value::map({{"models", Value::list({changes})}, {"ensembles", Value::list({recommended})}});
    }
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
    models.append(changeLogitOf(spec));
    Value ensembles = Value::list();
    Value settings = Value::map();
    if (preset == Preset::Thorough) {
        add("backward", "backward", {});
        ensembles.append(Value::map({{"method", "average"}}));
        ensembles.append(Value::map({{"method", "greedy"}, {"loss", "share_rmse"}, {"by", first}}));
        settings.set("shares.squares", true);
    }
    ensembles.append(recommended);
    settings.set("models", models);
    settings.set("ensembles", ensembles);
    return settings;
}

std::vector<GivenName> shareGivenNames(const Study& study) {
    std::vector<GivenName> names = {{Value::map({{"name", "by likelihood"}, {"learner", "mnl"}}), tr("By likelihood")},
                                    {Value::map({{"name", "changes"}, {"learner", "change_logit"}}),
                                     findLearner(Task::Shares, "change_logit").label}};
    for (const char* selection : {"forward", "floating"})
        names.push_back(
            {Value::map({{"name", "pivot"}, {"pivot", true}, {"selection", selection}}), tr("Pivot point")});
    for (const std::string target : {"clean total", "clean brands"}) // The sample's.
        names.push_back({Value::map({{"name", "by " + target}, {"within", "clean == 1"}}), tr("By %1").arg(target)});
    for (const Value& model : study.get("models").items())
        if (const std::string column = model["by"].text(); !column.empty())
            names.push_back(
                {Value::map({{"name", "by " + column}, {"learner", "mnl"}, {"by", column}}), tr("By %1").arg(column)});
    return names;
}

} // namespace wayfold
