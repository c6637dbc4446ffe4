#include "engine/run/study_data.h"

#include "engine/sources/data_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/layer_reader.h"
#include "engine/study/data_options.h"
#include "engine/study/linked_study.h"
#include "engine/study/missing_codes.h"
#include "engine/transit/feed_spec.h"

#include <algorithm>
#include <memory>
#include <set>

namespace wayfold {
namespace {

/// Readers offer keys of the main files. A side table has its own `layer`, and no `sheet`.
void pointRemediesAt(const std::string& key, Health& health) {
    for (DataIssue& issue : health) {
        std::erase_if(issue.remedies, [](const Remedy& remedy) { return remedy.key != "data.layer"; });
        for (Remedy& remedy : issue.remedies)
            remedy.key = key + ".layer";
    }
}

} // namespace

Strings sideKeys(const Study& study) {
    Strings keys;
    for (const Section& section : findRecipe(study.kind()).sections()) {
        keys.push_back(section.id);
        if (section.isList())
            for (std::size_t i = 0; i < study.get(section.id).items().size(); ++i)
                keys.push_back(section.id + "." + std::to_string(i));
        for (const Parameter& parameter : section.parameters)
            if (parameter.type == ParameterType::Table)
                keys.push_back(section.id + "." + parameter.id);
    }
    const Strings spared = transformed(findRecipe(study.kind()).sparedFiles(study), &SparedFile::key);
    std::erase_if(keys, [&](const std::string& key) {
        return !study.get(key + ".file").isSet() || findName(spared, key + ".file") >= 0;
    });
    return keys;
}

Strings fileNamesOf(const Study& study) {
    Strings names = study.get("data.files").texts();
    for (const Value& update : study.get("data.updates").items())
        for (const std::string& name : update["files"].texts())
            names.push_back(name);
    for (const std::string& name : timetableNamesOf(study))
        names.push_back(name);
    for (const std::string& key : sideKeys(study))
        names.push_back(study.get(key + ".file").text());
    for (const char* key : {"background.file", "report.logo_file", linkedStudyKey})
        if (const std::string name = study.get(key).text(); !name.empty())
            names.push_back(name);
    for (const Value& join : study.get("data.join").items())
        if (join["file"].isSet())
            names.push_back(join["file"].text());
    for (const SparedFile& spared : findRecipe(study.kind()).sparedFiles(study))
        if (findName(names, spared.name) < 0)
            names.push_back(spared.name);
    return names;
}

std::string placeOf(const Study& study, const std::string& name) {
    return toText(std::filesystem::absolute(study.folder() / toPath(name)).lexically_normal());
}

std::vector<Path> filesOf(const Study& study, const Strings& names, const FileCopies& copies) {
    if (names.empty())
        throw InputError(tr("No data file is chosen."), "data.files");
    std::vector<Path> files;
    std::set<Path> seen;
    for (const std::string& name : names) {
        const auto copied = copies.find(placeOf(study, name));
        for (const Path& file : copied == copies.end() ? findFiles({name}, study.folder()) : copied->second)
            if (seen.insert(file).second)
                files.push_back(file);
    }
    return files;
}

std::vector<Path> filesOfTimetables(const Study& study, const FileCopies& copies) {
    try {
        return filesOf(study, timetableNamesOf(study), copies);
    } catch (const InputError& error) {
        throw InputError(error.what(), study.kind() + ".timetable");
    }
}

void readSideTables(const Study& study, const RunContext& context, StudyData& data, std::vector<SourceFile>& sources,
                    Health& health) {
    const auto options = study.section<DataOptions>("data");
    for (const std::string& key : sideKeys(study)) {
        try {
            const std::vector<Path> files = filesOf(study, {study.get(key + ".file").text()}, context.copies);
            if (isLayer(files.front()))
                data.layers[key] = std::make_shared<const Layer>(
                    readLayer(files.front(), study.get(key + ".layer").text(), context.progress));
            // The main files' other corrections say nothing about these.
            const ReadOptions reading{.decimal = options.reading.decimal, .lookups = options.reading.lookups};
            LoadedTable side = data.layers.contains(key)
                                   ? LoadedTable(*data.layers[key])
                                   : readData(files, reading, JobPool(1), context.progress.part(0, 0));
            pointRemediesAt(key, side.health);
            data.sides[key] = withCodesMissing(side.table, options, side.health);
            sources.insert(sources.end(), side.sources.begin(), side.sources.end());
            health.insert(health.end(), side.health.begin(), side.health.end());
        } catch (const InputError& error) {
            if (error.field() == "data.layer")
                throw InputError(error.what(), key + ".layer", error.answers());
            if (error.field() == "data.lookup")
                throw;
            throw InputError(error.what(), key + ".file");
        }
    }
}

} // namespace wayfold
