#include "ui/pages/live_search.h"

#include "engine/result/presentation.h"
#include "engine/views/search_views.h"
#include "ui/charts/figure_view.h"
#include "ui/common/background_task.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/names_on_offer.h"

#include <QLabel>

#include <algorithm>
#include <any>

namespace wayfold::ui {

LiveSearch::LiveSearch(StudyDocument& document)
    : document_(document), title_(heading({})), figures_(row({}, space::wide)) {
    setObjectName("page");
    title_->setObjectName("liveSearch");
    setLayout(column({title_, {figures_, 1}}, space::wide, space::wide));
    pause_.setSingleShot(true);
    pause_.setInterval(300);
    connect(&pause_, &QTimer::timeout, this, &LiveSearch::redraw);
    connect(&document.running(), &BackgroundTask::runningChanged, this, [this] { traces_.clear(); });
    connect(&document.running(), &BackgroundTask::watched, this, [this](const std::any& state) {
        const auto* trace = std::any_cast<SearchTrace>(&state);
        if (!trace || trace->front.empty())
            return;
        const bool isFirst = traces_.empty();
        const auto known = std::find_if(traces_.begin(), traces_.end(),
                                        [&](const SearchTrace& one) { return one.name == trace->name; });
        if (known == traces_.end())
            traces_.push_back(*trace);
        else
            *known = *trace;
        if (isFirst) {
            redraw();
            emit started();
        } else if (!pause_.isActive()) {
            pause_.start();
        }
    });
}

void LiveSearch::redraw() {
    if (traces_.empty() || isInDialog())
        return;
    const SearchTrace& trace =
        *std::find_if(traces_.begin(), traces_.end() - 1, [](const SearchTrace& one) { return !one.finished; });
    title_->setText(tr("%1: %2 fits so far, now on %3 samples")
                        .arg(qt(labelOfEntry(document_, trace.name)), QString::number(trace.fits),
                             QString::number(trace.generations.back().samples)));
    const std::vector<Figure> figures = searchFigures(trace, 0);
    const Labels labels{Result()};
    const auto cardOf = [&](int position) {
        return card(column({FigureView::owning(presented(figures[position], labels))}));
    };
    clearLayout(figures_);
    figures_->addWidget(cardOf(0), 1);
    figures_->addLayout(column({cardOf(1), cardOf(2)}, space::wide), 1);
}

} // namespace wayfold::ui
