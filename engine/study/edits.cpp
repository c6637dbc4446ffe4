#include "engine/study/edits.h"

#include "engine/study/schema.h"

namespace wayfold {

Strings namesIn(const Study& study, const std::string& list) {
    return transformed(study.get(list).items(), entryName);
}

Strings modelNames(const KindDescription& kind, const Study& study) {
    Strings names = namesIn(study, "models");
    for (const Settings& entry : kind.impliedModels(study))
        names.push_back(entryName(entry));
    return names;
}

Strings modelAndEnsembleNames(const KindDescription& kind, const Study& study) {
    Strings names = modelNames(kind, study);
    for (const std::string& name : namesIn(study, "ensembles"))
        names.push_back(name);
    return names;
}

void forEachLostName(const Strings& before, const Strings& now,
                     const std::function<void(const std::string&, const std::string&)>& change) {
    const Rows lost = rowsWhere(std::ssize(before), [&](int i) { return findName(now, before[i]) < 0; });
    const bool renamed = now.size() == before.size() && lost.size() == 1;
    for (const int i : lost) {
        // A missing or repeated name is an error to mend, not a reason to lose what refers to it.
        if (before[i].empty() || (renamed && (now[i].empty() || findName(before, now[i]) >= 0)))
            continue;
        change(before[i], renamed ? now[i] : "");
    }
}

Value withNameReplaced(const Value& value, const std::string& from, const std::string& to) {
    if (value.items().empty())
        return value;
    const bool isMap = value.is(Value::Type::Map);
    Value result = isMap ? Value::map() : Value::list();
    for (std::size_t i = 0; i < value.items().size(); ++i) {
        const std::string name = isMap ? value.keys()[i] : value.items()[i].text();
        const std::string& kept = name == from ? to : name;
        if (!kept.empty() && isMap)
            result.set(kept, value.items()[i]);
        else if (!kept.empty())
            result.append(kept);
    }
    return result;
}

void editEach(Study& study, const std::string& list, const std::string& member,
              const std::function<Value(const Value&)>& edit) {
    std::vector<Value> tables = study.get(list).items();
    for (Value& table : tables)
        table.set(member, edit(table[member]));
    if (!tables.empty())
        study.set(list, Value::list(tables));
}

void renewPreset(const KindDescription& kind, Study& study, const Study& before) {
    const auto with = [&](Study changed, Preset preset) {
        applyPreset(kind, changed, preset);
        return withAllModels(kind, std::move(changed));
    };
    const auto hasTheModelsOf = [&](const Study& other) {
        return study.get("models") == other.get("models") && study.get("ensembles") == other.get("ensembles");
    };
    for (const Preset preset : {Preset::Quick, Preset::Thorough, Preset::Published}) {
        if (!hasTheModelsOf(with(before, preset)) || hasTheModelsOf(with(study, preset)))
            continue;
        study = with(study, preset);
        for (const char* key : {"verdict.model", "residuals.model"})
            if (findName(modelAndEnsembleNames(kind, study), study.get(key).text()) < 0 && study.get(key).isSet())
                study.set(key, {});
        return;
    }
}

} // namespace wayfold
