#pragma once

#include "engine/regression/regression_data.h"
#include "engine/regression/series_weather.h"

namespace wayfold {

/// One row for each zone at each of the steps from `first` to before `end`, with lags, calendar and neighbours as
/// inputs. Gaps in the data get no row; steps beyond the data do, with 0 as their target.
RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end,
                        const Strings& alsoInputs = {});

/// Makes the rows of a study: for each of its horizons, and with its calendar and weather.
struct ZoneRowMaker {
    /// The steps from `first` to before `end`, forecast at one horizon.
    struct Span {
        int horizon = 1;
        int first = 0;
        int end = 0;
    };

    Strings zoneIds;
    std::vector<int> horizons;
    /// Inputs that the study names, as for a gate.
    Strings alsoInputs;
    SeriesWeather weather;

    /// Gaps in the weather are counted in `health`, where it is given.
    RegressionData rowsOf(const std::shared_ptr<const History>& history, const std::vector<Span>& spans,
                          Health* health = nullptr) const;
};

} // namespace wayfold
