#include "engine/kinds/choice/sample.h"
#include "engine/table/csv_writer.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/figure_view.h"
#include "ui/charts/hover_text.h"
#include "ui/shell/workspace.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>

namespace wayfold::test {
namespace {

class Window : public testing::Test {
protected:
    void startWith(const std::string& moreRows = {}) {
        user.startFrom("choice", folder.write("trips.csv", toCsv(choiceSample(200).table) + moreRows));
    }

    void answer(QMessageBox::StandardButton choice) {
        user.inDialog(
            [&] { user.press(Qt::CTRL | Qt::Key_W); },
            [&] { static_cast<QMessageBox*>(user.find("qt_msgbox_label")->window())->button(choice)->click(); });
    }

    ScratchFolder folder;
    WindowDriver user;
};

TEST_F(Window, EverySampleRunsInOneClickAndEveryResultOpens) {
    for (const Recipe* recipe : recipes()) {
        user.press(QKeySequence::New);
        user.click("sample." + QString::fromStdString(recipe->id()));
        user.settle();
        ASSERT_EQ(user.document().runs().size(), 1U);
        auto* contents = static_cast<QListWidget*>(user.find("contents"));
        for (int i = 0; i < contents->count(); ++i) {
            if (contents->item(i)->flags() == Qt::NoItemFlags) // A heading.
                continue;
            user.clickItem("contents", contents->item(i)->text());
            EXPECT_FALSE(user.window().grab().isNull());
        }
        for (int step = 0; step < 4; ++step) {
            user.pickTab("steps", step);
            const QSize least = user.window().minimumSizeHint();
            EXPECT_TRUE(least.width() <= 1280 && least.height() <= 720) << recipe->id() << " step " << step;
        }
    }
    for (const QWidget* widget : user.window().findChildren<QWidget*>()) {
        const bool isPart = widget->parentWidget()->inherits("QComboBox") ||
                            widget->parentWidget()->inherits("QAbstractSpinBox") ||
                            widget->window() != &user.window() || widget->inherits("QHeaderView");
        if (!isPart &&
            (qobject_cast<const QComboBox*>(widget) || qobject_cast<const QLineEdit*>(widget) ||
             qobject_cast<const QAbstractSpinBox*>(widget) || qobject_cast<const QAbstractItemView*>(widget))) {
            EXPECT_FALSE(widget->accessibleName().isEmpty()) << widget->objectName().toStdString();
        }
    }
}

TEST_F(Window, EditsCanBeUndoneAndMarkResultsOutOfDate) {
    startWith();
    user.run();
    EXPECT_FALSE(user.shows("banner"));
    user.pickTab("steps", 1);
    user.click("attributes.1.remove");
    user.pickTab("steps", 2);
    EXPECT_THAT(user.textOf("bannerText"), HasSubstr("out of date"));
    user.press(QKeySequence::Undo);
    EXPECT_FALSE(user.shows("banner"));
    user.press(Qt::CTRL | Qt::Key_Y);
    EXPECT_EQ(user.document().study().get("attributes").items().size(), 1U);
}

TEST_F(Window, AnErrorStandsBesideItsField) {
    startWith();
    user.choose("choice.distance", "mode");
    user.settle();
    EXPECT_THAT(user.textOf("choice.distance.error"), HasSubstr("where a number is needed"));
    user.pickTab("steps", 1);
    user.clickItem("models", "XGBoost");
    user.type("models.2.subsample", "7");
    EXPECT_THAT(user.textOf("models.2.subsample.error"), HasSubstr("from 0.01 to 1"));
    EXPECT_EQ(user.document().study().get("models.2.subsample").number(), 0.8);
}

TEST_F(Window, ContradictoryRowsAreShownAndDroppedOnRequest) {
    startWith("201,cycle,1,0,0,0,9,5,9,5,1,1\n");
    EXPECT_THAT(user.textOf("bannerText"), HasSubstr("not available (trips.csv, line 1002)"));
    user.click("showRows");
    EXPECT_EQ(static_cast<QAbstractItemView*>(user.find("issueRows"))->model()->rowCount(), 1);
    user.click("close");
    user.click("remedy.data.invalid_rows");
    EXPECT_EQ(user.run().fact("rows_used"), 1000);
}

TEST_F(Window, ARunCanBeCancelledAndClosingAsksBeforeWorkIsLost) {
    startWith();
    user.pickTab("steps", 1);
    user.click("preset.published");
    user.click("run");
    user.click("cancel");
    EXPECT_EQ(user.textOf("stage"), "Cancelled.");
    EXPECT_THAT(user.document().runs(), IsEmpty());
    user.click("run");
    answer(QMessageBox::Cancel);
    ASSERT_NE(user.window().workspace().current(), nullptr);
    answer(QMessageBox::Discard);
    EXPECT_EQ(user.window().workspace().current(), nullptr);
}

TEST_F(Window, AStepThatIsBuiltLateFillsTheWindow) {
    user.click("sample.shares");
    user.settle();
    user.pickTab("steps", 1);
    const QWidget* details = user.find("details");
    EXPECT_EQ(details->mapTo(&user.window(), details->rect().topRight()).x(), user.window().rect().right());
}

TEST_F(Window, AnUnreadableFileCanBeCorrected) {
    user.startFrom("choice", folder.write("odd.csv", "mode;km\ncar;1,500\nbus;2,250\n"));
    user.choose("choice.distance", "km");
    user.settle();
    EXPECT_THAT(user.textOf("bannerText"), HasSubstr("decimal mark or a thousands mark"));
    user.pickTab("dataTabs", 5);
    user.choose("data.decimal", "Comma (1,5)");
    user.settle();
    EXPECT_THAT(user.document().table().numbers("km"), ElementsAre(1.5, 2.25));
}

TEST(Figures, GiveValuesOnHoverAndSaveInEveryFormat) {
    const Figure figure{.id = "f",
                        .panels = {{.x = {"km"}, .series = {{.name = "<i>mnl", .x = {1, 2}, .y = {0.25, 0.75}}}}}};
    EXPECT_EQ(ui::hoverText(figure.panels[0], {"km"}, 1.8, 0).toStdString(), "km: 2\n<i>mnl: 0.75");
    EXPECT_THAT(toCsv(figure.toTable()), HasSubstr("<i>mnl,2,0.75"));
    const ScratchFolder folder;
    ui::FigureView view(figure);
    view.resize(600, 400);
    view.show();
    for (const auto& [name, mark] : {std::pair{"f.png", "PNG"}, {"f.svg", "&lt;i&gt;mnl"}, {"f.pdf", "%PDF"}}) {
        view.save(QString::fromStdString((folder.path() / name).string()));
        EXPECT_THAT(readFile(folder.path() / name), HasSubstr(mark));
    }
    EXPECT_THAT(textOfPdf(folder.path() / "f.pdf"), HasSubstr("<i>mnl"));
}

} // namespace
} // namespace wayfold::test
