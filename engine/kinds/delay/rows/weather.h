#pragma once

#include "engine/kinds/delay/rows/timetable.h"

namespace wayfold {

/// Observations by place and time.
class Weather {
public:
    /// No weather.
    Weather() = default;
    Weather(const Table& table, const WeatherFile& spec, const Timetable& timetable, const TimeReading& reading,
            Health& health);

    const Strings& names() const { return names_; }
    /// Appends the latest value of each column at or before `time`, which is on the timetable's clock. False when one
    /// is absent or too old.
    bool append(const Call& call, double time, Numbers& values) const;

private:
    using Observations = std::vector<std::pair<double, double>>;

    Strings names_;
    /// By place and column, in order of time. One place serves all when the table names none.
    std::vector<std::vector<Observations>> observed_;
    bool everywhere_ = false;
    bool comparesUtc_ = false;
    double maxAge_ = 0;
};

} // namespace wayfold
