#pragma once

#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/outlook.h"
#include "engine/kinds/zones/plan.h"
#include "engine/regression/regression_report.h"
#include "engine/result/map.h"
#include "engine/views/rank_comparison.h"
#include "engine/zone_maps/hot_spots.h"
#include "engine/zone_maps/zone_layers.h"

namespace wayfold {

/// One model's forecasts over the judged steps at the shortest horizon, and then those beyond the data: steps × zones,
/// missing where there is none.
struct ZoneForecasts {
    /// `study` says how intervals are sized.
    ZoneForecasts(const ZonePlan& plan, const RegressionRun& run, std::string ofModel, const Progress& progress,
                  const Study& study = Study(), const JobPool& pool = JobPool(1));
    /// Of any scale, without an outlook. There is room for `stepsBeyond` the data.
    ZoneForecasts(const ZoneScale& scale, const ScoreBook& book, std::string ofModel, int horizon, int stepsBeyond = 0);
    /// The test period's backtests, laid end to end. No step has a row.
    explicit ZoneForecasts(const AheadRun& run);

    std::string model;
    int firstStep = 0;
    int judgedSteps = 0;
    Matrix actual;
    Matrix forecast;
    Outlook outlook;
    /// For each judged step and each zone, its row of the data; -1 for none. Empty for a forecast ahead.
    Rows dataRows;

    /// Actual − forecast over the judged steps.
    Matrix residuals() const { return (actual - forecast).topRows(judgedSteps); }
};

/// Without the zones that never have a trip, where any model that says exactly 0 would win.
Blocking blockingByZone(const ZonePlan& plan, const Dataset& data);

/// The zones' shapes, links, flows, totals and attributes.
Map baseMap(const ZonePlan& plan);
/// Adds the layers of demand and error, the zones' table, and the figures of the total and of error
/// against variance.
void addForecastViews(const ZonePlan& plan, const ZoneForecasts& forecasts, Map& map, Result& result);
/// Adds the figure and the table of the forecast beyond the data, and the map's layers of its interval.
void addOutlookViews(const ZonePlan& plan, const Contender& model, const ZoneForecasts& forecasts, Map& map,
                     Result& result);

/// At most 20, by their forecasts.
Rows busiestZones(const Outlook& outlook);
/// All that a study with `ahead` shows. `byFit` are the models of its fits.
void addAheadViews(const ZonePlan& plan, const std::vector<Contenders>& byFit, const RunContext& context, Map& map,
                   Result& result);

/// Adds the heatmaps, their clusters for each k, and the clusters' figures and tables.
void addClusters(const ZonePlan& plan, const ZoneForecasts& forecasts, const RunContext& context, Map& map,
                 Result& result);
/// The same at any scale.
void addClusters(const ZoneSystem& system, const History& history, const ResidualOptions& options,
                 const ZoneForecasts& forecasts, const RunContext& context, Map& map, Result& result);
void addCorrelationFigure(const ZonePlan& plan, Result& result);
/// Fits the same lineup on each coarser scale, and clusters the residuals there. `result` has
/// the clusters of the finest already.
void addScaleComparison(const ZonePlan& plan, const ScoreBook& finest, const RunContext& context, Result& result);
/// The verdict and the paragraph on the method. `analysed` is the model whose residuals are mapped.
void addZoneTexts(const ZonePlan& plan, const ScoreBook& book, const std::string& analysed, Result& result);
/// Empty where at least 99% of the file's trips are modelled.
std::string describeLosses(const Ledger& ledger);
/// Adds its table, and the losses to the verdict.
void addLedger(const Ledger& ledger, Result& result);

/// Puts the zones' own attributes after all other layers and columns.
void addAttributes(const ZonePlan& plan, Map& map);

} // namespace wayfold
