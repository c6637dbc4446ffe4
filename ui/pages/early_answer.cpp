#include "ui/pages/early_answer.h"

#include "engine/result/brief.h"
#include "engine/result/contents.h"
#include "engine/result/presentation.h"
#include "ui/charts/figure_view.h"
#include "ui/common/background_task.h"
#include "ui/common/widgets.h"
#include "ui/pages/overview.h"

#include <QScrollArea>

namespace wayfold::ui {

EarlyAnswer::EarlyAnswer(const BackgroundTask& running) {
    setObjectName("earlyAnswer");
    setLayout(column({}, 0));
    connect(&running, &BackgroundTask::runningChanged, this, &EarlyAnswer::clear);
    connect(&running, &BackgroundTask::watched, this, [this](const std::any& state) {
        if (const auto* early = std::any_cast<std::shared_ptr<const Result>>(&state))
            showAnswer(**early);
    });
}

EarlyAnswer::~EarlyAnswer() {
    clear();
}

void EarlyAnswer::clear() {
    delete std::exchange(page_, nullptr); // Its figure belongs to the result.
    shown_.reset();
}

void EarlyAnswer::showAnswer(const Result& early) {
    clear();
    shown_ = std::make_shared<const Result>(presented(early));
    QBoxLayout* content = column({card(answerBlock(*shown_, {}))});
    const std::vector<Exhibit> exhibits = exhibitsNamed(*shown_, briefOf(*shown_).exhibits);
    if (!exhibits.empty() && exhibits.front().figure) {
        auto* figure = new FigureView(*exhibits.front().figure, -1);
        figure->foldCaption();
        figure->setEnabled(false); // A menu or dialog of it would outlive this page.
        content->addWidget(card(column({figure})), 1);
    } else {
        content->addStretch();
    }
    QLabel* note = paragraph(tr("The other figures and tables are still being worked out."), "muted");
    page_ = frame("plain", pageLayout(frame("page", column({scrolling(content)}, 0, space::wide)),
                                      column({heading(tr("Results")), note, stretch})));
    layout()->addWidget(page_);
    emit started();
}

} // namespace wayfold::ui
