#include "engine/kinds/choice/forecast/forecast_keys.h"

#include "engine/core/files.h"
#include "engine/kinds/choice/destinations/destination_keys.h"

namespace wayfold {
namespace {

Parameter& describeDemand(DemandSegment& demand, Binder& binder, const std::string& none) {
    demand.source.describeFile(
        binder,
        tr("The trips between zones: an OMX file, a square matrix, or a table of origin, destination and trips."),
        none);
    binder.add("matrix", demand.matrix, tr("Trips"), tr("The matrix or column that holds them."))
        .as(ParameterType::FileColumn)
        .whenEmpty(tr("The only one"));
    demand.source.describeReading(binder);
    return binder
        .add("set", demand.set, tr("Fixed traits"),
             tr("Columns that have one value for all these trips. Other traits come from the survey."))
        .as(ParameterType::FixedValues);
}

void describeShares(Value& shares, Binder& binder) {
    binder
        .add("shares", shares, tr("Target shares"),
             tr("Each alternative's known share of today's trips. They sum to 1."))
        .from("alternatives")
        .as(ParameterType::NamedNumbers);
}

} // namespace

void MatrixFile::describeFile(Binder& binder, const std::string& help, const std::string& none) {
    binder.add("file", file, tr("File"), help).as(ParameterType::File).whenEmpty(none);
}

void MatrixFile::describeReading(Binder& binder) {
    binder.add("lookup", lookups, tr("Zone lookup"), tr("Of an OMX file with several: the one that names the zones."))
        .whenEmpty(tr("Guessed"))
        .advanced();
    binder.add("origin", origin, tr("Origin zone"), tr("Its column, in a table of pairs."))
        .as(ParameterType::FileColumn)
        .whenEmpty(tr("Guessed"))
        .advanced();
    binder.add("destination", destination, tr("Destination zone"), tr("Its column, in a table of pairs."))
        .as(ParameterType::FileColumn)
        .whenEmpty(tr("Guessed"))
        .advanced();
}

void MatrixFile::describe(Binder& binder) {
    describeFile(binder,
                 tr("An OMX file with a matrix for each alternative, or a table of pairs with a column for each."),
                 tr("None"));
    describeReading(binder);
}

void DemandSegment::describe(Binder& binder) {
    binder.add("name", name, tr("Segment"), tr("Such as households without a car."));
    describeDemand(*this, binder, tr("That of the region"));
    binder.add("share", share, tr("Part of the matrix"), tr("Where several segments share one matrix, such as 0.3."))
        .range(0, 1e6)
        .advanced();
}

void RegionSpec::describe(Binder& binder) {
    describeDemand(common, binder, tr("None")).advanced();
    binder
        .addTables("segments", segments, tr("Add segment"),
                   tr("Several matrices, each for travellers with some traits in common."))
        .advanced();
    binder
        .addTable("pivot", pivot, tr("Pivot on observed trips"),
                  tr("Observed trips by alternative are the base, and a scenario moves them by its change in utility."))
        .advanced();
}

void CalibrationGroup::describe(Binder& binder) {
    binder.add("name", name, tr("Value"), tr("The value that its trips have in the column."));
    describeShares(shares, binder);
}

void CalibrationSpec::describe(Binder& binder) {
    describeShares(shares, binder);
    binder
        .add("by", by, tr("For each value of"),
             tr("Each value of this column, such as a purpose, gets its own shifts."))
        .as(ParameterType::Column)
        .whenEmpty(tr("None"))
        .advanced();
    binder
        .addTables("groups", groups, tr("Add targets for a value"),
                   tr("Values of that column with targets of their own. The others take the common targets, if there "
                      "are any."))
        .advanced();
}

void AnswerOptions::describe(Binder& binder) {
    binder.add("model", model, tr("Answered by"), tr("The model that scenarios and the region are forecast with."))
        .as(ParameterType::Member)
        .whenEmpty(tr("The best that behaves"));
    binder
        .add("refits", refits, tr("Refits for intervals"),
             tr("A model other than a multinomial logit is fitted this often on half of the groups. Below 3 it gets no "
                "interval."))
        .range(0, 200)
        .advanced();
}

int positionOfJoin(const Strings& joins, const std::string& replaced) {
    const int exact = findName(joins, replaced);
    const auto withoutFolder = [](const std::string& name) { return fileNameOf(toPath(name)); };
    return exact >= 0 ? exact : findName(transformed(joins, withoutFolder), withoutFolder(replaced));
}

std::string keyOfScenarioFile(int scenario, int position) {
    return "scenarios." + std::to_string(scenario) + ".files." + std::to_string(position);
}

std::vector<SparedFile> sparedFilesOfChoices(const Study& study) {
    Strings tables = {"region", "region.pivot"};
    for (std::size_t i = 0; i < study.get("destinations.skims").items().size(); ++i)
        tables.push_back(keyOfSkims(i));
    for (std::size_t i = 0; i < study.get("region.segments").items().size(); ++i)
        tables.push_back("region.segments." + std::to_string(i));
    std::vector<SparedFile> files;
    for (const std::string& table : tables)
        if (const std::string name = study.get(table + ".file").text(); !name.empty())
            files.push_back({table + ".file", name, table});

    const Strings joins =
        transformed(study.get("data.join").items(), [](const Value& join) { return join["file"].text(); });
    for (int scenario = 0; const Value& entry : study.get("scenarios").items()) {
        const Strings& replaced = entry["files"].keys();
        for (int position = 0; position < std::ssize(replaced); ++position)
            if (const int join = positionOfJoin(joins, replaced[position]); join >= 0)
                files.push_back({keyOfScenarioFile(scenario, position), entry["files"][replaced[position]].text(),
                                 "data.join." + std::to_string(join)});
        ++scenario;
    }
    return files;
}

} // namespace wayfold
