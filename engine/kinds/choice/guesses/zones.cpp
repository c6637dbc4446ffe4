#include "engine/kinds/choice/guesses/zones.h"

#include "engine/core/files.h"
#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/study/trip_zones.h"

namespace wayfold {
namespace {

/// The words of `version` that `original` lacks, such as "future" for skims_future.omx.
std::string nameOfVersion(const Path& original, const Path& version) {
    const Strings common = wordsOf(toText(original.stem()));
    Strings words = wordsOf(toText(version.stem()));
    std::erase_if(words, [&](const std::string& word) { return findName(common, word) >= 0; });
    return words.empty() ? toText(version.stem()) : joined(words, " ");
}

} // namespace

void guessZoneRoles(Study& study, const Table& table) {
    if (!study.get("zones.file").isSet() && !study.get("region").isSet())
        return;
    for (const Value& join : std::vector(study.get("data.join").items()))
        for (const std::string& column : join["on"].keys())
            if (const std::string end = join["on"][column].text(); end == "origin" || end == "destination")
                fillIn(study, "choice." + end, column);
    const auto [origin, destination] = guessPairColumns(table);
    fillIn(study, "choice.origin", origin);
    fillIn(study, "choice.destination", destination);
    if (!study.get("zones.file").isSet() || !TripZones::of(study).areIn(table))
        return;
    fillIn(study, "choice.distance", straightDistance);
    if (study.get("attributes").items().empty() && study.get("traits").items().empty() &&
        study.get("choice.layout").text() == "counts") {
        const std::string distance = straightDistance;
        study.set("traits", Value::list({Value::map({{"name", "distance"}, {"value", distance}}),
                                         Value::map({{"name", "log distance"}, {"value", "log(" + distance + ")"}})}));
    }
}

void placeRegionFiles(Study& study, const SideFiles& files) {
    if (files.demand.size() == 1)
        study.set("region.file", files.demand.front());
    for (std::size_t i = 0; files.demand.size() > 1 && i < files.demand.size(); ++i)
        study.set("region.segments." + std::to_string(i),
                  Value::map({{"name", toText(toPath(files.demand[i]).stem())}, {"file", files.demand[i]}}));
    for (const auto& [original, version] : files.versions) {
        const Strings names = namesIn(study, "scenarios");
        study.set("scenarios." + std::to_string(names.size()),
                  Value::map({{"name", unusedName(nameOfVersion(toPath(original), toPath(version)), names)},
                              {"files", Value::map({{fileNameOf(toPath(original)), version}})}}));
    }
}

} // namespace wayfold
