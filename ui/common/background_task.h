#pragma once

#include "engine/core/progress.h"

#include <QObject>

#include <functional>
#include <map>
#include <thread>

namespace wayfold::ui {

/// Runs one piece of work at a time away from the UI thread. Work is cancelled when the task dies or starts other work.
class BackgroundTask : public QObject {
    Q_OBJECT

public:
    /// What to do on the UI thread with the outcome.
    using Finish = std::function<void()>;
    using Work = std::function<Finish(const Progress&)>;

    using QObject::QObject;
    ~BackgroundTask() override;

    /// `work` must own all that it reads.
    void start(Work work);
    /// Returns at once; nothing more is heard of the work.
    void cancel();
    void cancelAndWait();
    /// The work counts as running, and its outcome waits, for as long as `mustWait` says so.
    void holdOutcomeWhile(std::function<bool()> mustWait) { mustWait_ = std::move(mustWait); }
    void finishEarly() const { progress_.finishEarly(); }
    bool isRunning() const { return current_ != 0; }

signals:
    void runningChanged();
    void progressed(const QString& stage, double fraction);
    /// What Progress::show() was given.
    void watched(const std::any& state);
    /// `field` is the study key at fault, where there is one.
    void failed(const QString& message, const QString& field);

private:
    void conclude(int id, const Finish& finish);

    int started_ = 0;
    int current_ = 0;
    Progress progress_;
    std::function<bool()> mustWait_;
    std::map<int, std::jthread> threads_;
};

} // namespace wayfold::ui
