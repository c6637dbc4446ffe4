#include "engine/core/random.h"
#include "engine/kinds/choice/sample.h"
#include "engine/project/project.h"
#include "engine/result/result.h"
#include "engine/run/new_study.h"
#include "engine/run/prediction.h"
#include "engine/run/recipe.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/sources/omx_writer.h"
#include "engine/study/join_keys.h"
#include "engine/study/study_toml.h"
#include "engine/table/csv_writer.h"
#include "engine/table/expression.h"
#include "engine/table/repeats.h"
#include "tests/support/support.h"

#include <cmath>
#include <set>

namespace wayfold::test {
namespace {

/// A study of the files in a folder, with only a [data] section.
class Prepared : public testing::Test {
protected:
    StudyCheck check(const std::string& data, const std::string& rest = {}) const {
        const Study study =
            parseStudy("kind = 'choice'\n" + rest + "\n[data]\nfiles = ['main.csv']\n" + data, folder.path());
        return checkStudy(study, loadData(study));
    }

    static std::string firstError(const StudyCheck& checked) {
        for (const DataIssue& issue : checked.health)
            if (issue.severity == Severity::Error)
                return issue.field + ": " + issue.message;
        return {};
    }

    ScratchFolder folder;
};

TEST_F(Prepared, AJoinKeepsEveryRowInOrderAndCountsThoseWithoutAMatch) {
    folder.write("main.csv", "household,size\n7,1\n8,2\n7,3\n,4\n");
    folder.write("households.csv", "hh_id;size;income;zone\n009;5;1,5;1\n007;6;-99;2\n");
    folder.write("zones.csv", "zone,jobs\n2,400\n");
    const StudyCheck joined = check(R"(missing = { income = [-99] }
        join = [{ file = 'households.csv', on = { household = 'hh_id' } }, { file = 'zones.csv', on = { zone = 'zone' }, prefix = 'home_' }])");
    EXPECT_THAT(joined.table.names(),
                ElementsAre("household", "size", "households.size", "income", "zone", "home_jobs"));
    EXPECT_THAT(textsOf(joined.table.column("size")), ElementsAre("1", "2", "3", "4"));
    EXPECT_THAT(textsOf(joined.table.column("home_jobs")), ElementsAre("400", "", "400", ""));
    EXPECT_THAT(textsOf(joined.table.column("income")), ElementsAre("", "", "", ""));
    EXPECT_EQ(joined.steps.at(0).outcome, "50.0% of the rows matched, and 2 did not.");
    EXPECT_THAT(messagesOf(joined.health), Contains(HasSubstr("“7” are taken for “007”")));
}

TEST_F(Prepared, TheFaultsOfAJoinAreNamedAtItsStep) {
    folder.write("main.csv", "h,p\n1,1\n1,2\n");
    folder.write("persons.csv", "h,p,age\n1,1,30\n1,2,40\n2,1,50\n");
    const auto errorOn = [&](const std::string& on) {
        return firstError(check("join = [{ file = 'persons.csv', on = { " + on + " } }]"));
    };
    EXPECT_THAT(errorOn("h = 'h'"), AllOf(HasSubstr("data.join.0: The key “1”"), HasSubstr("persons.csv, lines 2, 3")));
    EXPECT_THAT(errorOn("p = 'age'"), HasSubstr("data.join.0: No row has a match"));
    EXPECT_THAT(errorOn("p = 'agee'"), HasSubstr("data.join.0: There is no column “agee”"));
    EXPECT_THAT(errorOn("h = 'h', p = 'p'"), Not(HasSubstr("data.join")));
    EXPECT_THAT(firstError(check("join = [{ file = 'absent.csv' }]")), HasSubstr("data.join.0: No data file"));
    EXPECT_EQ(check("join = [{ file = 'persons.csv' }]").suggested.get("data.join.0.on").keys().size(), 2);
}

TEST_F(Prepared, MatricesAndATableOfPairsGiveTheSameSkims) {
    folder.write("main.csv", "home_zone,work_zone\n2,1\n1,2\n2,2\n3,1\n");
    folder.write("skims.omx", toOmx({{"time", {1, 12, 21, 0}}}));
    folder.write("skims.csv", "origin,destination,time\n1,1,1\n1,2,12\n2,1,21\n2,2,0\n");
    for (const std::string file : {"skims.omx", "skims.csv"}) {
        const Value proposed = check("join = [{ file = '" + file + "' }]").suggested.get("data.join.0.on");
        EXPECT_EQ(proposed, Value::map({{"home_zone", "origin"}, {"work_zone", "destination"}})) << file;
        const Table table = check("join = [{ file = '" + file +
                                  "', prefix = 'am_', on = { work_zone = 'destination', home_zone = 'origin' } }]")
                                .table;
        EXPECT_THAT(textsOf(table.column("am_time")), ElementsAre("21", "12", "0", "")) << file;
    }
}

TEST(JoinKeys, NamesAndValuesPointAtThem) {
    const Table trips = tableOf("id,HHID,cars,stop\n1,11,1,Ash\n2,12,2,Elm\n3,12,2,Ash\n");
    EXPECT_EQ(proposeKeys(trips, tableOf("id,cars\n11,1\n12,2\n"), "households"), Value::map({{"HHID", "id"}}));
    EXPECT_EQ(proposeKeys(trips, tableOf("name,lat\nElm,1.5\nAsh,2.5\n"), "places"), Value::map({{"stop", "name"}}));
    EXPECT_FALSE(proposeKeys(trips, tableOf("rank,rain\n1,0\n2,1\n3,1\n"), "weather").isSet());
}

TEST_F(Prepared, ColumnsBecomeRowsBeforeLabelsAreGroupedAndColumnsDerived) {
    folder.write("main.csv", "name,2022,2023\n1. VW,5,-1\n2. Audi,7,8\n");
    const StudyCheck reshaped = check(R"toml(missing = { 2023 = [-1] }
        unpivot = { columns = ['2022', '2023'], name = 'year', value = 'sold' }
        recode = { name = { '2. Audi' = '1. VW' } }
        derive = { make = "replace(name, '^[0-9]+[.] ', '')", month = 'date(year, 1, 1)' })toml");
    EXPECT_THAT(toCsv(reshaped.table), HasSubstr("1. VW,2022,5,VW,2022-01-01"));
    EXPECT_THAT(textsOf(reshaped.table.column("sold")), ElementsAre("5", "", "7", "8"));
    EXPECT_THAT(reshaped.table.column("make").categories().levels, ElementsAre("VW"));
    EXPECT_EQ(reshaped.table.where(3), "main.csv, line 3");
    EXPECT_THAT(firstError(check("unpivot = { columns = ['2022'], name = 'name' }")),
                HasSubstr("data.unpivot: The name “name” is taken"));
}

TEST_F(Prepared, AHeaderOfTwoRowsGivesTwoColumnsOrKeepsItsLowerHeadings) {
    for (const std::string header : {"Sales by year\nmake,2022,,2023,\n,sold,price,sold,price\n",
                                     ",2022,2022,2023,2023\nmake,sold,price,sold,price\n"}) {
        folder.write("main.csv", header + "VW,1,2,3,4\nKia,5,6,7,8\n");
        const std::string unpivot = "header_rows = 2\n[data.unpivot]\nname = 'year'\ncolumns = ['2022 / sold', '2022 / "
                                    "price', '2023 / sold', '2023 / price']\n";
        const Table kept = check(unpivot + "lower_stays = true").table;
        EXPECT_THAT(kept.names(), ElementsAre("make", "year", "sold", "price"));
        EXPECT_THAT(kept.numbers("price"), ElementsAre(2, 4, 6, 8));
        const Table split = check(unpivot + "lower_name = 'measure'").table;
        EXPECT_THAT(evaluateNumbers("value * (year == 2023 and measure == 'sold')", split),
                    ElementsAre(0, 0, 3, 0, 0, 0, 7, 0));
    }
}

TEST_F(Prepared, SalesInThousandsBesidePercentagesAreNoSinglePurchases) {
    std::string text = "year,unit,petrol,electric,gas,hydrogen,steam\n";
    for (int year = 2019; year < 2024; ++year)
        text +=
            Phrase("%1,Thousands,150,49.5,0.3,0.1,0.1\n%1,Percent,75,24.75,0.15,0.05,0.05\n").arg(std::to_string(year));
    folder.write("main.csv", text);
    const Study study = parseStudy(R"(kind = 'shares'
        data = { files = ['main.csv'], unpivot = { columns = ['petrol', 'electric', 'gas', 'hydrogen', 'steam'] } }
        shares = { period = 'year', product = 'name', sales = 'value', candidates = ['name'] })",
                                   folder.path());
    EXPECT_THAT(messagesOf(checkStudy(study, loadData(study)).health),
                Contains(HasSubstr("hold percentages beside the counts")));
}

TEST_F(Prepared, ModesGiveTimesAndCostsFromADistance) {
    folder.write("main.csv", "mode,metres\nCar driver,10000\nwalk,500\n");
    const Table trips = check({}, R"(choice = { chosen = 'mode' }
        service = { distance = 'metres', unit = 'm', detour = 1.2 }
        modes = [{ name = 'car', labels = ['Car driver'], speed = 36, fixed_minutes = 3, cost_per_km = 0.25 }, { name = 'walk', speed = 6 }])")
                            .table;
    EXPECT_THAT(trips.numbers("time_car"), Pointwise(DoubleNear(1e-9), {23.0, 4.0}));
    EXPECT_THAT(trips.numbers("cost_car"), Pointwise(DoubleNear(1e-9), {3.0, 0.15}));
    EXPECT_THAT(trips.numbers("time_walk"), Pointwise(DoubleNear(1e-9), {120.0, 6.0}));
    EXPECT_THAT(textsOf(trips.column("mode")), ElementsAre("car", "walk"));
}

TEST_F(Prepared, AChoiceMayBeIdentifiedBySeveralColumns) {
    folder.write("main.csv", "person,task,alt,took\n1,1,a,1\n1,1,b,0\n1,2,a,0\n1,2,b,1\n2,1,b,0\n2,1,a,1\n");
    const StudyCheck checked = check({}, R"(alternatives = [{ name = 'a' }, { name = 'b' }]
        split = { test = 0 }
        choice = { layout = 'long', chosen = 'took', alternative = 'alt', case = ['person', 'task'] })");
    EXPECT_THAT(checked.prospect.summary, HasSubstr("3 usable choices"));
}

TEST(SurveySample, ItsStepsAreReportedAndRepeatedOnNewDataFromAProject) {
    const ScratchFolder folder;
    const SampleStudy sample = surveySample();
    Study study = loadStudy(writeSample(sample, folder.path() / "survey"));
    study.set("models", Value::list({Value::map({{"learner", "mnl"}})}));
    study.set("ensembles", {});
    const Project project;
    const ProjectRun run = runAndKeep(study, *project.store, {}, {});
    const Result& result = *run.result;
    EXPECT_EQ(result.table("preparation").table.rowCount(), 4);
    EXPECT_EQ(result.sources.size(), 4);
    const Table& estimates = result.table("estimates").table;
    const auto estimateOf = [&](const std::string& name) {
        return estimates.numbers("estimate").at(findName(textsOf(estimates.column("parameter")), name));
    };
    EXPECT_NEAR(estimateOf("time"), -0.08, 0.012);
    EXPECT_NEAR(estimateOf("cost"), -0.5, 0.12);
    EXPECT_THAT(textsOf(estimates.column("parameter")), Contains(HasSubstr("income=")).Times(2));

    // One row has only one of the incomes, and must still get the terms of the run.
    std::filesystem::remove_all(folder.path() / "survey");
    const RunContext fromCopies{.copies = project.store->copiesOf(run.imports)};
    const auto carShareOfLast = [&](const Rows& rows) {
        Table fresh = sample.table.select(rows);
        fresh.remove("mode");
        const Table predicted = predictNewData(result, {folder.write("new.csv", toCsv(fresh))}, fromCopies).table;
        return predicted.numbers("mnl:car").back();
    };
    EXPECT_NEAR(carShareOfLast({500}), carShareOfLast(allRows(501)), 1e-12);
}

TEST(DroppedFiles, RelatedOnesAreJoinedAndThoseOfOneLayoutAreStacked) {
    const ScratchFolder folder;
    const SampleStudy sample = surveySample();
    writeSample(sample, folder.path());
    std::vector<Path> files;
    files.reserve(sample.sideFiles.size() + 1);
    for (const auto& side : sample.sideFiles)
        files.push_back(folder.path() / side.first);
    files.push_back(folder.path() / sample.file);
    const Study study = studyOfFiles(files, {}).withoutFolders();
    EXPECT_EQ(study.kind(), "choice");
    EXPECT_EQ(study.get("data.files"), sample.study.get("data.files"));
    EXPECT_EQ(study.get("data.join").text(), sample.study.get("data.join").text());

    const Study stacked = studyOfFiles({files.back(), folder.write("spring.csv", toCsv(sample.table))}, {});
    EXPECT_EQ(stacked.get("data.files").items().size(), 2);
    EXPECT_FALSE(stacked.get("data.join").isSet());
}

TEST_F(Reference, LondonInThreeShuffledTablesGivesTheSameLogit) {
    Study whole = loadStudy(referenceFolder() / "studies/lpmc-quick.toml");
    whole.set("models", Value::list({Value::map({{"learner", "mnl"}})}));
    whole.set("ensembles", {});
    Table trips = loadData(whole).table;
    const ScratchFolder folder;
    Random random(3);
    const auto write = [&](const std::string& name, const Table& table, Rows rows) {
        random.shuffle(rows);
        return folder.write(name, toCsv(table.select(rows)));
    };
    const auto cutOut = [&](const std::string& name, const Strings& keys, const Strings& own) {
        Table part;
        for (const std::string& column : keys)
            part.put(trips.column(column));
        for (const std::string& column : own) {
            part.put(trips.column(column));
            trips.remove(column);
        }
        const std::vector<int> ids = combinationsOf(part, part.names());
        std::set<int> seen;
        return write(name, part, rowsWhere(part.rowCount(), [&](int row) { return seen.insert(ids[row]).second; }));
    };
    std::vector files = {cutOut("households.csv", {"household_id"}, {"car_ownership"}),
                         cutOut("persons.csv", {"household_id", "person_n"}, {"driving_license", "female"})};
    files.push_back(write("trips.csv", trips, allRows(trips.rowCount())));
    const Study dropped = studyOfFiles(files, {});
    Study cut = whole;
    for (const char* key : {"data.files", "data.join"})
        cut.set(key, dropped.get(key));
    ASSERT_EQ(cut.get("data.join").items().size(), 2);
    EXPECT_THAT(runStudy(cut).table("estimates").table.numbers("estimate"),
                Pointwise(DoubleNear(1e-4), runStudy(whole).table("estimates").table.numbers("estimate")));
}

} // namespace
} // namespace wayfold::test
