#include "ui/pages/run_page.h"

#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/pages/early_answer.h"
#include "ui/pages/live_leaderboard.h"
#include "ui/pages/live_search.h"

#include <QLabel>
#include <QStackedLayout>
#include <QTimer>

namespace wayfold::ui {

RunPage::RunPage(StudyDocument& document, Builder build)
    : document_(document), build_(std::move(build)), stack_(new QStackedLayout(this)), title_(heading({})),
      advice_(paragraph({}, "muted")) {
    for (QLabel* text : {title_, advice_})
        text->setAlignment(Qt::AlignCenter);
    advise();
    stack_->addWidget(frame("page", column({stretch, title_, advice_, stretch})));
    connect(&document.running(), &BackgroundTask::runningChanged, this, &RunPage::advise);
    connect(&document, &StudyDocument::runChanged, this, &RunPage::rebuild);
    connect(&opening_, &BackgroundTask::failed, this, [this](const QString& message) {
        title_->setText(message);
        advice_->setText(tr("Its study and data are whole, so you can duplicate it and run it again."));
    });
}

void RunPage::advise() {
    if (document_.running().isRunning()) {
        title_->setText(tr("Running…"));
        advice_->setText(tr("The results will appear here."));
    } else if (document_.shownRun()) {
        title_->setText(tr("Opening the run…"));
        advice_->setText(tr("The results will appear here."));
    } else {
        title_->setText(tr("No results yet"));
        advice_->setText(tr("Check the Data and Models steps, then press Run."));
    }
}

void RunPage::showRunsLive() {
    auto* board = new LiveLeaderboard(document_.running());
    auto* search = new LiveSearch(document_);
    stack_->addWidget(board);
    stack_->addWidget(search);
    auto* answer = new EarlyAnswer(document_.running());
    stack_->addWidget(answer);
    connect(answer, &EarlyAnswer::started, this, [this, answer] { stack_->setCurrentWidget(answer); });
    connect(search, &LiveSearch::started, this, [this, search] { stack_->setCurrentWidget(search); });
    connect(board, &LiveLeaderboard::started, this, [this, board, search] {
        if (stack_->currentWidget() != search)
            stack_->setCurrentWidget(board);
    });
    connect(&document_.running(), &BackgroundTask::runningChanged, this,
            [this] { stack_->setCurrentWidget(content_ ? content_ : stack_->widget(0)); });
}

void RunPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    rebuild();
}

void RunPage::openRun() {
    const Run* run = document_.shownRun();
    if (!isVisible() || !run || !run->stored)
        return;
    opening_.start([this, stored = run->stored](const Progress& progress) -> BackgroundTask::Finish {
        stored->result(progress);
        return [this] { rebuild(); };
    });
}

void RunPage::rebuild() {
    if (!isVisible())
        return;
    const Run* run = document_.shownRun();
    const std::shared_ptr<const Result> shown = run ? run->resultIfOpen() : nullptr;
    advise();
    opening_.cancel();
    if (run && !shown) // Later, since opening a project brings each of its studies into view for a moment.
        QTimer::singleShot(0, this, &RunPage::openRun);
    if (builtFor_ == shown)
        return;
    if (content_ && isInDialog()) {
        QTimer::singleShot(100, this, &RunPage::rebuild);
        return;
    }
    builtFor_ = shown;
    delete content_;
    content_ = shown ? build_(document_) : nullptr;
    stack_->setCurrentIndex(shown ? stack_->addWidget(content_) : 0);
}

} // namespace wayfold::ui
