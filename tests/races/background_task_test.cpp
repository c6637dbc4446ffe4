#include "engine/core/error.h"
#include "engine/core/job_pool.h"
#include "ui/common/background_task.h"

#include <QCoreApplication>
#include <gtest/gtest.h>

#include <mutex>

namespace wayfold::test {
namespace {

using ui::BackgroundTask;

/// Qt is not instrumented, so ThreadSanitizer cannot see the lock of its event queue. This one is taken at the same
/// moments: while a call is posted, and just before it is delivered. No report is suppressed.
std::mutex queueLock;

class QueueApplication : public QCoreApplication {
public:
    using QCoreApplication::QCoreApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        queueLock.lock();
        queueLock.unlock();
        return QCoreApplication::notify(receiver, event);
    }
};

} // namespace

// The linker's --wrap sends QMetaObject::invokeMethod() of Qt 6.4 through lockedPost().
#define WAYFOLD_POST "_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv"
bool originalPost(QObject* receiver, void* call, int connection, void* result) asm("__real_" WAYFOLD_POST);
bool lockedPost(QObject* receiver, void* call, int connection, void* result) asm("__wrap_" WAYFOLD_POST);

bool lockedPost(QObject* receiver, void* call, int connection, void* result) {
    const std::scoped_lock lock(queueLock);
    return originalPost(receiver, call, connection, result);
}

namespace {

class BackgroundTaskUnderStress : public testing::Test {
protected:
    static constexpr int rounds = 100;

    static void deliverUntil(const std::function<bool()>& isDone) {
        while (!isDone()) {
            QCoreApplication::sendPostedEvents();
            std::this_thread::yield();
        }
    }

    /// Reports from several threads, and then hands `number` over in memory that the work has written.
    BackgroundTask::Work giving(int number) {
        return [this, number](const Progress& progress) -> BackgroundTask::Finish {
            const auto values = std::make_shared<std::vector<int>>(12);
            JobPool(3).run(12, [&](int job) {
                progress.report("a stage with a name that is too long for a short string", job / 12.0);
                progress.show(std::vector<int>{number});
                (*values)[job] = number;
            });
            return [this, values] { outcomes.push_back(values->back()); };
        };
    }

    static BackgroundTask::Finish endless(const Progress& progress) {
        for (;;) {
            progress.report("waiting", progress.finishingEarly() ? 1 : 0);
            std::this_thread::yield();
        }
    }

    int argumentCount = 0;
    QueueApplication application{argumentCount, nullptr};
    std::vector<int> outcomes;
};

TEST_F(BackgroundTaskUnderStress, IsHeardOnlyFromItsLatestWork) {
    BackgroundTask task;
    int latest = 0;
    QObject::connect(&task, &BackgroundTask::watched,
                     [&](const std::any& state) { EXPECT_EQ(std::any_cast<std::vector<int>>(state).front(), latest); });
    for (latest = 0; latest < rounds; ++latest) {
        outcomes.clear();
        task.start(giving(-1));
        task.start(giving(latest));
        deliverUntil([&] { return !task.isRunning(); });
        ASSERT_EQ(outcomes, std::vector<int>{latest});
    }
}

TEST_F(BackgroundTaskUnderStress, HandsOverFailures) {
    BackgroundTask task;
    QString heard;
    QObject::connect(&task, &BackgroundTask::failed,
                     [&](const QString& message, const QString& field) { heard = message + " " + field; });
    for (int round = 0; round < rounds; ++round) {
        task.start([round](const Progress& /*progress*/) -> BackgroundTask::Finish {
            throw InputError(std::to_string(round), "seed");
        });
        deliverUntil([&] { return !task.isRunning(); });
        ASSERT_EQ(heard.toStdString(), std::to_string(round) + " seed");
    }
}

TEST_F(BackgroundTaskUnderStress, FallsSilentWhenCancelledOrDestroyedAtWork) {
    for (int round = 0; round < rounds; ++round) {
        int reports = 0;
        auto task = std::make_unique<BackgroundTask>();
        QObject::connect(task.get(), &BackgroundTask::progressed, [&] { ++reports; });
        task->start(endless);
        deliverUntil([&] { return reports > 0; });
        task->finishEarly();
        const int heard = reports;
        if (round % 3 == 0)
            task->cancel();
        else if (round % 3 == 1)
            task->cancelAndWait();
        else
            task.reset();
        QCoreApplication::sendPostedEvents();
        ASSERT_EQ(reports, heard);
    }
}

} // namespace
} // namespace wayfold::test
