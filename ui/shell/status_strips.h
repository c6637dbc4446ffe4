#pragma once

#include <QElapsedTimer>
#include <QFrame>

class QBoxLayout;
class QLabel;
class QProgressBar;
class QPushButton;

namespace wayfold::ui {

class BackgroundTask;
class StudyDocument;

/// At the bottom: the stage, progress and time left of what is going on, and Cancel. Before a run, how long it should
/// take.
class RunBar : public QFrame {
    Q_OBJECT

public:
    explicit RunBar(StudyDocument& document);

    /// Beside a banner, it shows only while there is work.
    void makeRoom(bool forBanner);

private:
    /// Null when idle.
    BackgroundTask* busyTask() const;
    void showState();
    void showEstimate();
    void showProgress(const QString& stage, double fraction);

    StudyDocument& document_;
    QLabel* stage_;
    QLabel* timeLeft_;
    QProgressBar* bar_;
    QPushButton* cancel_;
    /// By the last update.
    QString writtenReport_;
    bool isBesideBanner_ = false;
    QElapsedTimer clock_;
};

/// Under the steps: what stops the study, with its remedies, or that the results shown are out of date.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(StudyDocument& document);

    void setShowingResults(bool showing);

signals:
    void shown(bool isShown);

private:
    void refresh();

    StudyDocument& document_;
    QLabel* message_;
    QBoxLayout* actions_;
    bool showingResults_ = false;
};

} // namespace wayfold::ui
