#include "ui/shell/status_strips.h"

#include "engine/learn/search/search_trace.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/pages/health_list.h"

#include <QProgressBar>

namespace wayfold::ui {

RunBar::RunBar(StudyDocument& document)
    : document_(document), stage_(label({}, "muted")), timeLeft_(label({}, "muted")), bar_(new QProgressBar),
      cancel_(button(tr("Cancel"), "cancel", [this] {
          if (BackgroundTask* task = busyTask())
              task->cancel();
          stage_->setText(tr("Cancelled."));
      })) {
    stage_->setObjectName("stage");
    timeLeft_->setObjectName("timeLeft");
    bar_->setTextVisible(false);
    bar_->setFixedWidth(220);
    bar_->setAccessibleName(tr("Progress"));
    QPushButton* finish = button(tr("Stop the search"), "finishEarly", [this] { document_.running().finishEarly(); });
    finish->setToolTip(tr("Keeps the best models so far, and goes on to the results."));
    finish->hide();
    connect(&document.running(), &BackgroundTask::watched, finish, [finish](const std::any& state) {
        if (std::any_cast<SearchTrace>(&state))
            finish->show();
    });
    connect(&document.running(), &BackgroundTask::runningChanged, finish, &QWidget::hide);
    setLayout(row({{stage_, 1}, timeLeft_, bar_, finish, cancel_}, space::wide));
    layout()->setContentsMargins(space::wide, 0, space::wide, 0);
    for (BackgroundTask* task : {&document.running(), &document.exporting(), &document.reading()}) {
        connect(task, &BackgroundTask::runningChanged, this, &RunBar::showState);
        connect(task, &BackgroundTask::progressed, this, [this, task](const QString& stage, double fraction) {
            if (task == busyTask())
                showProgress(stage, fraction);
        });
    }
    connect(&document, &StudyDocument::runChanged, this, &RunBar::showState);
    connect(&document, &StudyDocument::checked, this, &RunBar::showEstimate);
    connect(&document, &StudyDocument::reportWritten, this, [this](const QString& file) {
        writtenReport_ = file;
        showState();
    });
    connect(&document.running(), &BackgroundTask::runningChanged, this, [this] { writtenReport_.clear(); });
    showState();
}

void RunBar::makeRoom(bool forBanner) {
    isBesideBanner_ = forBanner;
    stage_->setVisible(!forBanner);
    if (parentWidget())
        setVisible(!forBanner || busyTask());
}

BackgroundTask* RunBar::busyTask() const {
    for (BackgroundTask* task : {&document_.running(), &document_.exporting(), &document_.reading()})
        if (task->isRunning())
            return task;
    return nullptr;
}

void RunBar::showState() {
    const bool busy = busyTask() != nullptr;
    makeRoom(isBesideBanner_);
    if (busy && !bar_->isHidden())
        return;
    clock_.start();
    bar_->setRange(0, 0); // It only moves, until the work says how far it is.
    timeLeft_->clear();
    bar_->setVisible(busy);
    cancel_->setVisible(busy);
    const Run* run = document_.shownRun();
    stage_->setText(busy                        ? tr("Starting…")
                    : !writtenReport_.isEmpty() ? tr("Updated. The report is %1").arg(writtenReport_)
                    : run ? tr("%1 took %2 s.").arg(qt(run->name), qt(formatNumber(run->seconds, 1)))
                          : tr("Ready."));
    showEstimate();
}

void RunBar::showEstimate() {
    if (busyTask())
        return;
    const double seconds = document_.prospect().seconds;
    const bool isDue = seconds > 0 && (!document_.shownRun() || document_.isOutOfDate());
    timeLeft_->setText(isDue ? tr("A run should take %1.").arg(qt(roughDuration(seconds))) : QString());
}

void RunBar::showProgress(const QString& stage, double fraction) {
    stage_->setText((stage.isEmpty() ? tr("Reading") : stage) + "…");
    bar_->setRange(0, fraction > 0 ? 1000 : 0);
    bar_->setValue(static_cast<int>(fraction * bar_->maximum()));
    const double seconds = clock_.isValid() ? static_cast<double>(clock_.elapsed()) / 1000 : 0;
    if (seconds < 1.5 || fraction < 0.08)
        return;
    const double left = seconds * (1 - fraction) / fraction;
    timeLeft_->setText(left < 90 ? tr("About %1 s left").arg(std::ceil(left))
                                 : tr("About %1 min left").arg(std::round(left / 60)));
}

Banner::Banner(StudyDocument& document) : document_(document), message_(paragraph()), actions_(row({})) {
    setObjectName("banner");
    message_->setObjectName("bannerText");
    setLayout(row({iconLabel(iconFor(Severity::Warning)), {message_, 1}, actions_}));
    layout()->setContentsMargins(space::wide, space::tight, space::wide, space::tight);
    for (const auto signal : {&StudyDocument::checked, &StudyDocument::studyChanged, &StudyDocument::runChanged})
        connect(&document, signal, this, &Banner::refresh);
    hide();
}

void Banner::setShowingResults(bool showing) {
    showingResults_ = showing;
    refresh();
}

void Banner::refresh() {
    clearLayout(actions_);
    const Health& health = document_.health();
    const auto error =
        std::find_if(health.begin(), health.end(), [](auto& i) { return i.severity == Severity::Error; });
    const bool stale = showingResults_ && document_.isOutOfDate();
    const Health& notices = document_.copies().notices();
    const auto changed =
        std::find_if(notices.begin(), notices.end(), [](auto& i) { return i.severity == Severity::Warning; });
    setVisible(error != health.end() || stale || changed != notices.end());
    emit shown(!isHidden());
    QStringList sentences;
    if (error != health.end()) {
        sentences << (stale ? tr("These results are out of date. %1").arg(qt(error->message)) : qt(error->message));
        constexpr std::size_t mostRemedies = 3; // The health list has them all.
        DataIssue shortened = *error;
        shortened.remedies.resize(std::min(shortened.remedies.size(), mostRemedies));
        addActionsFor(shortened, document_, *actions_);
    } else if (stale) {
        sentences << tr("These results are out of date: the study has changed since this run.");
    }
    if (changed != notices.end()) {
        sentences << qt(changed->message);
        actions_->addWidget(button(tr("Use the changed file"), "readSources", [this] { document_.readSources(); }));
    }
    message_->setText(sentences.join(' '));
}

} // namespace wayfold::ui
