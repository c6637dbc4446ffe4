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

} // namespace wayfold
