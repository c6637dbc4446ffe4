#pragma once

#include <any>
#include <functional>
#include <memory>
#include <string>

namespace wayfold {

/// Reports progress and carries cancellation. Copies share one state and may be used from any thread.
class Progress {
public:
    /// Called on the working threads, one call at a time. `fraction` is of the whole task and never falls.
    using Listener = std::function<void(const std::string& stage, double fraction)>;

    /// Receives the state of work that is going on, such as a search. Called as the listener is.
    using Watcher = std::function<void(const std::any& state)>;

    explicit Progress(Listener listener = {}, Watcher watcher = {});

    void cancel() const;
    bool cancelled() const;
    /// Throws Cancelled once cancel() was called. Cheap enough for inner loops.
    void check() const;
    /// Asks searches to stop and keep the best that they have. All other work goes on.
    void finishEarly() const;
    bool finishingEarly() const;
    void show(const std::any& state) const;

    /// `fraction` is of this object's part of the task. Also checks for cancellation.
    void report(const std::string& stage, double fraction) const;
    /// A view whose 0 to 1 covers `from` to `to` of this one.
    Progress part(double from, double to) const;

private:
    struct Shared;
    std::shared_ptr<Shared> shared_;
    double from_ = 0;
    double to_ = 1;
};

} // namespace wayfold
