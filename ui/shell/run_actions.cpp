#include "ui/shell/run_actions.h"

#include "engine/result/presentation.h"
#include "engine/result/run_comparison.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/pages/prediction_dialog.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QComboBox>
#include <QDialog>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>

#include <functional>

namespace wayfold::ui {
namespace {

void renameRun(StudyDocument& document, QWidget* parent) {
    const int index = document.shownRunIndex();
    const QString name = QInputDialog::getText(parent, tr("Rename the run"), tr("Name"), QLineEdit::Normal,
                                               qt(document.shownRun()->name))
                             .trimmed();
    if (!name.isEmpty())
        document.renameRun(index, name.toStdString());
}

void deleteRun(StudyDocument& document, QWidget* parent) {
    const int index = document.shownRunIndex();
    if (ask(parent, tr("Delete “%1” with its results and fitted models?").arg(qt(document.shownRun()->name)),
            QMessageBox::Yes | QMessageBox::Cancel) == QMessageBox::Yes)
        document.deleteRun(index);
}

void showComparison(const std::vector<ResultTable>& compared, const Result& shown, QBoxLayout& layout) {
    for (const ResultTable& table : compared) {
        auto* view = new TableView(qt(table.title));
        view->setObjectName(qt(table.id));
        view->showResult(table, shown.models);
        layout.addLayout(
            row({label(qt(table.title), "heading"), {paragraph(qt(table.caption), "muted"), 1}}, space::wide));
        layout.addWidget(view, 1);
    }
}

/// The shown run against any run of a study of the same kind.
void compareShownRun(Workspace& workspace) {
    const StudyDocument& document = workspace.current()->document();
    const Run shown = *document.shownRun();
    std::vector<Run> others;
    QComboBox* picker = comboBox("otherRun", tr("The run to compare with"));
    for (const StudyView* view : workspace.studies()) {
        for (const Run& run : view->document().runs()) {
            if (&run == document.shownRun() || run.study.kind() != shown.study.kind())
                continue;
            others.push_back(run);
            picker->addItem(view == workspace.current() ? qt(run.name)
                                                        : view->document().title() + ": " + qt(run.name));
        }
    }
    QDialog dialog(&workspace);
    dialog.setWindowTitle(tr("Compare two runs"));
    dialog.resize(900, 600);
    QBoxLayout* tables = column({});
    dialog.setLayout(column({row({label(tr("Compare “%1” with").arg(qt(shown.name))), {picker, 1}}),
                             {tables, 1},
                             row({stretch, button(tr("Close"), "close", [&] { dialog.accept(); })})},
                            space::wide, space::wide));
    BackgroundTask opening;
    QObject::connect(&opening, &BackgroundTask::failed, &dialog,
                     [&](const QString& message) { tables->addWidget(paragraph(message), 1); });
    const auto compare = [&] {
        clearLayout(tables);
        opening.start([tables, shown, other = others[picker->currentIndex()],
                       name = picker->currentText().toStdString()](const Progress& progress) -> BackgroundTask::Finish {
            const auto own = std::make_shared<const Result>(presented(*shown.openResult(progress)));
            return
                [tables, own, compared = compareRuns(name, presented(*other.openResult(progress)), shown.name, *own)] {
                    showComparison(compared, *own, *tables);
                };
        });
    };
    if (others.empty()) {
        tables->addWidget(
            paragraph(tr("There is no other run of this kind of study yet. Change something, and run it again."),
                      "muted"),
            1);
    } else {
        picker->setCurrentIndex(picker->count() - 1);
        compare();
    }
    QObject::connect(picker, &QComboBox::activated, &dialog, compare);
    dialog.exec();
}

} // namespace

void addRunActions(QMenu& menu, Workspace& workspace) {
    const auto add = [&](const QString& title, const QKeySequence& keys,
                         const std::function<void(StudyDocument&)>& act) {
        const auto hasRun = [&workspace] { return workspace.current() && workspace.current()->document().shownRun(); };
        QAction* action = menu.addAction(title, keys, &workspace, [&workspace, act, hasRun] {
            if (hasRun()) // The action follows the workspace only through the event queue.
                act(workspace.current()->document());
        });
        const auto follow = [action, hasRun] { action->setEnabled(hasRun()); };
        QObject::connect(&workspace, &Workspace::changed, action, follow);
        follow();
    };
    add(tr("Re&name the run…"), Qt::Key_F2, [&workspace](StudyDocument& document) { renameRun(document, &workspace); });
    add(tr("D&uplicate as a new study"), Qt::CTRL | Qt::Key_D,
        [&workspace](StudyDocument& document) { workspace.duplicate(*document.shownRun()); });
    add(tr("C&ompare with another run…"), Qt::CTRL | Qt::Key_K,
        [&workspace](StudyDocument& /*document*/) { compareShownRun(workspace); });
    add(tr("&Apply to new data…"), Qt::CTRL | Qt::Key_P,
        [&workspace](StudyDocument& document) { applyToNewData(document, &workspace); });
    add(tr("Update &with new data…"), Qt::CTRL | Qt::Key_U,
        [&workspace](StudyDocument& /*document*/) { workspace.current()->updateWithNewData(); });
    add(tr("De&lete the run…"), Qt::CTRL | Qt::Key_Delete,
        [&workspace](StudyDocument& document) { deleteRun(document, &workspace); });
}

} // namespace wayfold::ui
