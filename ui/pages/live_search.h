#pragma once

#include "engine/learn/search/search_trace.h"
#include "engine/result/figure.h"

#include <QFrame>
#include <QTimer>

class QBoxLayout;
class QLabel;

namespace wayfold::ui {

class StudyDocument;

/// The figures of a search, redrawn while it runs.
class LiveSearch : public QFrame {
    Q_OBJECT

public:
    explicit LiveSearch(StudyDocument& document);

signals:
    /// The first figures of a run are drawn.
    void started();

private:
    void redraw();

    StudyDocument& document_;
    /// The latest of each search, in the order that they started.
    std::vector<SearchTrace> traces_;
    QLabel* title_;
    QBoxLayout* figures_;
    QTimer pause_;
};

} // namespace wayfold::ui
