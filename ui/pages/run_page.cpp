#include "ui/pages/run_page.h"

#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/pages/live_search.h"

#include <QStackedLayout>
#include <QTimer>

namespace wayfold::ui {

RunPage::RunPage(StudyDocument& document, Builder build)
    : document_(document), build_(std::move(build)), stack_(new QStackedLayout(this)) {
    QLabel* title = heading({});
    QLabel* advice = paragraph({}, "muted");
    for (QLabel* text : {title, advice})
        text->setAlignment(Qt::AlignCenter);
    const auto advise = [=, this] {
        const bool running = document_.running().isRunning();
        title->setText(running ? tr("Running…") : tr("No results yet"));
        advice->setText(running ? tr("The results will appear here.")
                                : tr("Check the Data and Models steps, then press Run."));
    };
    advise();
    stack_->addWidget(frame("page", column({stretch, title, advice, stretch})));
    connect(&document.running(), &BackgroundTask::runningChanged, this, advise);
    connect(&document, &StudyDocument::runChanged, this, &RunPage::rebuild);
}

void RunPage::watchSearches() {
    auto* live = new LiveSearch(document_.running());
    stack_->addWidget(live);
    connect(live, &LiveSearch::started, this, [this, live] { stack_->setCurrentWidget(live); });
    connect(&document_.running(), &BackgroundTask::runningChanged, this,
            [this] { stack_->setCurrentWidget(content_ ? content_ : stack_->widget(0)); });
}

void RunPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    rebuild();
}

void RunPage::rebuild() {
    const std::shared_ptr<const Result> shown = document_.shownRun() ? document_.shownRun()->result : nullptr;
    if (!isVisible() || builtFor_ == shown)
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
