#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

struct WeatherFile {
    std::string file;
    std::string place;
    std::string time;
    std::string date;
    Strings columns;
    double maxAgeHours = 3;

    void describe(Binder& binder);
};

/// The weather of a study of zones or speeds.
struct SeriesWeatherFile {
    enum class When : std::uint8_t { ForecastStep, LastKnownStep };

    WeatherFile table;
    When when = When::ForecastStep;

    void describe(Binder& binder);
};

} // namespace wayfold
