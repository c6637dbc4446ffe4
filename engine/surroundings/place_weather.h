#pragma once

#include "engine/regression/regression_data.h"
#include "engine/surroundings/weather_file.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

/// Observations by place and time.
class PlaceWeather {
public:
    /// No weather.
    PlaceWeather() = default;
    /// `key` is that of the weather's table in the study. `dataAreInUtc` says that the data's own times are known in
    /// UTC.
    PlaceWeather(const Table& table, const WeatherFile& spec, const std::string& key, const Strings& places,
                 bool dataAreInUtc, const TimeReading& reading, Health& health);

    const Strings& names() const { return names_; }
    /// Times are asked for in UTC, and not on the local clock.
    bool comparesUtc() const { return comparesUtc_; }
    /// The latest value of a column at or before `time`. Missing when there is none, or it is too old.
    double latest(std::size_t column, int place, double time) const;

private:
    using Observations = std::vector<std::pair<double, double>>;

    void chooseColumns(const Table& table, const WeatherFile& spec);
    Numbers timesIn(const Table& table, const WeatherFile& spec, const std::string& key, bool dataAreInUtc,
                    const TimeReading& reading, Health& health);

    Strings names_;
    /// By place and column, in order of time. One place serves all when the table names none.
    std::vector<std::vector<Observations>> observed_;
    bool everywhere_ = false;
    bool comparesUtc_ = false;
    double maxAge_ = 0;
};

} // namespace wayfold
