#include "tests/support/recorded_project.h"

#include "engine/run/export.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"

#include <algorithm>
#include <cmath>

namespace wayfold::test {
namespace {

/// Later keys may be added, and file names depend on the folder.
void expectToContain(const Value& now, const Value& before, const std::string& key) {
    if (before.items().empty() && !key.ends_with("file")) {
        EXPECT_EQ(now.text(), before.text()) << key;
    }
    for (std::size_t i = 0; i < before.items().size(); ++i) {
        const std::string inner = before.keys().empty() ? key : before.keys()[i];
        expectToContain(before.keys().empty() ? now.items().at(i) : now[inner], before.items()[i], inner);
    }
}

/// Relative, above 1. Networks and XGBoost compute in single precision, and round by the processor. So may ensembles,
/// and the columns that belong to no model.
double toleranceOf(const Result& result, const std::string& column) {
    const Strings inSinglePrecision = {"mlp", "tabnet", "cnn", "zone_lstm", "lstm", "gcn_lstm", "xgboost", "auto"};
    for (const FittedEntry& model : result.models)
        if (column == model.name && !model.combiner && findName(inSinglePrecision, model.method) < 0)
            return 1e-6;
    return 1e-4;
}

void expectTheSameNumbers(const Numbers& now, const Numbers& before, double tolerance) {
    for (std::size_t row = 0; row < before.size(); ++row) {
        if (std::isnan(before[row]))
            ASSERT_TRUE(std::isnan(now[row])) << "row " << row;
        else
            ASSERT_NEAR(now[row], before[row], tolerance * std::max(1.0, std::abs(before[row]))) << "row " << row;
    }
}

} // namespace

RecordedProject::RecordedProject(const std::string& name) : record(fixture(name + ".zip")) {
    writeFile(file, readFile(fixture(name + ".wayfold")));
}

std::vector<Path> RecordedProject::entriesIn(const Path& recordFolder) const {
    std::vector<Path> entries = record.entries();
    std::erase_if(entries, [&](const Path& entry) { return entry.parent_path() != recordFolder; });
    return entries;
}

Table RecordedProject::predict(const Project& project, const Path& newData) const {
    const ProjectRun& run = project.findRun({});
    const Path written = folder.write(newData.string(), recorded(newData));
    return tableOf(
        toCsv(predictNewData(*run.openResult(), {written}, {.copies = project.store->copiesOf(run.imports)}).table));
}

void RecordedProject::expectTheSameExport(const ProjectRun& run) const {
    std::filesystem::remove_all(folder.path() / "export");
    exportCsv(*run.openResult(), folder.path() / "export");
    int compared = 0;
    for (const Path& entry : entriesIn("export")) {
        if (entry.extension() != ".csv" || entry.stem() == "timings")
            continue;
        const std::string now = readFile(folder.path() / entry);
        const std::string before = recorded(entry);
        const std::size_t common =
            std::mismatch(now.begin(), now.end(), before.begin(), before.end()).first - now.begin();
        EXPECT_EQ(now.substr(common, 100), before.substr(common, 100)) << entry << " from byte " << common;
        ++compared;
    }
    EXPECT_GT(compared, 8);
    const Settings before = settingsOfToml(recorded("export/study.toml"));
    const Settings now = loadStudy(folder.path() / "export" / "study.toml").content();
    for (const std::string& key : before.keys())
        if (key != "data")
            expectToContain(now[key], before[key], key);
}

void RecordedProject::expectTheSamePredictions(const Project& project, const Path& newData,
                                               const Path& predicted) const {
    const Table before = tableOf(recorded(predicted));
    const Table now = predict(project, newData);
    ASSERT_GT(before.rowCount(), 0) << predicted;
    ASSERT_EQ(now.rowCount(), before.rowCount()) << predicted;
    const std::shared_ptr<const Result> result = project.findRun({}).openResult();
    for (const Column& column : before.columns()) {
        SCOPED_TRACE(predicted.string() + ", column " + column.name());
        if (column.isNumber())
            expectTheSameNumbers(now.numbers(column.name()), before.numbers(column.name()),
                                 toleranceOf(*result, column.name()));
        else
            EXPECT_EQ(textsOf(now.column(column.name())), textsOf(column));
    }
}

} // namespace wayfold::test
