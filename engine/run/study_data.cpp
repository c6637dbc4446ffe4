#include "engine/run/study_data.h"

#include "engine/gps/traces.h"
#include "engine/sources/data_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/layer_reader.h"
#include "engine/study/data_options.h"

#include <algorithm>
#include <memory>

namespace wayfold {

Strings sideKeys(const Study& study) {
    Strings keys;
    for (const Section& section : findRecipe(study.kind()).sections()) {
        keys.push_back(section.id);
        for (std::size_t i = 0; section.isList() && i < study.get(section.id).items().size(); ++i)
            keys.push_back(section.id + "." + std::to_string(i));
        for (const Parameter& parameter : section.parameters)
            if (parameter.type == ParameterType::Table)
                keys.push_back(section.id + "." + parameter.id);
    }
    std::erase_if(keys, [&](const std::string& key) { return !study.get(key + ".file").isSet(); });
    return keys;
}

std::string placeOf(const Study& study, const std::string& name) {
    return std::filesystem::absolute(study.folder() / name).lexically_normal().string();
}

std::vector<Path> filesOf(const Study& study, const Strings& names, const FileCopies& copies) {
    if (names.empty())
        throw InputError(tr("No data file is chosen."), "data.files");
    std::vector<Path> files;
    for (const std::string& name : names) {
        const auto copied = copies.find(placeOf(study, name));
        for (const Path& file : copied == copies.end() ? findFiles({name}, study.folder()) : copied->second)
            if (std::find(files.begin(), files.end(), file) == files.end())
                files.push_back(file);
    }
    return files;
}

void readSideTables(const Study& study, const RunContext& context, StudyData& data, std::vector<SourceFile>& sources,
                    Health& health) {
    // The main files' other corrections say nothing about these.
    const ReadOptions options{.decimal = study.section<DataOptions>("data").reading.decimal};
    for (const std::string& key : sideKeys(study)) {
        try {
            const std::vector<Path> files = filesOf(study, {study.get(key + ".file").text()}, context.copies);
            if (isLayer(files.front()))
                data.layers[key] = std::make_shared<const Layer>(readLayer(files.front(), context.progress));
            const LoadedTable side = data.layers.contains(key)
                                         ? LoadedTable(*data.layers[key])
                                         : readData(files, options, JobPool(1), context.progress.part(0, 0));
            data.sides[key] = side.table;
            sources.insert(sources.end(), side.sources.begin(), side.sources.end());
            health.insert(health.end(), side.health.begin(), side.health.end());
        } catch (const InputError& error) {
            throw InputError(error.what(), key + ".file");
        }
    }
}

Table rowsToStudy(const Study& study, const Table& read, StudyData& data, Health& health, const Progress& progress) {
    if (usesTraces(study)) {
        data.traces = std::make_shared<const Traces>(study, read, data, health, progress);
        return data.traces->table;
    }
    if (study.get("gps.lat").isSet() || study.get("gps.labels.file").isSet() || study.get("modes").isSet())
        throw InputError(tr("Say which column holds the time of each fix."), "gps.time");
    return read;
}

StudyData studyDataOf(const Study& study, const Table& read, const RunContext& context,
                      std::vector<SourceFile>& sources, Health& health) {
    const auto options = study.section<DataOptions>("data");
    StudyData data;
    readSideTables(study, context, data, sources, health);
    data.table = keptRows(withDerivedColumns(rowsToStudy(study, read, data, health, context.progress), options),
                          options, health);
    return data;
}

} // namespace wayfold
