#pragma once

#include "engine/run/prediction.h"
#include "engine/study/sample.h"

namespace wayfold::test {

/// What a series is multiplied by on a day, counted from Monday 1 January 2024.
using DayFactor = std::function<double(int day)>;

/// Poisson counts of six zones in steps of three hours, with a daily and weekly rhythm. The last 21 days are the test.
SampleStudy countedCity(int days, const DayFactor& factor = {});

/// Runs the sample from its files in `folder`.
Result runIn(const SampleStudy& sample, const Path& folder);

/// The largest difference between columns of a run's test predictions and those for new data, which are matched by
/// their ids. Infinite when a row is absent.
double largestGap(const Result& fitted, const Table& predicted, const std::string& ofRun, const std::string& ofNew);

} // namespace wayfold::test
