#pragma once

#include "engine/kinds/delay/rows/timetable.h"

namespace wayfold {

/// A journey that is under way, or about to leave.
struct CurrentService {
    /// In the timetable.
    int journey = 0;
    /// The call that it has left last, stands at, or will start from.
    int call = 0;
    /// When it left that call, or is taken to leave it.
    double departure = 0;
    bool hasStarted = false;
};

/// The running as it was known at one moment.
struct PresentRunning {
    /// `localMoment` is on the local clock, or missing for the end of the data.
    PresentRunning(Timetable whole, double localMoment);

    /// On the timetable's own clock.
    double moment = 0;
    double toLocal = 0;
    /// The journeys of the day up to the moment and of the hour after it, without any time that was measured later.
    Timetable timetable;
    /// In order of their start.
    std::vector<CurrentService> services;
};

} // namespace wayfold
