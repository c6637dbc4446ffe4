#include "ui/common/background_task.h"

#include "engine/core/error.h"
#include "ui/common/text.h"

#include <QTimer>

#include <chrono>

namespace wayfold::ui {

BackgroundTask::~BackgroundTask() {
    progress_.cancel();
    threads_.clear();
}

void BackgroundTask::start(Work work) {
    progress_.cancel();
    const int id = current_ = ++started_;
    progress_ = Progress(
        [this, id](const std::string& stage, double fraction) {
            QMetaObject::invokeMethod(this, [this, id, stage, fraction] {
                if (id == current_)
                    emit progressed(qt(stage), fraction);
            });
        },
        [this, id](const std::any& state) {
            QMetaObject::invokeMethod(this, [this, id, state] {
                if (id == current_)
                    emit watched(state);
            });
        });
    threads_[id] = std::jthread([this, id, work = std::move(work), progress = progress_] {
        const auto failure = [this](const QString& message, const QString& field = {}) -> Finish {
            return [this, message, field] { emit failed(message, field); };
        };
        Finish finish;
        try {
            finish = work(progress);
        } catch (const Cancelled&) {
            finish = nullptr;
        } catch (const InputError& error) {
            finish = failure(error.what(), qt(error.field()));
        } catch (const std::bad_alloc&) {
            finish = failure(tr("There is not enough memory. Use fewer rows or models."));
        } catch (const std::exception& error) {
            finish = failure(error.what());
        }
        QMetaObject::invokeMethod(this, [this, id, finish] { conclude(id, finish); });
    });
    emit runningChanged();
}

void BackgroundTask::cancel() {
    progress_.cancel();
    current_ = 0;
    emit runningChanged();
}

void BackgroundTask::cancelAndWait() {
    cancel();
    threads_.clear();
}

void BackgroundTask::conclude(int id, const Finish& finish) {
    threads_.erase(id);
    if (id != current_)
        return;
    if (mustWait_ && mustWait_()) {
        QTimer::singleShot(std::chrono::milliseconds(30), this, [this, id, finish] { conclude(id, finish); });
        return;
    }
    current_ = 0;
    emit runningChanged();
    if (finish)
        finish();
}

} // namespace wayfold::ui
