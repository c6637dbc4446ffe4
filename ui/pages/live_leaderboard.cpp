#include "ui/pages/live_leaderboard.h"

#include "engine/evaluate/metric.h"
#include "engine/result/result_table_builder.h"
#include "ui/common/background_task.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"

#include <algorithm>
#include <any>

namespace wayfold::ui {

LiveLeaderboard::LiveLeaderboard(const BackgroundTask& running)
    : caption_(paragraph({}, "muted")), table_(new TableView(tr("Leaderboard so far"))) {
    setObjectName("page");
    table_->setObjectName("liveLeaderboard");
    QWidget* board = card(column({heading(table_->accessibleName()), caption_, {table_, 1}}));
    board->setMaximumWidth(720);
    setLayout(row({stretch, {board, 100}, stretch}, 0, space::wide));
    connect(&running, &BackgroundTask::runningChanged, this, [this] { standings_.clear(); });
    connect(&running, &BackgroundTask::watched, this, [this](const std::any& state) {
        if (const auto* standing = std::any_cast<Standing>(&state))
            add(*standing);
    });
}

void LiveLeaderboard::add(const Standing& standing) {
    const Metric metric = findMetric(standing.metric);
    const auto lossOf = [&](const Standing& one) {
        return std::isnan(one.score) ? infinity : metric.higherIsBetter ? -one.score : one.score;
    };
    standings_.insert(std::ranges::upper_bound(standings_, lossOf(standing), {}, lossOf), standing);

    ResultTableBuilder board({{"model", wayfold::tr("Model")}, {metric.id, metric.label, metric.decimals}});
    for (const Standing& one : standings_)
        board.add({one.label, one.score});
    table_->showResult(board.finish("standings", table_->accessibleName().toStdString(), {}), {});
    caption_->setText(standing.isOnTestRows ? tr("On the test rows. These scores are provisional: each is that of a "
                                                 "model's first fit, before further repeats, splits and horizons.")
                                            : tr("On the training rows, since there are no test rows. These scores are "
                                                 "provisional: each is that of a model's first fit."));
    if (standings_.size() == 1)
        emit started();
}

} // namespace wayfold::ui
