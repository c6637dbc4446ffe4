#include "ui/shell/study_view.h"

#include "ui/common/late_page.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/pages/data_page.h"
#include "ui/pages/models_page.h"
#include "ui/pages/report_view.h"
#include "ui/pages/results_view.h"
#include "ui/pages/run_page.h"
#include "ui/shell/status_strips.h"

#include <QComboBox>
#include <QMessageBox>
#include <QStackedWidget>
#include <QTabBar>

namespace wayfold::ui {

StudyView::StudyView(std::unique_ptr<StudyDocument> document) : document_(std::move(document)), steps_(new QTabBar) {
    steps_->setObjectName("steps");
    steps_->setAccessibleName(tr("Steps"));
    steps_->setFocusPolicy(Qt::StrongFocus);
    steps_->setExpanding(false);
    steps_->setUsesScrollButtons(false);
    auto* pages = new QStackedWidget;
    const auto addStep = [&](const QString& title, QWidget* page) {
        steps_->addTab(QString("%1  %2").arg(steps_->count() + 1).arg(title));
        pages->addWidget(page);
    };
    addStep(tr("Data"), new LatePage([this] { return new DataPage(*document_); }));
    addStep(tr("Models"), new LatePage([this] { return new ModelsPage(*document_); }));
    auto* results = new RunPage(*document_, [this](StudyDocument& shown) {
        auto* view = new ResultsView(shown);
        connect(view, &ResultsView::editWanted, this, &StudyView::editAndRun, Qt::QueuedConnection);
        return view;
    });
    results->showRunsLive();
    addStep(tr("Results"), results);
    addStep(tr("Report"), new RunPage(*document_, [](StudyDocument& d) { return new ReportView(d); }));

    QPushButton* runButton = button(tr("Run"), "run", [this] { run(); }, "primary");
    runButton->setIcon(icon("run", &Theme::onAccent));
    runButton->setMinimumWidth(110);
    QBoxLayout* bar = row({steps_, stretch, kindBox(), updateButton(), runButton}, space::wide);
    bar->setContentsMargins(space::tight, 0, space::wide, 0);
    auto* banner = new Banner(*document_);
    // The banner shares the bottom strip, so that no page moves when it comes or goes.
    auto* runBar = new RunBar(*document_);
    QWidget* strip = frame("runBar", row({{banner, 3}, {runBar, 1}}, 0));
    strip->setMinimumHeight(58);
    connect(banner, &Banner::shown, runBar, &RunBar::makeRoom);
    setLayout(column({frame("stepBar", bar), {pages, 1}, strip}, 0));

    connect(steps_, &QTabBar::currentChanged, this, [=](int step) {
        pages->setCurrentIndex(step);
        banner->setShowingResults(step >= static_cast<int>(Step::Results));
    });
    connect(&document_->running(), &BackgroundTask::runningChanged, runButton,
            [=, this] { runButton->setDisabled(document_->running().isRunning()); });
    connect(&document_->exporting(), &BackgroundTask::failed, this,
            [this](const QString& message) { showError(this, message); });
    connect(
        document_.get(), &StudyDocument::updateFailed, this,
        [this](const QString& message) { showError(this, tr("Nothing was updated. %1").arg(message)); },
        Qt::QueuedConnection);
}

QWidget* StudyView::kindBox() {
    QComboBox* kinds = comboBox("kind", tr("Kind of study"));
    kinds->setToolTip(tr("Another kind starts a new study of the same files."));
    kinds->setMinimumWidth(200);
    for (const Recipe* recipe : recipes())
        kinds->addItem(icon(qt(recipe->id())), qt(recipe->label()), qt(recipe->id()));
    const int own = kinds->findData(qt(document_->study().kind()));
    kinds->setCurrentIndex(own);
    connect(kinds, &QComboBox::activated, this, [=, this](int picked) {
        kinds->setCurrentIndex(own);
        if (picked != own)
            emit kindWanted(kinds->itemData(picked).toString());
    });
    return kinds;
}

QWidget* StudyView::updateButton() {
    QPushButton* update = button(tr("Update…"), "update", [this] { updateWithNewData(); });
    update->setToolTip(tr("Update with new data: checks the last forecast, and makes the next one."));
    const auto follow = [=, this] {
        update->setHidden(document_->runs().empty());
        update->setDisabled(document_->running().isRunning());
    };
    connect(document_.get(), &StudyDocument::historyChanged, update, follow);
    connect(&document_->running(), &BackgroundTask::runningChanged, update, follow);
    update->setParent(this);
    follow();
    return update;
}

StudyView::~StudyView() {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly)); // They refer to the document.
}

void StudyView::finishTyping() {
    steps_->setFocus();
}

void StudyView::showStep(Step step) {
    finishTyping();
    steps_->setCurrentIndex(static_cast<int>(step));
}

void StudyView::editAndRun(const Remedy& edit) {
    if (document_->isOutOfDate()) {
        showError(this, tr("The study has changed since this run. Run it again first."));
        return;
    }
    document_->set(edit.key, edit.value, qt(edit.label));
    run();
}

bool StudyView::confirmTrust() {
    const std::string program = document_->untrustedProgram();
    if (program.empty())
        return true;
    QMessageBox question(
        QMessageBox::Warning, "Wayfold",
        tr("This study runs the code in %1. Go on only if you trust whoever made that file.").arg(qt(program)),
        QMessageBox::Yes | QMessageBox::Cancel, this);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::Cancel);
    if (question.exec() != QMessageBox::Yes)
        return false;
    document_->trustProgram(program);
    return true;
}

void StudyView::updateWithNewData() {
    if (document_->running().isRunning() || document_->runs().empty())
        return;
    finishTyping();
    const QStringList files = askForFiles(this, tr("Choose the new data"), dataFileFilter());
    if (files.isEmpty() || !confirmTrust() || document_->runs().empty())
        return;
    showStep(Step::Results);
    document_->startUpdate(transformed(files, [](const QString& file) { return toPath(file); }));
}

void StudyView::run() {
    if (document_->running().isRunning())
        return;
    finishTyping();
    if (!confirmTrust())
        return;
    if (document_->isChecking() || !hasErrors(document_->health())) // Otherwise stay where the error can be mended.
        showStep(Step::Results);
    document_->startRun();
}

} // namespace wayfold::ui
