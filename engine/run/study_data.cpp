#include "engine/run/study_data.h"

#include "engine/gps/traces.h"
#include "engine/sources/data_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/layer_reader.h"
#include "engine/study/data_options.h"
#include "engine/study/missing_codes.h"

#include <algorithm>
#include <memory>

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

void checkColumnsWithCodes(const Strings& names, const Table& table, const StudyData& data) {
    for (const std::string& name : names) {
        const auto hasIt = [&](const auto& side) { return side.second.find(name) != nullptr; };
        if (name != "*" && std::none_of(data.sides.begin(), data.sides.end(), hasIt))
            blaming("data.missing", [&] { table.column(name); });
    }
}

} // namespace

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

Table rowsToStudy(const Study& study, const Table& read, StudyData& data, Health& health, const Progress& progress) {
    const auto options = study.section<DataOptions>("data");
    options.timeReading(); // Refuses an unknown zone in every kind of study.
    // New data need not have every column of the study's own, which `data` holds by then.
    if (data.table.columns().empty())
        checkColumnsWithCodes(options.missingCodes.keys(), read, data);
    Table rows = withCodesMissing(read, options, health);
    if (usesTraces(study)) {
        data.traces = std::make_shared<const Traces>(study, rows, data, health, progress);
        return data.traces->table;
    }
    if (study.get("gps.lat").isSet() || study.get("gps.labels.file").isSet() || study.get("modes").isSet())
        throw InputError(tr("Say which column holds the time of each fix."), "gps.time");
    return rows;
}

StudyData studyDataOf(const Study& study, const Table& read, const RunContext& context,
                      std::vector<SourceFile>& sources, Health& health) {
    const auto options = study.section<DataOptions>("data");
    StudyData data;
    readSideTables(study, context, data, sources, health);
    const Table rows = withDerivedColumns(rowsToStudy(study, read, data, health, context.progress), options);
    data.table = withoutTotalRows(keptRows(rows, options, health), options, health);
    return data;
}

} // namespace wayfold
