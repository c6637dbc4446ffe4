#include "ui/pages/prediction_dialog.h"

#include "engine/run/prediction.h"
#include "engine/table/csv_writer.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QDialog>
#include <QLabel>
#include <QPushButton>

namespace wayfold::ui {

void applyToNewData(StudyDocument& document, QWidget* parent) {
    if (!document.shownRun()) // The page of a deleted run stays for a moment.
        return;
    const Run run = *document.shownRun();
    Strings names;
    for (const QString& file : askForFiles(parent, tr("Choose the new data"), dataFileFilter()))
        names.push_back(file.toStdString());
    if (names.empty())
        return;

    QDialog dialog(parent);
    dialog.setWindowTitle(tr("Predictions for new data"));
    dialog.resize(1000, 600);
    QLabel* state = paragraph(tr("Starting…"));
    state->setObjectName("predicted");
    auto* view = new TableView(dialog.windowTitle());
    Table predictions;
    BackgroundTask task;
    QPushButton* save = button(
        tr("Export CSV…"), "exportPredictions",
        [&] {
            const QString file = askForNewFile(&dialog, tr("Export CSV"), "predictions.csv", tr("CSV (*.csv)"));
            if (!file.isEmpty())
                task.start([file, predictions, state](const Progress& /*progress*/) -> BackgroundTask::Finish {
                    writeFile(toPath(file), toCsv(predictions));
                    return [file, state] { state->setText(tr("Saved to %1").arg(file)); };
                });
        },
        "primary");
    save->setEnabled(false);
    dialog.setLayout(
        column({state, {view, 1}, row({stretch, save, button(tr("Close"), "close", [&] { dialog.accept(); })})},
               space::wide, space::wide));

    QObject::connect(&task, &BackgroundTask::progressed, state,
                     [state](const QString& stage) { state->setText(stage + "…"); });
    QObject::connect(&task, &BackgroundTask::failed, state,
                     [state](const QString& message) { state->setText(message); });
    task.start([&, run, names, store = document.store()](const Progress& progress) -> BackgroundTask::Finish {
        return [&, found = predictNewData(*run.openResult(progress), findFiles(names, {}),
                                          {.progress = progress, .copies = store->copiesOf(run.imports)})] {
            constexpr int mostLines = 6;
            QStringList lines = {tr("Predictions for %1 rows.").arg(qt(formatCount(found.table.rowCount())))};
            for (const DataIssue& issue : found.health)
                lines << qt(issue.summary());
            state->setText(lines.mid(0, mostLines).join('\n'));
            ResultTable shown{.table = predictions = found.table};
            for (const std::string& name : predictions.names())
                shown.styles.push_back({name});
            view->showResult(shown, {});
            save->setEnabled(true);
        };
    });
    dialog.exec();
}

} // namespace wayfold::ui
