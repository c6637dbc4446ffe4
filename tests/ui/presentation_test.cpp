#include "engine/core/dates.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/new_study.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

#include <QLocale>

namespace wayfold::test {
namespace {

/// Makes a locale the default for its lifetime.
class InLocale {
public:
    explicit InLocale(const char* name) { QLocale::setDefault(QLocale(name)); }
    InLocale(const InLocale&) = delete;
    ~InLocale() { QLocale::setDefault(before_); }

private:
    QLocale before_;
};

Strings shown(const std::string& id, const Numbers& values, int decimals = -1, Meaning holds = Meaning::Plain) {
    ResultTableBuilder builder({{id, id, decimals, holds}});
    for (const double value : values)
        builder.add({value});
    const ResultTable table = builder.finish({}, {}, {});
    Strings cells;
    for (int row = 0; row < table.table.rowCount(); ++row)
        cells.push_back(table.display(row, 0));
    return cells;
}

TEST(Presentation, AColumnHasOneNumberOfDecimalsThatKeepsItsSmallValues) {
    const InLocale english("en_GB");
    EXPECT_EQ(shown("estimate", {1.58715, -0.00348153, 2.5}), (Strings{"1.5872", "-0.0035", "2.5000"}));
    EXPECT_EQ(shown("from", {77, 11205}), (Strings{"77", "11,205"}));
    EXPECT_EQ(shown("estimate", {1.5, 2e-9}), (Strings{"1.5", "2E-09"}));
    EXPECT_EQ(shown("p_value", {1e-9, 0.028}, 3, Meaning::PValue), (Strings{"< 0.001", "0.028"}));
    EXPECT_EQ(shown("p_r", {-0.25}, 3), Strings{"-0.250"}); // An alternative, such as park and ride.
}

TEST(Presentation, AxesHaveTheLocalesOrderOfDayAndMonth) {
    constexpr double lastOfOctober = 18'200 * secondsPerDay; // 2019
    for (const auto& [name, expected] :
         {std::pair{"C", "10-31"}, {"en_GB", "31/10"}, {"en_US", "10/31"}, {"de_DE", "31.10."}, {"nl_NL", "31-10"}}) {
        const InLocale locale(name);
        EXPECT_EQ(formatDayAndMonth(lastOfOctober), expected) << name;
    }
}

TEST(Presentation, ExportedForecastsHaveIsoTimesInAnyLocale) {
    const InLocale german("de_DE");
    const Result result = runFromFiles(smallCity());
    EXPECT_THAT(result.table("forecast").table.column("time").text(0),
                testing::MatchesRegex("2025-0[34]-[0-9]{2} 00:00"));
}

TEST(Presentation, AStudyOfSeveralFilesIsCalledAfterTheirFolder) {
    const ScratchFolder folder;
    const Path one = folder.write("january.csv.gz", "");
    EXPECT_EQ(studyOfFiles({one}, "delay").title(), "january");
    EXPECT_EQ(studyOfFiles({one, folder.write("february.csv", "")}, "delay").title(),
              folder.path().filename().string());
}

TEST(Presentation, ALongListSaysHowManyNamesItLeavesOut) {
    EXPECT_EQ(quotedList({"a", "b", "c", "d", "e"}, 2), "“a”, “b” and 3 more");
}

} // namespace
} // namespace wayfold::test
