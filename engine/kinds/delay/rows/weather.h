#pragma once

#include "engine/kinds/delay/rows/timetable.h"
#include "engine/surroundings/place_weather.h"

namespace wayfold {

/// The weather at the stations of a timetable.
class Weather {
public:
    /// No weather.
    Weather() = default;
    Weather(const Table& table, const WeatherFile& spec, const Timetable& timetable, const TimeReading& reading,
            Health& health)
        : observed_(table, spec, "delay.weather", timetable.places, timetable.isUtc, reading, health) {}

    const Strings& names() const { return observed_.names(); }

    /// Appends the latest value of each column at or before `time`, which is on the timetable's clock. False when one
    /// is absent or too old.
    bool append(const Call& call, double time, Numbers& values) const;

private:
    PlaceWeather observed_;
};

} // namespace wayfold
