#include "engine/result/csv_export.h"

#include "engine/result/file_contents.h"
#include "engine/result/map.h"
#include "engine/result/pair_matrices.h"
#include "engine/result/presentation.h"
#include "engine/spatial/geo_package.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"

#include <algorithm>

namespace wayfold {
namespace {

Table factsOf(const Result& result) {
    TableBuilder table({"name", "value"});
    for (const Fact& fact : result.facts)
        table.add({fact.id, fact.value});
    return table.finish();
}

Table cleaningOf(const Result& result) {
    TableBuilder table({"reason", "count", "dropped"});
    for (const DataIssue& issue : result.health)
        table.add({issue.message, issue.count, issue.dropped});
    return table.finish();
}

Table findingsOf(const Result& result) {
    TableBuilder table({"kind", "text"});
    table.add({"verdict", result.verdict});
    for (const Finding& finding : result.findings)
        table.add({finding.severity == Severity::Note ? "note" : "warning", finding.text});
    return table.finish();
}

Table summariesOf(const Result& result) {
    const Labels labels(result);
    TableBuilder table({"figure", "title", "summary"});
    for (const Figure& figure : result.figures) {
        const Figure first = presented(figure.variant(), labels);
        table.add({figure.id, first.title, first.summary});
    }
    return table.finish();
}

/// The user may have renamed a cluster since the run.
Table withOwnNames(Table table, const Study& study) {
    if (const Column* names = table.find("cluster_name"))
        table.put(Labels(study).applied(Meaning::Cluster, *names));
    return table;
}

Table timingsOf(const Result& result, const Duration& reporting) {
    TableBuilder table({"stage", "seconds", "cpu_seconds", "part_of"});
    for (const auto& [stage, duration] : result.timings)
        table.add({stage, duration.seconds, duration.cpuSeconds, Value()});
    for (const FittedEntry& model : result.models)
        table.add({model.name, model.duration.seconds, model.duration.cpuSeconds, "fit"});
    table.add({"report", reporting.seconds, reporting.cpuSeconds, Value()});
    return table.finish();
}

void refuseToReplaceData(const Result& result, const Path& file) {
    for (const SourceFile& source : result.sources)
        refuseToReplace(source.path, file);
}

} // namespace

std::string fileStem(const std::string& id) {
    const std::string stem = joined(wordsOf(id), "_");
    return stem.size() > 100 ? "figure" : stem;
}

std::string exportedNameOf(const ResultFile& file) {
    return fileStem(toText(toPath(file.name).stem())) + (file.name.ends_with(".gpkg") ? ".gpkg" : ".omx");
}

void refuseToReplace(const Path& data, const Path& exported) {
    if (std::error_code absent; std::filesystem::equivalent(data, exported, absent))
        throw InputError(tr("The export would replace the data file %1. Choose another folder.").arg(toText(exported)));
}

std::vector<Path> exportTables(const Result& result, const Path& folder, Duration reporting, const Progress& progress) {
    const Stopwatch stopwatch;
    makeFolder(folder);
    std::vector<Path> files;
    const auto write = [&](std::string stem, const Table& table) {
        progress.report(tr("Writing %1").arg(stem + ".csv"), 0);
        while (std::find(files.begin(), files.end(), folder / toPath(stem + ".csv")) != files.end())
            stem += "_2";
        refuseToReplaceData(result, files.emplace_back(folder / toPath(stem + ".csv")));
        writeFile(files.back(), toCsv(table));
    };
    write("answer", answerTableOf(result));
    write("facts", factsOf(result));
    write("cleaning", cleaningOf(result));
    write("findings", findingsOf(result));
    for (const ResultTable& table : result.tables)
        write(table.id, withOwnNames(table.table, result.study));
    write("figures", summariesOf(result));
    for (const Figure& figure : result.figures)
        write(fileStem("figure " + figure.id), figure.toTable());
    if (result.map && result.map->source) {
        const ResultTable& fields = result.table(result.map->attributes.id);
        refuseToReplaceData(result, files.emplace_back(folder / toPath(fields.id + ".gpkg")));
        writeFile(files.back(), toGeoPackage(fields.id, *result.map->source, fields.table));
    }
    for (const std::string& name : matrixFilesOf(result)) {
        progress.report(tr("Writing %1").arg(name), 0);
        refuseToReplaceData(result, files.emplace_back(folder / toPath(name)));
        writeFile(files.back(), matrixFile(result, name, progress));
    }
    for (const ResultFile& file : result.files) {
        const std::string name = exportedNameOf(file);
        progress.report(tr("Writing %1").arg(name), 0);
        refuseToReplaceData(result, files.emplace_back(folder / toPath(name)));
        writeFile(files.back(), file.bytes());
    }
    write("timings", timingsOf(result, reporting += stopwatch.elapsed()));
    write("contents", contentsOfExport(result, transformed(files, fileNameOf)));
    return files;
}

} // namespace wayfold
