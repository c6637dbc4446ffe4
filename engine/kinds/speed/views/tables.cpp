#include "engine/kinds/speed/views.h"

#include "engine/forecast/time_views.h"
#include "engine/regression/error_map.h"
#include "engine/result/result_table_builder.h"
#include "engine/surroundings/calendar.h"

namespace wayfold {

std::vector<Segment> trafficSegments(const SpeedPlan& plan) {
    const Categories& stations = plan.prepared.segments;
    std::vector<Segment> segments = {{"congested"}, {"free"}};
    for (int row = 0; row < plan.prepared.data.rows(); ++row) {
        const double free = plan.inputs->freeSpeeds()[plan.inputs->targets()[stations.codes[row]]];
        segments[plan.prepared.data.target[row] < plan.spec.congestion * free ? 0 : 1].rows.push_back(row);
    }
    if (stations.levels.size() > 1)
        for (const Segment& station : segmentsOf(stations))
            segments.push_back(station);
    addHorizonSegments(plan.prepared.data, segments);
    addHolidaySegment(plan.maker.holidays, plan.prepared, segments);
    return segments;
}

void addErrorTables(const SpeedPlan& plan, const RegressionRun& run, Result& result) {
    const ScoreBook& book = run.book;
    const std::string judged = sampleLabel(book.judgedOn());
    result.tables.push_back(leaderboard(
        book, result.models, "rmse",
        {{"rmse"}, {"mae"}, {"mape"}, {"rmse", "congested", tr("RMSE, congested")}, {"coverage"}},
        tr("On the %1 rows. RMSE weighs large errors more than MAE. Traffic is congested below %2% of the free speed.")
            .arg(judged, 100 * plan.spec.congestion)));

    const Strings metrics = {"n", "mae", "max_ae", "mse", "rmse", "mape", "max_ape", "rrse"};
    std::vector<ResultTableBuilder::Heading> headings = {{"traffic", tr("Traffic")}, modelHeading()};
    for (const std::string& metric : metrics)
        headings.push_back({metric, findMetric(metric).label, findMetric(metric).decimals});
    ResultTableBuilder errors(headings);
    for (const auto& [segment, label] :
         {std::pair{"all", tr("all")}, {"congested", tr("congested")}, {"free", tr("free")}}) {
        for (const std::string& model : book.ranking(book.judgedOn(), segment, "rmse")) {
            std::vector<Value> row = {label, model};
            for (const std::string& metric : metrics)
                row.emplace_back(book.mean(model, book.judgedOn(), segment, metric));
            errors.add(row);
        }
    }
    result.tables.push_back(
        errors.finish("errors", tr("Errors by state of traffic"),
                      tr("On the %1 rows. RRSE is the RMSE relative to that of the rows' own mean.").arg(judged)));

    ResultTableBuilder stations({{"station", tr("Station")},
                                 {"free_speed", plan.titled(tr("Free speed")), 1},
                                 {"missing", tr("Missing steps"), 0},
                                 {"flag", tr("Flagged because")}});
    for (int station = 0; station < plan.detectors.size(); ++station)
        stations.add({plan.detectors.stations[station], plan.inputs->freeSpeeds()[station],
                      static_cast<int>(plan.detectors.speeds.col(station).array().isNaN().count()),
                      plan.faults[station]});
    result.tables.push_back(
        stations.finish("stations", tr("Stations"), tr("In order along the road."), Question::WhereAndWhen));
}

void addDetectorMap(const SpeedPlan& plan, const RegressionRun& run, Result& result) {
    result.map = stationMap(run, plan.detectors.stations, plan.locations, run.data().series.zones);
    if (result.map)
        result.tables.push_back(result.map->attributes);
}

} // namespace wayfold
