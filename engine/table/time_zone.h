#pragma once

#include "engine/core/numbers.h"
#include "engine/core/text.h"

namespace wayfold {

/// The rules of a local clock. Instants are seconds since 1970 in UTC, and local times the same on that clock.
class TimeZone {
public:
    /// Not known: a clock that never changes, and shows UTC.
    TimeZone() = default;
    /// By its IANA name, such as Europe/Oslo. Throws InputError.
    explicit TimeZone(const std::string& name);
    static Strings names();

    bool isKnown() const { return !changes_.empty(); }
    /// Seconds that the clock is ahead of UTC.
    double offsetAt(double instant) const;
    /// When the clock shows `local`: first and last, which differ in the hour that autumn repeats. A time that spring
    /// skips is taken on the clock of before.
    std::pair<double, double> instantsOf(double local) const;
    double instantNearest(double local, double instant) const;
    /// The first that is not before `instant`, or else the last.
    double instantFrom(double local, double instant) const;
    bool repeats(double local) const;

private:
    /// The offset `i` holds before the change `i`.
    Numbers changes_;
    Numbers offsets_ = {0};
};

} // namespace wayfold
