#include "engine/study/schema.h"

#include "engine/learn/registry.h"
#include "engine/study/data_options.h"

#include "engine/study/display_options.h"
#include "engine/study/explain_options.h"
#include "engine/study/search.h"
#include "engine/study/verdict_options.h"

#include <algorithm>

namespace wayfold {
namespace {

Parameter nameParameter(const std::string& id) {
    return {.id = "name", .label = tr("Name"), .help = tr("What results call it."), .emptyLabel = id};
}

Parameter presetParameter(const KindDescription& kind) {
    return {.id = "preset", .type = ParameterType::Choice, .choices = kind.presets()};
}

const std::vector<Value>& entriesOf(const Study& study, const std::string& key) {
    const Value& list = study.get(key);
    if (list.isSet() && !list.is(Value::Type::List))
        throw InputError(atLine(list, tr("“%1” must be a list of tables, each under [[%1]].").arg(key)), key);
    return list.items();
}

/// With the key that picks the learner or method first.
Parameters parametersOfEntry(const Settings& entry, const std::string& list, Task task) {
    const std::string picker = list == "models" ? "learner" : "method";
    const Value& id = entry[picker];
    Parameters parameters;
    try {
        if (!id.isSet())
            throw InputError(tr("Each of the %1 needs the key “%2”.").arg(list, picker));
        parameters = list == "models" ? entryParameters(findLearner(task, id.text()))
                                      : entryParameters(findEnsembleMethod(task, id.text()));
    } catch (const InputError& error) {
        throw InputError(atLine(id.isSet() ? id : entry, error.what()), list);
    }
    parameters.insert(parameters.begin(), {.id = picker});
    return parameters;
}

Parameters withOwnAndSearch(Parameters parameters, const Parameters& own) {
    for (const Parameters& more : {own, Search::parametersFor(own)})
        parameters.insert(parameters.end(), more.begin(), more.end());
    return parameters;
}

} // namespace

Parameters generalParameters() {
    return {{.id = "title", .label = tr("Title"), .help = tr("The heading of the report.")},
            {.id = "seed",
             .label = tr("Seed"),
             .help = tr("The same seed gives the same splits and fits."),
             .type = ParameterType::Integer,
             .defaultValue = 1,
             .minimum = 0,
             .maximum = std::numeric_limits<int>::max()}};
}

std::vector<Section> sectionsOf(const KindDescription& kind) {
    std::vector<Section> sections = kind.sections();
    sections.insert(sections.begin(), {.id = "data", .label = tr("Data"), .parameters = parametersOf<DataOptions>()});
    sections.push_back({"verdict", tr("Verdict"), {}, parametersOf<VerdictOptions>(), Section::Step::Models});
    sections.push_back({"explain", tr("Explanations"), {}, parametersOf<ExplainOptions>(), Section::Step::Models});
    sections.push_back({.id = "background",
                        .label = tr("Background of the maps"),
                        .parameters = parametersOf<BackgroundOptions>(),
                        .step = Section::Step::Results,
                        .needs = "background.file"});
    sections.push_back({"names", tr("Names"), {}, parametersOf<OwnName>(), Section::Step::Results, tr("Rename…")});
    sections.push_back({"report", tr("Report"), {}, parametersOf<ReportSpec>(), Section::Step::Results, {}, "report"});
    return sections;
}

Parameters entryParameters(const Learner& learner) {
    Parameters parameters = {nameParameter(learner.id)};
    if (learner.isRandom)
        parameters.push_back({.id = "repeats",
                              .label = tr("Repeats"),
                              .help = tr("Fits from this many seeds are averaged."),
                              .type = ParameterType::Integer,
                              .defaultValue = 1,
                              .minimum = 1,
                              .maximum = 1000});
    return withOwnAndSearch(std::move(parameters), learner.parameters);
}

Parameters entryParameters(const EnsembleMethod& method) {
    Parameters parameters = {nameParameter(method.id),
                             {.id = "members",
                              .label = tr("Members"),
                              .help = tr("The models that it combines."),
                              .type = ParameterType::Members,
                              .emptyLabel = tr("All but the baselines")}};
    return withOwnAndSearch(std::move(parameters), method.parameters);
}

std::string entryName(const Settings& entry) {
    const std::string name = entry["name"].text();
    return name.empty() ? entry[entry["learner"].isSet() ? "learner" : "method"].text() : name;
}

void checkFormat(const Study& study) {
    const Value& format = study.get("format");
    checkValue({.id = "format", .type = ParameterType::Integer, .minimum = 1, .maximum = 1000}, format);
    if (format.number() > studyFormat)
        throw InputError(atLine(format, tr("This study has format %1, from a newer Wayfold. This one reads up to %2.")
                                            .arg(format.number(), studyFormat)));
}

void checkSchema(const KindDescription& kind, const Study& study) {
    const std::vector<Section> sections = sectionsOf(kind);
    Parameters top = generalParameters();
    top.push_back(presetParameter(kind));
    Strings known = idsOf(top);
    known.insert(known.end(), {"format", "kind", "models", "ensembles"});
    for (const Section& section : sections)
        known.push_back(section.id);
    checkKeys(study.content(), known);
    for (const Parameter& parameter : top)
        checkValue(parameter, study.get(parameter.id));
    for (const Section& section : sections)
        for (const Value& table : section.isList() ? entriesOf(study, section.id) : std::vector{study.get(section.id)})
            blaming(section.id, [&] { checkSettings(section.parameters, table); });
    for (const std::string list : {"models", "ensembles"})
        for (const Value& entry : entriesOf(study, list))
            blaming(list, [&] { checkSettings(parametersOfEntry(entry, list, kind.task()), entry); });
}

void applyPreset(const KindDescription& kind, Study& study, Preset preset) {
    const Settings fixed = kind.preset(preset, study);
    for (const std::string& key : fixed.keys())
        study.set(key, fixed[key]);
    study.set("preset", {});
}

namespace {

/// A study with models of its own takes only those ensembles of its preset whose members it has.
Value ensemblesWithin(const Value& ensembles, const Value& models, const std::string& baseline) {
    Strings names = {baseline};
    for (const Value& model : models.items())
        names.push_back(entryName(model));
    std::vector<Value> kept = ensembles.items();
    std::erase_if(kept, [&](const Value& ensemble) {
        const Strings members = ensemble["members"].texts();
        return std::any_of(members.begin(), members.end(),
                           [&](const std::string& name) { return findName(names, name) < 0; });
    });
    return Value::list(kept);
}

} // namespace

Study withAllModels(const KindDescription& kind, Study study) {
    if (const Value preset = study.get("preset"); preset.isSet()) {
        const std::vector<Choice> choices = kind.presets();
        const auto chosen = std::find_if(choices.begin(), choices.end(),
                                         [&](const Choice& choice) { return choice.id == folded(preset.text()); });
        Settings fixed = kind.preset(static_cast<Preset>(chosen - choices.begin()), study);
        if (study.get("models").isSet())
            fixed.set("ensembles", ensemblesWithin(fixed["ensembles"], study.get("models"), kind.baseline(study)));
        for (const std::string& key : fixed.keys())
            if (!study.get(key).isSet())
                study.set(key, fixed[key]);
        study.set("preset", {});
    }
    std::vector<Value> models = study.get("models").items();
    const std::string baseline = kind.baseline(study);
    if (std::none_of(models.begin(), models.end(),
                     [&](const Value& model) { return model["learner"].text() == baseline; })) {
        models.push_back(Value::map({{"learner", baseline}}));
        study.set("models", Value::list(models));
    }
    return study;
}

Study resolved(const KindDescription& kind, const Study& study) {
    const Study given = withAllModels(kind, study);
    Study whole(Study::ofKind(study.kind()).content(), study.folder());
    const Settings general = withDefaults(generalParameters(), given.content());
    for (const std::string& key : general.keys())
        whole.set(key, general[key]);
    for (const Section& section : sectionsOf(kind)) {
        if (!section.isInUse(given))
            continue;
        if (!section.isList())
            whole.set(section.id, withDefaults(section.parameters, given.get(section.id)));
        else
            for (int i = 0; const Value& item : given.get(section.id).items())
                whole.set(section.id + "." + std::to_string(i++), withDefaults(section.parameters, item));
    }
    for (const std::string list : {"models", "ensembles"})
        for (int i = 0; const Value& entry : given.get(list).items())
            whole.set(list + "." + std::to_string(i++),
                      withDefaults(parametersOfEntry(entry, list, kind.task()), entry));
    return whole;
}

Study withFormerValues(const KindDescription& kind, Study study) {
    const auto complete = [&](const std::string& table, const Parameters& parameters) {
        for (const Parameter& parameter : parameters)
            if (const std::string key = table + "." + parameter.id;
                parameter.formerValue.isSet() && !study.get(key).isSet())
                study.set(key, parameter.formerValue);
    };
    for (const Section& section : sectionsOf(kind)) {
        if (!section.isList())
            complete(section.id, section.parameters);
        else
            for (std::size_t i = 0; i < study.get(section.id).items().size(); ++i)
                complete(section.id + "." + std::to_string(i), section.parameters);
    }
    for (const std::string list : {"models", "ensembles"})
        for (std::size_t i = 0; i < study.get(list).items().size(); ++i)
            complete(list + "." + std::to_string(i), parametersOfEntry(study.get(list).items()[i], list, kind.task()));
    return study;
}

} // namespace wayfold
