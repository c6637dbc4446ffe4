#pragma once

#include "engine/fitting/standing.h"

#include <QFrame>

class QLabel;

namespace wayfold::ui {

class BackgroundTask;
class TableView;

/// The models that have finished so far, from the best to the worst.
class LiveLeaderboard : public QFrame {
    Q_OBJECT

public:
    explicit LiveLeaderboard(const BackgroundTask& running);

signals:
    /// The first model of a run is listed.
    void started();

private:
    void add(const Standing& standing);

    std::vector<Standing> standings_;
    QLabel* caption_;
    TableView* table_;
};

} // namespace wayfold::ui
