#include "tests/support/region_support.h"

#include "engine/run/studies.h"
#include "engine/sources/omx_file.h"
#include "engine/study/study_toml.h"

#include <algorithm>

namespace wayfold::test {
namespace {

Numbers cellsOf(std::string bytes, const std::string& name) {
    const OmxFile file(std::move(bytes), "matrices", {});
    return file.rows(name, 0, file.rowZones().size());
}

Table answersTo(const Result& result, const std::string& scenario) {
    const Table& all = result.table(result.files.empty() ? "scenario_answers" : "region").table;
    return all.select(rowsWhere(all.rowCount(), [&](int row) { return all.column("scenario").text(row) == scenario; }));
}

} // namespace

SampleRegion::SampleRegion(int trips) : study(loadStudy(writeSample(regionSample(trips), folder.path()))) {
    set("models = [{ learner = 'mnl' }]\nsplit.test = 0");
}

std::string SampleRegion::error() const {
    for (const DataIssue& issue : checkStudy(study, loadData(study)).health)
        if (issue.severity == Severity::Error)
            return issue.field + ": " + issue.message;
    return {};
}

Numbers SampleRegion::matrix(const std::string& file, const std::string& name) const {
    return cellsOf(readFile(folder.path() / file), name);
}

void SampleRegion::set(const std::string& toml) {
    const Settings settings = settingsOfToml(toml);
    for (const std::string& key : settings.keys())
        study.set(key, settings[key]);
}

Numbers matrixOf(const Result& result, const std::string& file, const std::string& name) {
    return cellsOf(
        result.files.at(std::ranges::find(result.files, file, &ResultFile::name) - result.files.begin()).bytes(), name);
}

Numbers answerOf(const Result& result, const std::string& scenario, const std::string& column) {
    return answersTo(result, scenario).numbers(column);
}

std::string modelThatAnswers(const Result& result, const std::string& scenario) {
    const Table answers = answersTo(result, scenario);
    return answers.rowCount() == 0 ? "" : answers.column("model").text(0);
}

} // namespace wayfold::test
