#include "engine/project/updated_files.h"

#include "engine/core/hash.h"
#include "engine/run/feed_files.h"
#include "engine/run/study_data.h"
#include "engine/sources/formats.h"
#include "engine/sources/transit_feed.h"
#include "engine/transit/feed_spec.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

std::set<std::string> hashesOf(const Imports& imports) {
    std::set<std::string> hashes;
    for (const ImportedName& name : imports)
        for (const ImportedName::File& file : name.files)
            hashes.insert(file.hash);
    return hashes;
}

/// `name` itself where all its files are new, and else the new ones.
Strings newPartsOf(const Path& name, const std::set<std::string>& held, const Progress& progress) {
    const std::string whole = toText(std::filesystem::absolute(name).lexically_normal());
    Strings parts;
    const std::vector<Path> files = findFiles({whole}, {});
    for (const Path& file : files) {
        progress.check();
        if (!held.contains(contentHash(readFile(file))))
            parts.push_back(toText(file));
    }
    return parts.size() == files.size() ? Strings{whole} : parts;
}

/// Gives the study's own name for `place`, and its import, a name that no file has.
void makeRoomFor(const std::string& place, int update, UpdatedFiles& updated) {
    const auto old = std::ranges::find(updated.imports, place, &ImportedName::place);
    if (old == updated.imports.end())
        return;
    const std::string file = fileNameOf(toPath(place));
    const std::size_t dot = std::min(file.find('.', 1), file.size());
    old->place = toText((toPath(place).parent_path() / toPath(file.substr(0, dot) + " (before update " +
                                                              std::to_string(update) + ")" + file.substr(dot))));
    Study& study = updated.study;
    const auto renamed = [&](const std::string& name) {
        const bool isMeant = placeOf(study, name) == place || placeOf(study, name + "/stop_times.txt") == place;
        return isMeant ? old->place : name;
    };
    Strings tables = {"data", study.kind()};
    for (std::size_t i = 0; i < study.get("data.updates").items().size(); ++i)
        tables.push_back("data.updates." + std::to_string(i));
    for (const std::string& table : tables) {
        if (const Value files = study.get(table + ".files"); files.isSet())
            study.set(table + ".files", Value::listOf(transformed(files.texts(), renamed)));
        if (const Value timetable = study.get(table + ".timetable"); timetable.isSet())
            study.set(table + ".timetable", renamed(timetable.text()));
    }
    if (const Strings names = fileNamesOf(study);
        std::ranges::any_of(names, [&](const std::string& name) { return placeOf(study, name) == place; }))
        throw InputError(tr("%1 is a side table of the study. Read it again on the Data step instead.").arg(file));
}

} // namespace

UpdatedFiles withUpdate(const ProjectStudy& current, std::vector<Path> files, const FileStore& store,
                        const Progress& progress) {
    UpdatedFiles updated{current.study, store.import(current.study, current.imports, progress)};
    const std::set<std::string> held = hashesOf(updated.imports);
    SideFiles sides;
    if (usesFeed(current.study))
        setAsideFeedFiles(files, sides, progress);
    Strings names;
    for (const Path& file : files) {
        const Strings parts = isCompanion(file) ? Strings() : newPartsOf(file, held, progress);
        names.insert(names.end(), parts.begin(), parts.end());
    }
    if (names.empty())
        throw InputError(tr("The study holds these data already, so there is nothing to update."));
    if (std::error_code absent; std::filesystem::is_directory(toPath(sides.timetable), absent))
        sides.timetable += "/stop_times.txt";
    const Strings timetable = sides.timetable.empty() ? Strings() : newPartsOf(toPath(sides.timetable), held, progress);

    const auto earlier = static_cast<int>(current.study.get("data.updates").items().size());
    for (const Strings* group : {static_cast<const Strings*>(&names), &timetable}) {
        for (const std::string& name : *group) {
            makeRoomFor(name, earlier + 1, updated);
            updated.added.emplace_back(name);
        }
    }
    if (!usesFeed(current.study))
        updated.added = findFiles(names, {});
    updated.study.set(
        "data.updates." + std::to_string(earlier),
        Value::map({{"files", Value::listOf(names)}, {"timetable", timetable.empty() ? Value() : timetable.front()}}));
    updated.imports = store.import(updated.study, updated.imports, progress);
    return updated;
}

} // namespace wayfold
