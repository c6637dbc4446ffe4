#include "engine/core/progress.h"

#include "engine/core/error.h"

#include <algorithm>
#include <atomic>
#include <mutex>

namespace wayfold {

struct Progress::Shared {
    Listener listener;
    Watcher watcher;
    std::atomic<bool> cancelled = false;
    std::atomic<bool> finishingEarly = false;
    std::mutex mutex;
    double reached = 0;
};

Progress::Progress(Listener listener, Watcher watcher) : shared_(std::make_shared<Shared>()) {
    shared_->watcher = std::move(watcher);
    shared_->listener = std::move(listener);
}

void Progress::cancel() const {
    shared_->cancelled = true;
}

bool Progress::cancelled() const {
    return shared_->cancelled.load(std::memory_order_relaxed);
}

void Progress::check() const {
    if (cancelled())
        throw Cancelled();
}

void Progress::finishEarly() const {
    shared_->finishingEarly = true;
}

bool Progress::finishingEarly() const {
    return shared_->finishingEarly;
}

void Progress::show(const std::any& state) const {
    const std::scoped_lock lock(shared_->mutex);
    if (shared_->watcher)
        shared_->watcher(state);
}

void Progress::report(const std::string& stage, double fraction) const {
    check();
    if (!shared_->listener)
        return;
    const std::scoped_lock lock(shared_->mutex);
    shared_->reached = std::max(shared_->reached, from_ + (to_ - from_) * std::clamp(fraction, 0.0, 1.0));
    shared_->listener(stage, shared_->reached);
}

Progress Progress::part(double from, double to) const {
    Progress view = *this;
    view.from_ = from_ + (to_ - from_) * from;
    view.to_ = from_ + (to_ - from_) * to;
    return view;
}

} // namespace wayfold
