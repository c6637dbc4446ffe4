#include "engine/kinds/choice/rows.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

const std::string sharedKeys = R"(kind = "choice"
    split = { test = 0 }
    traits = [{ name = "age", value = "age" }]
)";

/// Six sound rows, then `more` from line 8 on.
SampleStudy wide(const std::string& more = {}) {
    return {.table = tableOf("mode,bus_ok,t_car,t_bus,age\ncar,1,5,9,30\nbus,1,8,7,40\ncar,0,4,NA,50\nBUS,1,6,9,20\n"
                             "car,1,9,8,60\nbus,1,7,3,70\n" +
                             more),
            .study = parseStudy(sharedKeys + R"(choice = { chosen = "mode" }
                alternatives = [{ name = "car" }, { name = "bus", available = "bus_ok" }]
                attributes = [{ name = "time", values = { car = "t_car", bus = "t_bus" } }])")};
}

SampleStudy inLongLayout(const std::string& more = {}) {
    return {.table = tableOf("id,alt,y,t,age\n1,2,0,9,30\n1,1,1,5,30\n2,1,0,8,40\n3,1,1,4,50\n2,2,1,7,40\n4,1,0,6,20\n"
                             "4,2,1,9,20\n5,1,1,9,60\n5,2,0,8,60\n6,1,0,7,70\n6,2,1,3,70\n" +
                             more),
            .study =
                parseStudy(sharedKeys + R"(choice = { layout = "long", case = "id", alternative = "alt", chosen = "y" }
                alternatives = [{ name = "car", code = 1 }, { name = "bus", code = "02" }]
                attributes = [{ name = "time", values = "t" }])")};
}

Health healthOf(const SampleStudy& sample) {
    return checkStudy(sample.study, {.table = sample.table}).health;
}

/// The run stops with `message`, and each remedy on offer lets it run.
void expectStopWithRemedies(const SampleStudy& sample, const std::string& message, const Numbers& rowsUsed) {
    EXPECT_THAT(errorOf([&] { run(sample); }), AllOf(HasSubstr(message), HasSubstr("data.invalid_rows = \"drop\"")));
    const DataIssue issue = healthOf(sample).back();
    EXPECT_EQ(issue.examples.rowCount(), 1);
    Numbers used;
    for (const Remedy& remedy : issue.remedies) {
        SampleStudy mended = sample;
        mended.study.set(remedy.key, remedy.value);
        used.push_back(run(mended).fact("rows_used"));
    }
    EXPECT_EQ(used, rowsUsed);
}

TEST(ChoiceData, WideAndLongLayoutsGiveTheSameData) {
    const Dataset data = choicesOf(wide());
    EXPECT_EQ(toBytes(data), toBytes(choicesOf(inLongLayout())));
    EXPECT_THAT(toNumbers(data.target), ElementsAre(0, 1, 0, 1, 0, 1));
    EXPECT_THAT(toNumbers(data.choice.available.col(1)), ElementsAre(1, 1, 0, 1, 1, 1));
    EXPECT_THAT(data.featureNames, ElementsAre("time:car", "time:bus", "age"));
}

TEST(ChoiceData, NamesTermsAsDocumented) {
    SampleStudy sample = wide();
    sample.study.set("attributes.0.coefficients", "each");
    sample.study.set("attributes.0.form", "linear+log");
    sample.study.set("choice.reference", "bus");
    Strings names;
    for (const UtilityTerm& term : choicesOf(sample).choice.terms)
        names.push_back(term.name);
    EXPECT_THAT(names, ElementsAre("asc:car", "time:car", "time:bus", "log time:car", "log time:bus", "age:car"));
}

TEST(ChoiceData, AMissingValueMattersOnlyWhereItsAlternativeIsAvailable) {
    const SampleStudy sample = wide("car,1,4,,33\n,1,4,4,33\n");
    const Result result = run(sample);
    EXPECT_EQ(result.fact("rows_read"), 8);
    EXPECT_EQ(result.fact("rows_used"), 6);
    EXPECT_THAT(result.warnings(), ElementsAre("1 dropped: “mode” is missing (t.csv, line 9).",
                                               "1 dropped: “t_bus” is missing (t.csv, line 8)."));
}

TEST(ChoiceData, AnUnavailableChoiceCanBeRepairedOrDropped) {
    expectStopWithRemedies(wide("bus,0,4,5,33\n"), "The chosen alternative is not available (t.csv, line 8)", {7, 6});
}

TEST(ChoiceData, AnUnknownChoiceCanBeAddedOrDropped) {
    SampleStudy sample = wide("tram,1,4,5,33\n");
    expectStopWithRemedies(sample, "Column “mode” holds “tram”, unknown as an alternative (t.csv, line 8)", {7, 6});
}

TEST(ChoiceData, ALogarithmOfZeroCanBeOffsetOrDropped) {
    SampleStudy sample = wide("car,1,0,5,33\n");
    sample.study.set("attributes.0.form", "log");
    expectStopWithRemedies(sample, "“t_car” is zero or negative, and has no logarithm (t.csv, line 8)", {7, 6});
}

TEST(ChoiceData, InvalidArithmeticIsNamedEvenThroughADerivedColumn) {
    SampleStudy sample = wide("car,1,0,5,33\n");
    sample.study.set("attributes.0.values.car", "pace");
    sample.study.set("data.derive.pace", "1 / t_car");
    expectStopWithRemedies(sample, "“pace” divides by zero or overflows (t.csv, line 8)", {6});
    sample.study.set("data.derive.pace", "log(t_car)");
    expectStopWithRemedies(sample, "“pace” takes the logarithm or root", {6});
}

TEST(ChoiceData, TheLongLayoutNeedsExactlyOneChoiceInACase) {
    expectStopWithRemedies(inLongLayout("7,1,0,5,33\n7,2,0,5,33\n"), "No alternative is chosen (t.csv, line 13)", {6});
    expectStopWithRemedies(inLongLayout("7,1,1,5,33\n7,2,1,5,33\n"), "More than one alternative is chosen", {6});
    expectStopWithRemedies(inLongLayout("7,1,1,5,33\n7,1,0,5,33\n"), "stands twice in one choice", {6});
}

TEST(ChoiceData, SaysHowManyRowsAndChoicesAreNeeded) {
    for (const auto& edit : std::vector<std::tuple<std::string, Value, std::string>>{
             {"split.test", 0.1, "at least 10 rows, and there are 6"},
             {"split.test", "age > 40", "3 coefficients need at least 4"},
             {"data.keep", "age > 100", "No row meets the filter"},
             {"alternatives.1", {}, "at least 2 alternatives"},
             {"choice.chosen", "mood", "nearest name is “mode”"},
             {"bands.models", Value::list({3, 8}), "need a distance column"}}) {
        SampleStudy sample = wide();
        sample.study.set(std::get<0>(edit), std::get<1>(edit));
        EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr(std::get<2>(edit)));
        EXPECT_THAT(healthOf(sample).back().field, Not(IsEmpty()));
    }
    SampleStudy constant = wide("car,1,4,5,33\n");
    constant.study.set("data.keep", "mode == 'car'");
    EXPECT_THAT(errorOf([&] { run(constant); }), HasSubstr("Every row to fit on chose “car”"));
}

} // namespace
} // namespace wayfold::test
