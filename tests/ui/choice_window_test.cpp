#include "engine/kinds/choice/sample.h"
#include "engine/result/presentation.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QLineEdit>
#include <QPushButton>
#include <QTest>

namespace wayfold::test {
namespace {

void splitByMultiplesOfFive(WindowDriver& user, const QString& column) {
    user.inDialog([&] { user.choose("split.test.mode", "Rows where…"); },
                  [&] {
                      user.choose("column0", column);
                      user.choose("test0", "is a multiple of");
                      user.choose("value0", "5");
                      user.click("ok");
                  });
}

TEST(ChoiceWindow, BuildsRunsAndExportsAStudyThroughTheWidgets) {
    const ScratchFolder folder;
    WindowDriver user;
    user.startFrom("choice", folder.write("trips.csv", toCsv(choiceSample(400).table)));
    user.choose("choice.reference", "walk");
    user.pickTab("steps", 1);
    user.pickSum("attributes.1.values.car", {"cost_car", "rain"});
    user.choose("attributes.0.form", "Linear + log");
    user.click("traits.add");
    user.type("traits.0.name", "<b>cars</b>");
    user.pickSum("traits.0.value", {"cars"});
    user.choose("traits.0.alternatives", "car");
    user.clickItem("models", "XGBoost", true);
    user.clickItem("models", "Nested logit", true);
    user.drag("models.3.nests.tree", "cycle", "walk");
    splitByMultiplesOfFive(user, "household");
    EXPECT_FALSE(user.document().study().get("bands").isSet());
    EXPECT_EQ(user.document().study().get("ensembles.1.out_of_fold").number(), 3);
    user.click("bands.shortcut0");
    user.spinTo("bands.models.last", 9);
    user.choose("attributes.0.direction", "Falling");
    user.choose("verdict.model", "Multinomial logit");

    const Study& study = user.document().study();
    EXPECT_EQ(study.get("attributes.1.values.car").text(), "rain + cost_car");
    EXPECT_EQ(study.get("split.test").text(), "household % 5 == 0");
    EXPECT_EQ(study.get("bands.models").text(), "3, 9");
    const Result& result = user.run();
    user.clickItem("contents", "How good?");
    EXPECT_EQ(user.textOf("verdict"), presented(result).verdict);
    EXPECT_THAT(result.verdict, HasSubstr("You picked “mnl”"));
    EXPECT_EQ(result.fact("rows_test"), 400);
    EXPECT_THAT(result.model("gate").members, ElementsAre("mnl", "mlp", "nested_logit"));

    user.pickTab("steps", 3);
    user.click("report.full");
    user.clickItem("sections", "Overall shares");
    user.pickFile([&] { user.click("exportPdf"); }, folder.path() / "report.pdf");
    user.settle();
    EXPECT_THAT(textOfPdf(folder.path() / "report.pdf"),
                AllOf(HasSubstr("% better than"), HasSubstr("Weights of “Distance gate” by Distance (km)"),
                      HasSubstr("<b>cars</b>:car"), HasSubstr("λ of the nest nest"),
                      HasSubstr(result.sources.at(0).hash), Not(HasSubstr("Overall shares"))));
    const Path out = folder.path() / "out";
    makeFolder(out);
    user.pickFile([&] { user.click("exportCsv"); }, out);
    user.settle();
    EXPECT_EQ(readFile(out / "scores.csv"), toCsv(result.table("scores").table));

    user.pickFile([&] { user.press(QKeySequence::Save); }, folder.path() / "mine.toml");
    EXPECT_FALSE(user.document().isModified());
    EXPECT_EQ(toCsv(runStudy(loadStudy(folder.path() / "mine.toml")).table("scores").table),
              readFile(out / "scores.csv"));
}

TEST(ChoiceWindow, TheFocusStaysInTheGridWhenItGainsAColumn) {
    const ScratchFolder folder;
    WindowDriver user;
    user.startFrom("choice", folder.write("trips.csv", toCsv(choiceSample(400).table)));
    user.pickTab("steps", 1);
    ASSERT_FALSE(user.shows("attributes.0.log_offset"));
    user.find("attributes.0.form")->setFocus();
    user.choose("attributes.0.form", "Linear + log");
    user.settle();
    ASSERT_TRUE(user.shows("attributes.0.log_offset"));
    EXPECT_EQ(user.window().focusWidget(), user.find("attributes.0.form"));
}

TEST_F(Reference, TheLondonStudyCanBeBuiltWithTheMouse) {
    WindowDriver user;
    user.startFrom("choice", referenceFolder() / "data/choice/lpmc.csv.gz");
    user.pickTab("dataTabs", 4);
    user.inDialog([&] { user.choose("prepare.add", "New column from numbers…"); },
                  [&] {
                      user.clickItem("columns", "distance");
                      user.choose("operation", "Divide by");
                      user.choose("factor", "1000");
                      user.click("ok");
                  });
    user.settle();
    user.choose("choice.distance", "distance_1000");
    user.choose("choice.reference", "walk");

    user.pickTab("steps", 1);
    user.pickSum("attributes.0.values.pt", {"dur_pt_rail", "dur_pt_bus"});
    user.pickSum("attributes.1.values.drive", {"cost_driving_fuel", "cost_driving_con_charge"});
    user.click("attributes.add");
    user.pickSum("attributes.2.values.pt", {"dur_pt_access", "dur_pt_int_total"});
    user.click("attributes.add");
    user.pickSum("attributes.3.values.pt", {"pt_n_interchanges"});
    for (const QString attribute : {"attributes.0", "attributes.1", "attributes.2"}) {
        user.choose(attribute + ".coefficients", "Each");
        user.choose(attribute + ".form", "Linear + log");
        user.choose(attribute + ".direction", "Any"); // As in the paper.
    }
    for (int attribute = 0; attribute < 3; ++attribute) { // Each offers its own offset for the zeros.
        user.settle();
        user.click(QString("remedy.attributes.%1.log_offset").arg(attribute));
    }
    for (const QString attribute : {"attributes.0", "attributes.1", "attributes.2"})
        user.type(attribute + ".log_offset", "0.01");
    user.choose("traits.0.alternatives", "drive");
    user.choose("traits.1.alternatives", "drive");
    splitByMultiplesOfFive(user, "household_id");
    user.spinTo("bands.models.first", 3);
    user.spinTo("bands.models.last", 8);
    user.spinTo("bands.ensemble.first", 2);
    user.spinTo("bands.ensemble.last", 9);

    const Study built = resolved(user.document().study());
    Study written = resolved(loadStudy(referenceFolder() / "studies/lpmc-quick.toml"));
    written.set("ensembles.1.out_of_fold", 3); // The file follows the paper, and a new study does not.
    for (const char* key : {"models", "ensembles", "split", "bands"})
        EXPECT_EQ(built.get(key).text(), written.get(key).text());
    user.clickItem("models", "XGBoost", true); // The full lineup is too slow for every test run.
    const Result& result = user.run();
    EXPECT_EQ(result.fact("rows_models"), 38958);
    EXPECT_EQ(result.fact("rows_ensemble"), 51851);
    EXPECT_NEAR(result.score("mnl", "test", "all", "log_likelihood"), -11774.5, 0.5);
}

TEST(ChoiceWindow, AScenarioAndASearchAreSetUpByMouse) {
    const ScratchFolder folder;
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString(writeSample(choiceSample(300), folder.path()).string())});
    user.settle();
    user.pickTab("steps", 1);
    user.click("scenarios.add");
    user.choose("scenarios.0.addChange", "Multiply");
    user.choose("scenarios.0.changes.0.scale", "cost_car");
    user.type("scenarios.0.changes.0.factor", "2");
    user.choose("scenarios.0.addChange", "Take away an alternative");
    user.choose("scenarios.0.changes.1.remove", "cycle");
    user.clickItem("models", "XGBoost");
    user.inDialog([&] { user.choose("models.2.tune", "Tree depth"); },
                  [&] { QTest::keyClicks(QApplication::activeModalWidget()->findChild<QLineEdit*>(), "2; 4\r"); });
    const Result& result = user.run();
    EXPECT_THAT(textsOf(result.table("tuning").table.column("settings")),
                testing::UnorderedElementsAre("max_depth = 2", "max_depth = 4"));
    const Table& forecast = result.table("scenarios").table;
    EXPECT_EQ(forecast.numbers("forecast")[1], 0);
    EXPECT_EQ(result.study.get("scenarios.0.changes.0.scale").texts(), Strings{"cost_car"});
    EXPECT_EQ(result.study.get("scenarios.0.changes.0.factor").number(), 2);
    // The car gains former cyclists too, but fewer than transit does, since it costs more.
    EXPECT_LT(forecast.numbers("forecast")[3] / forecast.numbers("base")[3],
              forecast.numbers("forecast")[2] / forecast.numbers("base")[2]);
    user.clickItem("contents", "Change in shares");
    EXPECT_THAT(user.textOf("caption"), HasSubstr("outside the range"));
}

TEST(ChoiceWindow, TheAttributeGridShowsLongFormulasWhole) {
    WindowDriver user;
    user.click("sample.choice");
    user.settle();
    const QString formula = "time_transit + 2 * time_walk + 0.5 * time_cycle";
    user.document().set("attributes.0.values.transit", formula.toStdString(), {});
    user.pickTab("steps", 1);
    user.settle();
    const auto* cell = qobject_cast<QPushButton*>(user.find("attributes.0.values.transit"));
    EXPECT_EQ(cell->text().remove('\n').remove(' '), QString(formula).remove(' '));
    EXPECT_TRUE(cell->rect().contains(QRect({}, cell->fontMetrics().size(0, cell->text()))));
}

} // namespace
} // namespace wayfold::test
