#include "engine/studies/new_study.h"

#include "engine/spatial/layer.h"
#include "engine/spatial/track_reader.h"
#include "engine/studies/column_hints.h"
#include "engine/studies/run.h"

namespace wayfold {

namespace {

/// A file's name, or the folder's for several files.
std::string titleFor(const Strings& names) {
    const Path first = names.front();
    const std::string folder = first.parent_path().filename().string();
    const std::string name = first.filename().string();
    return names.size() > 1 && !folder.empty() ? folder : name.substr(0, name.find('.'));
}

} // namespace

Study studyOfFiles(const std::vector<Path>& files, std::string kind, const Progress& progress) {
    Strings names;
    Value layer;
    Value labels;
    for (const Path& path : files) {
        if (isLayer(path))
            layer = path.string();
        else if (files.size() > 1 && hasAnyWord(path.stem().string(), {"labels"}))
            labels = path.string();
        else if (findName({".dbf", ".shx", ".prj", ".cpg"}, path.extension().string()) < 0)
            names.push_back(path.string());
    }
    if (names.empty())
        throw InputError(tr("This is a map of zones. Choose or drop it together with the table of trips."));
    const Path first = findFiles(names, {}).front();
    if (kind.empty()) {
        Study probe;
        probe.set("data.files", Value::list({first.string()}));
        kind = labels.isSet()  ? "choice"
               : layer.isSet() ? "zones"
                               : likeliestRecipe(loadData(probe, {.progress = progress}).table).id();
    }
    Study study = Study::ofKind(kind);
    study.set("title", titleFor(names));
    study.set("data.files", Value::listOf(names));
    if (kind != "zones" && kind != "choice")
        return study;
    if (layer.isSet())
        study.set(kind == "zones" ? "zones.file" : "gps.zones.file", layer);
    if (labels.isSet() && labelsBeside(first).empty())
        study.set("gps.labels.file", labels);
    return study;
}

} // namespace wayfold
