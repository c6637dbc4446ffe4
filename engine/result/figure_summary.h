#pragma once

#include "engine/result/map.h"

namespace wayfold {

// Sentences for Figure::summary. Each is empty where there are no values to speak of.

/// How far a forecast is from what happened. Both are series of `panel`.
Sentence summaryOfForecast(const Panel& panel, const Series& actual, const Series& forecast);
/// The last value of a forecast, with its interval.
Sentence summaryOfOutlook(const Panel& panel, const Series& forecast);
/// Where a scenario's bars differ most from the usual ones.
Sentence summaryOfScenario(const Panel& panel, const Series& usual, const Series& scenario);
/// Which of the panel's series, each a model, is best at most places.
Sentence summaryOfContest(const Panel& panel, bool higherIsBetter = false);
/// Which model stays closest to the series at the position `observed` of each panel.
Sentence summaryOfShares(const std::vector<Panel>& panels, std::size_t observed);
/// Where chances (x) are furthest from how often they come true (y).
Sentence summaryOfCalibration(const Series& chances);
/// The share of a heatmap's counts that lies on its diagonal.
Sentence summaryOfConfusion(const Panel& panel);
/// How close points lie to the diagonal.
Sentence summaryOfScatter(const Series& points);
/// The labelled point with the largest error (y).
Sentence summaryOfLabelledPoints(const Series& points);
/// Which member has most weight at either end.
Sentence summaryOfWeights(const std::vector<Series>& members);
/// The lowest value on either axis.
Sentence summaryOfFront(const Panel& panel);
/// Where a path of losses starts and ends.
Sentence summaryOfPath(const Panel& panel, const Series& losses);

/// The best rank, or the extremes, of the first panel and series with values. Runs of project format 2 export this.
Sentence summaryOfExtremes(const std::vector<Panel>& panels);
/// For a figure that brings no summary: the best rank, the largest error or the longest bar. Empty where there is
/// nothing to say.
Sentence summaryOf(const Figure& figure);
/// For a layer without times. Empty for one of classes.
std::string summaryOf(const Map& map, const MapLayer& layer);

} // namespace wayfold
