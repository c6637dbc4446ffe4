#pragma once

#include "engine/result/labels.h"
#include "engine/run/explainer.h"
#include "ui/common/background_task.h"

#include <QWidget>

class QBoxLayout;
class QComboBox;
class QLabel;
class QPushButton;

namespace wayfold::ui {

/// What each input added to one prediction. It is worked out in the background.
class ExplanationView : public QWidget {
    Q_OBJECT

public:
    /// `result` is the run's own, with its ids.
    ExplanationView(std::shared_ptr<const Result> result, std::shared_ptr<const Explainer> explainer);

    /// Of predictions.csv, from 0.
    void showRow(int row);

signals:
    void editWanted(const wayfold::Remedy& edit);

private:
    void start();
    void showExplanation(const Explanation& explanation);
    void addToReport();

    std::shared_ptr<const Result> result_;
    std::shared_ptr<const Explainer> explainer_;
    Labels labels_;
    int row_ = -1;
    QComboBox* models_;
    QComboBox* alternatives_;
    QPushButton* keep_;
    QLabel* state_;
    QBoxLayout* figure_;
    BackgroundTask task_;
};

} // namespace wayfold::ui
