#include "engine/run/studies.h"

#include "engine/table/decoding.h"

namespace wayfold {

Study parseStudy(std::string_view toml, const Path& folder) {
    Study study(settingsOfToml(toml), folder);
    checkSchema(study);
    return study;
}

Study loadStudy(const Path& file) {
    std::string bytes = readFile(file);
    try {
        return parseStudy(decodeText(std::move(bytes), {}, Progress()).text,
                          std::filesystem::absolute(file).parent_path());
    } catch (const InputError& error) {
        throw InputError(fileNameOf(file) + ": " + error.what(), error.field());
    }
}

Settings presetOf(const std::string& kind, std::string_view toml) {
    Study fixed = parseStudy("kind = '" + kind + "'\n" + std::string(toml));
    fixed.set("kind", {});
    return fixed.content();
}

void checkSchema(const Study& study) {
    checkFormat(study);
    checkSchema(findRecipe(study.kind()), study);
}

void applyPreset(Study& study, Preset preset) {
    applyPreset(findRecipe(study.kind()), study, preset);
}

Study withAllModels(Study study) {
    const Recipe& recipe = findRecipe(study.kind());
    return withAllModels(recipe, std::move(study));
}

Study resolved(const Study& study) {
    return resolved(findRecipe(study.kind()), study);
}

Strings modelNames(const Study& study) {
    return modelNames(findRecipe(study.kind()), study);
}

Strings modelAndEnsembleNames(const Study& study) {
    return modelAndEnsembleNames(findRecipe(study.kind()), study);
}

void followEdit(Study& study, const Study& before, const Table& table) {
    if (study.get("ensembles") == before.get("ensembles"))
        forEachLostName(modelNames(before), modelNames(study), [&](const auto& from, const auto& to) {
            editEach(study, "ensembles", "members",
                     [&](const Value& names) { return withNameReplaced(names, from, to); });
        });
    forEachLostName(modelAndEnsembleNames(before), modelAndEnsembleNames(study), [&](const auto& from, const auto& to) {
        if (study.get("verdict.model").text() == from)
            study.set("verdict.model", to.empty() ? Value() : Value(to));
    });
    if (before.get("gps.time").isSet() && !study.get("gps.time").isSet())
        for (const char* key : {"gps", "modes"})
            study.set(key, {});
    findRecipe(study.kind()).followEdit(study, before, table);
    study = withAllModels(study);
}

} // namespace wayfold
