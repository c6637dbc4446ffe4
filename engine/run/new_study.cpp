#include "engine/run/new_study.h"

#include "engine/run/feed_files.h"
#include "engine/run/preparation.h"
#include "engine/run/related_files.h"
#include "engine/run/run.h"
#include "engine/sources/formats.h"
#include "engine/sources/track_reader.h"
#include "engine/study/column_hints.h"
#include <algorithm>

namespace wayfold {

namespace {

/// A file's name, or the folder's for several files.
std::string titleFor(const Strings& names) {
    const Path first = toPath(names.front());
    const std::string folder = fileNameOf(first.parent_path());
    const std::string name = fileNameOf(first);
    return names.size() > 1 && !folder.empty() ? folder : name.substr(0, name.find('.'));
}

Table rowsToGuessFrom(const Path& file, const Value& joins, const Progress& progress) {
    Study probe = Study::ofKind("choice"); // Every kind reads and joins alike.
    probe.set("data.files", Value::list({toText(file)}));
    probe.set("data.join", joins);
    const RunContext context{.progress = progress};
    return combinedRows(probe, loadData(probe, context).table, context);
}

/// Choices between zones, with skims or with each mode's time or count.
bool areChoicesBetweenZones(const RelatedFiles& related, const Progress& progress) {
    try {
        const Table rows = rowsToGuessFrom(findFiles(related.main, {}).front(), related.joins, progress);
        const bool hasSkims = std::ranges::any_of(
            related.joins.items(), [](const Value& join) { return hasFormat(toPath(join["file"].text()), "omx"); });
        return findRecipe("choice").suitability(rows) >= (hasSkims ? 0.8 : 0.85) &&
               !guessPairColumns(rows).first.empty();
    } catch (const InputError&) {
        return false; // The study reports it.
    }
}

/// It is named after the folder that holds the timetable.
Study studyOfFeed(const std::vector<Path>& records, const SideFiles& sides, const std::string& kind) {
    Study study = Study::ofKind(kind);
    const Strings names = transformed(records, toText);
    study.set("title", titleFor({sides.timetable, names.front()}));
    study.set("data.files", Value::listOf(names));
    findRecipe(kind).placeFiles(study, sides);
    return study;
}

} // namespace

Study studyOfFiles(const std::vector<Path>& dropped, std::string kind, const Progress& progress) {
    std::vector<Path> files = dropped;
    SideFiles sides;
    setAsideFeedFiles(files, sides, progress);
    if (!sides.timetable.empty() && (kind.empty() || kind == "delay" || kind == "speed"))
        return studyOfFeed(files, sides, kind.empty() ? "delay" : kind);
    Strings names;
    for (const Path& path : files) {
        if (isLayer(path))
            sides.layer = toText(path);
        else if (files.size() > 1 && hasAnyWord(toText(path.stem()), {"labels"}))
            sides.labels = toText(path);
        else if (files.size() > 1 && folded(fileNameOf(path)) == "stops.txt")
            sides.stations = toText(path);
        else if (!isCompanion(path))
            names.push_back(toText(path));
    }
    if (names.empty())
        throw InputError(tr("This is a map of zones. Choose or drop it together with the table of trips."));
    Strings ofSurvey = names;
    if (kind.empty() || kind == "choice")
        setAsideRegionFiles(ofSurvey, sides, progress);
    RelatedFiles related = relateFiles(ofSurvey.empty() ? names : ofSurvey, progress);
    const bool needsZones = ofSurvey != names || !sides.layer.empty();
    if (kind.empty() && needsZones && !ofSurvey.empty() && areChoicesBetweenZones(related, progress))
        kind = "choice";
    if (ofSurvey != names && (kind != "choice" || ofSurvey.empty())) {
        related = relateFiles(names, progress);
        sides.demand.clear();
        sides.versions.clear();
    }
    const Path first = findFiles(related.main, {}).front();
    if (kind.empty())
        kind = !sides.labels.empty()  ? "choice"
               : !sides.layer.empty() ? "zones"
                                      : likeliestRecipe(rowsToGuessFrom(first, related.joins, progress)).id();
    Study study = Study::ofKind(kind);
    study.set("title", titleFor(names));
    if (kind == "shares" && !related.supply.empty()) {
        sides.supply = related.supply;
        std::erase(names, sides.supply);
        related = {names};
    }
    study.set("data.files", Value::listOf(related.main));
    study.set("data.join", related.joins);
    if (!labelsBeside(first).empty())
        sides.labels.clear(); // The reader takes them.
    findRecipe(kind).placeFiles(study, sides);
    return study;
}

} // namespace wayfold
