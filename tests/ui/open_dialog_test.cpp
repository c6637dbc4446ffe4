#include "tests/ui/open_study.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/forms/condition_picker.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/sum_picker.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QInputDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPointer>
#include <QTest>

namespace wayfold::test {
namespace {

class BehindADialog : public OpenStudy {
protected:
    static void nameIt(const QString& name) {
        auto* dialog = static_cast<QInputDialog*>(QApplication::activeModalWidget());
        dialog->setTextValue(name);
        dialog->accept();
    }

    /// Without a turn of the event loop, in which a task could end.
    void trigger(const QKeySequence& keys) {
        for (QAction* action : user.window().findChildren<QAction*>())
            if (action->shortcut() == keys)
                action->trigger();
    }

    /// Opens the dialog of `keys` while the saved project loads, and ends it with `steps` when the load has had time.
    void whileLoading(const QKeySequence& keys, const WindowDriver::Steps& steps) {
        user.run();
        saveAs(file);
        const QPointer<ui::StudyDocument> document = &user.document();
        const auto loadAndAsk = [&] {
            workspace().open({file.c_str()});
            trigger(keys);
        };
        const auto waitAndEnd = [&] {
            QTest::qWait(400);
            steps();
            QTest::qWait(100); // The dialog is hidden, but its caller has yet to go on.
            EXPECT_TRUE(document);
        };
        user.inDialogs(loadAndAsk, {waitAndEnd, user.answering(QMessageBox::Discard, "Save the studies")});
        user.settle();
        EXPECT_FALSE(document);
        EXPECT_THAT(runNames(), ElementsAre("Run 1"));
    }
};

TEST_F(BehindADialog, ALoadingProjectWaitsForARename) {
    whileLoading(Qt::Key_F2, [] { nameIt("Mine"); });
}

TEST_F(BehindADialog, ALoadingProjectWaitsForARemoval) {
    whileLoading(Qt::CTRL | Qt::Key_W, user.answering(QMessageBox::Discard, "Remove"));
}

TEST_F(BehindADialog, ARunThatEndsDoesNotTakeTheNewName) {
    user.run();
    QApplication::processEvents();
    user.inDialog(
        [&] {
            user.document().startRun();
            trigger(Qt::Key_F2);
        },
        [&] {
            user.waitUntil([&] { return user.document().runs().size() == 2; });
            EXPECT_EQ(user.document().shownRunIndex(), 0);
            nameIt("First");
        });
    EXPECT_THAT(runNames(), ElementsAre("First", "Run 2"));
    user.waitUntil([&] { return user.document().shownRunIndex() == 1; });
}

TEST_F(BehindADialog, AFieldThatIsReplacedStillTakesTheAnswer) {
    QWidget form;
    Parameter filter;
    filter.type = ParameterType::Condition;
    const QPointer editor = new ui::FieldEditor(user.document(), "data.keep", filter);
    form.setLayout(ui::column({editor.data()}));
    form.show();
    user.inDialog([&] { editor->findChild<QPushButton*>()->click(); },
                  [&] {
                      ui::clearLayout(form.layout());
                      QTest::qWait(100);
                      user.type("formula", "1 < 2");
                      user.click("ok");
                  });
    EXPECT_EQ(user.document().study().get("data.keep").text(), "1 < 2");
    user.waitUntil([&] { return editor.isNull(); });
}

Table awkwardCells() {
    Table table;
    table.put(Column::ofTexts("=name", {"=1+2", "a\tb", "two\nlines", "\"quoted", "plain"}));
    table.put(Column::ofNumbers("n", {-1, 2, 3, 4, 5}));
    table.put(Column::ofNumbers("m", {6, 7, 8, 9, 10}));
    return table;
}

TEST(CopiedCells, HoldEveryBlockOfTheSelection) {
    ui::TableView view("cells");
    view.showData(awkwardCells());
    for (const auto& [row, column] : {std::pair{4, 2}, {4, 0}, {1, 2}})
        view.selectionModel()->select(view.model()->index(row, column), QItemSelectionModel::Select);
    QTest::keyClick(&view, Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->text().toStdString(), "\t7\nplain\t10\n");
}

TEST(CopiedCells, StayInTheirPlacesAndRunNothing) {
    ui::TableView view("cells");
    view.showData(awkwardCells());
    view.copyAll();
    EXPECT_EQ(QApplication::clipboard()->text().toStdString(),
              "'=name text\tn number\tm number\n'=1+2\t-1\t6\n\"a\tb\"\t2\t7\n\"two\nlines\"\t3\t8\n"
              "\"\"\"quoted\"\t4\t9\nplain\t5\t10\n");
    EXPECT_THAT(QApplication::clipboard()->mimeData()->html().toStdString(), HasSubstr("<td>'=1+2</td>"));
}

/// Sets the last clause to "m is 6".
std::string withFirstValueOfM(ui::ConditionPicker& picker) {
    picker.findChild<QPushButton*>("addClause")->click();
    picker.findChildren<QComboBox*>(QRegularExpression("^column")).back()->setCurrentText("m");
    return picker.formula();
}

TEST(FormulaPickers, AddToAFilterWhateverItsForm) {
    for (const auto& [before, after] : {std::pair{"n > 1 and n in (2, 3)", "n > 1 and n in (2, 3) and m == 6"},
                                        {"n > 1 or m < 9", "n > 1 or m < 9 or m == 6"},
                                        {"n > m", "(n > m) and m == 6"},
                                        {"n > -1 and m < 9", "(n > -1 and m < 9) and m == 6"},
                                        {"n % 2 == 1", "(n % 2 == 1) and m == 6"},
                                        {"n > 1 and m < 9 or n == 5", "(n > 1 and m < 9 or n == 5) and m == 6"},
                                        {"not (n > 1)", "(not (n > 1)) and m == 6"},
                                        {"gone == 1", "(gone == 1) and m == 6"}}) {
        ui::ConditionPicker given(nullptr, "Filter", awkwardCells(), before);
        EXPECT_EQ(given.formula(), before);
        EXPECT_EQ(withFirstValueOfM(given), after);
        ui::ConditionPicker typed(nullptr, "Filter", awkwardCells(), "");
        QTest::keyClicks(typed.findChild<QLineEdit*>("formula"), before);
        EXPECT_EQ(withFirstValueOfM(typed), after);
    }
}

TEST(FormulaPickers, AddToASumWhateverItsForm) {
    for (const auto& [before, after] :
         {std::pair{"n / 60", "(n + m) / 60"}, {"n * -1", "(n + m) * -1"}, {"abs(n) - 2", "(abs(n) - 2) + m"}}) {
        ui::SumPicker picker(nullptr, "Sum", awkwardCells(), before);
        picker.findChild<QListWidget*>("columns")->item(2)->setCheckState(Qt::Checked);
        EXPECT_EQ(picker.formula(), after);
    }
}

} // namespace
} // namespace wayfold::test
