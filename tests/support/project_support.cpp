#include "tests/support/project_support.h"

#include "engine/combine/ensemble_method.h"
#include "engine/kinds/choice/sample.h"
#include "engine/kinds/delay/sample.h"
#include "engine/kinds/shares/sample.h"
#include "engine/kinds/speed/sample.h"
#include "engine/kinds/zones/sample.h"
#include "engine/learn/registry.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/csv_writer.h"
#include "engine/table/time_parsing.h"
#include "tests/support/support.h"

#include <ogrsf_frmts.h>

#include <cmath>
#include <map>

namespace wayfold::test {

SampleStudy quickSample(const std::string& kind) {
    SampleStudy sample = kind == "choice"  ? choiceSample(120)
                         : kind == "delay" ? delaySample(14)
                         : kind == "zones" ? zoneSample(9, 16)
                         : kind == "speed"
                             ? speedSample(3)
                             : shareSample({.brands = 4, .products = 20, .years = 3, .purchasesPerYear = 800});
    sample.study.set("models",
                     Value::list({Value::map({{"learner", kind == "choice" || kind == "shares" ? "mnl" : "ridge"}})}));
    sample.study.set("ensembles", {});
    if (kind == "zones") {
        sample.study.set("scales", {});
        sample.study.set("residuals.features", "raw");
        sample.study.set("demand.step", "3h");
    }
    if (kind == "speed")
        sample.study.set("speed.inputs", Value::list());
    if (kind == "shares")
        sample.study.set("shares.candidates", Value::list({"price", "power", "fuel"}));
    return sample;
}

Value quickEntry(const std::string& key, const std::string& id, const Parameters& parameters) {
    const Settings small = Value::map({{"max_epochs", 2},
                                       {"max_rounds", 4},
                                       {"trees", 2},
                                       {"min_leaf", 20},
                                       {"hidden", Value::list({3})},
                                       {"max_rows", 60},
                                       {"landmarks", 10},
                                       {"centres", 10},
                                       {"tuning_rows", 50},
                                       {"first_samples", 50},
                                       {"max_samples", 50},
                                       {"generations", 1},
                                       {"random", Value::map({{"time", "normal"}})},
                                       {"draws", 20},
                                       {"starts", 2},
                                       {"repeats", 2},
                                       {"learners", Value::list({"ridge", "tree"})},
                                       {"nests", Value::map({{"active", Value::list({"walk", "cycle"})}})},
                                       {"pivot", true}});
    Value entry = Value::map({{key, id}});
    for (const Parameter& parameter : parameters)
        entry.set(parameter.id, small[parameter.id]);
    return entry;
}

SampleStudy everyModelSample(const std::string& kind) {
    SampleStudy sample = quickSample(kind);
    const Task task = findRecipe(kind).task();
    Value models = sample.study.get("models");
    for (const Learner& learner : learners())
        if (learner.task == task && kind != "speed")
            models.append(quickEntry("learner", learner.id, learner.parameters));
    sample.study.set("models", models);
    sample.study.set("models.0.name", "first");
    for (int position = 0; const EnsembleMethod& method : ensembleMethods())
        if (method.serves(task))
            sample.study.set("ensembles." + std::to_string(position++),
                             quickEntry("method", method.id, method.parameters));
    if (kind == "speed") {
        sample.study.set("speed.inputs", Value::list({"speed+neighbours"}));
        sample.study.set("search", Value::map({{"max_samples", 20}, {"generations", 1}}));
    }
    return sample;
}

void addRun(Project& project, const SampleStudy& sample, const Path& folder) {
    ProjectRun run = runAndKeep(loadStudy(writeSample(sample, folder)), *project.store, {}, {});
    run.name = sample.study.kind();
    project.studies.push_back({run.study, run.imports, {run}});
}

double driftOf(const Project& project, const ProjectRun& run) {
    const Study& study = run.study;
    const FileCopies copies = project.store->copiesOf(run.imports);
    const bool isMarket = study.kind() == "shares";
    std::vector<Path> files = filesOf(study, study.get(isMarket ? "shares.supply.file" : "data.files").texts(), copies);
    const Table& recorded = run.result->table(isMarket ? "forecast" : "predictions").table;
    Table now;
    if (isMarket) { // Its scenario's base is the last period again.
        Table versions = readTables(files).table;
        const Numbers years = versions.numbers("year");
        versions = versions.select(rowsWhere(versions.rowCount(), [&](int row) { return years[row] == years.back(); }));
        versions.put(Column::ofTexts("year", Strings(versions.rowCount(), "next")));
        const ScratchFolder folder;
        now = predictNewData(*run.result, {folder.write("next.csv", toCsv(versions))}, {.copies = copies}).table;
    } else {
        now = predictNewData(*run.result, files, {.copies = copies}).table;
    }
    const auto keyOf = [](const Table& table, int row) {
        std::string key;
        for (const char* id : {"line", "journey", "leg", "planned_departure", "zone", "station", "time", "product"})
            key += table.find(id) ? table.column(id).text(row) + "|" : "";
        return key;
    };
    std::map<std::string, int> rowOf;
    for (int row = 0; row < now.rowCount(); ++row)
        rowOf[keyOf(now, row)] = row;
    double drift = 0;
    for (const FittedEntry& model : run.result->models) {
        const std::string name = model.name + (study.kind() == "choice" ? ":car" : "");
        if (isMarket && model.isBaseline)
            continue;
        if (!now.find(name))
            return infinity;
        const Numbers before = recorded.numbers(name);
        const Numbers after = now.numbers(name);
        for (int row = 0; row < (isMarket ? now.rowCount() : recorded.rowCount()); ++row)
            drift = rowOf.contains(keyOf(recorded, row))
                        ? std::max(drift, std::abs(after[rowOf[keyOf(recorded, row)]] - before[row]) /
                                              std::max(1.0, std::abs(before[row])))
                        : infinity;
    }
    return drift;
}

void writeWorkbook(const Table& table, const Path& file, const std::string& coverNote) {
    prepareGdal();
    const GDALDatasetUniquePtr book(GetGDALDriverManager()
                                        ->GetDriverByName(file.extension() == ".ods" ? "ODS" : "XLSX")
                                        ->Create(file.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    if (!coverNote.empty()) {
        OGRLayer& cover = *book->CreateLayer("Cover");
        OGRFieldDefn field("Notes", OFTString);
        cover.CreateField(&field);
        OGRFeature note(cover.GetLayerDefn());
        note.SetField(0, coverNote.c_str());
        if (cover.CreateFeature(&note) != OGRERR_NONE)
            throw std::runtime_error("the note was not written");
    }
    OGRLayer& sheet = *book->CreateLayer("Data");
    for (const Column& column : table.columns()) {
        const Moment first = parseMoment(column.text(0), Expecting::Date).value_or(Moment());
        OGRFieldDefn field(column.name().c_str(), column.isNumber()         ? OFTReal
                                                  : std::isnan(first.date)  ? OFTString
                                                  : std::isnan(first.clock) ? OFTDate
                                                                            : OFTDateTime);
        sheet.CreateField(&field);
    }
    for (int row = 0; row < table.rowCount(); ++row) {
        OGRFeature feature(sheet.GetLayerDefn());
        for (int c = 0; c < feature.GetFieldCount(); ++c)
            if (const Column& column = table.columns()[c]; !column.isMissing(row))
                feature.SetField(
                    c,
                    (column.text(row) + (feature.GetFieldDefnRef(c)->GetType() == OFTDateTime ? ":00" : "")).c_str());
        if (sheet.CreateFeature(&feature) != OGRERR_NONE)
            throw std::runtime_error("a row was not written");
    }
}

void writeZip(const std::map<std::string, std::string>& entries, const Path& file) {
    for (const auto& [name, bytes] : entries) {
        VSILFILE* packed = VSIFOpenL(("/vsizip/" + file.string() + "/" + name).c_str(), "wb");
        VSIFWriteL(bytes.data(), 1, bytes.size(), packed);
        VSIFCloseL(packed);
    }
}

void writePacked(const std::string& bytes, const Path& file) {
    VSILFILE* packed = VSIFOpenL(
        (file.extension() == ".zip" ? "/vsizip/" + file.string() + "/in/data.csv" : "/vsigzip/" + file.string())
            .c_str(),
        "wb");
    VSIFWriteL(bytes.data(), 1, bytes.size(), packed);
    VSIFCloseL(packed);
}

} // namespace wayfold::test
