#pragma once

#include "engine/study/study.h"
#include "engine/study/study_tables.h"
#include "engine/surroundings/place_weather.h"

namespace wayfold {

/// The weather as an input of zones or speeds.
class SeriesWeather {
public:
    /// No weather.
    SeriesWeather() = default;
    /// `key` is that of the weather's table in the study. Gaps take the mean of the first `trainingSteps` of `history`.
    SeriesWeather(const Study& study, const StudyData& data, const std::string& key, const History& history,
                  Health& health);

    /// From now on places are areas. `areaOf` has one for each place, or -1.
    void serveAreas(const std::vector<int>& areaOf);

    /// Returns how many of the rows had a gap.
    int addInputs(RegressionData& prepared) const;

    /// Says how many of the `rows` had a gap, if any.
    static void noteGaps(int gaps, Index rows, Health& health);

private:
    PlaceWeather observed_;
    bool isOfForecastStep_ = true;
    Numbers usual_;
    /// For each area, the place that stands for it. Empty without areas.
    std::map<int, int> placeOfArea_;
};

} // namespace wayfold
