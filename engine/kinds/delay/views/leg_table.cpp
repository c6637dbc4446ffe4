#include "engine/kinds/delay/views.h"
#include "engine/regression/error_map.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/spatial/vector_layer.h"

#include <numbers>
#include <set>

namespace wayfold {
namespace {

/// Bowed to the right, so that the two ways of a line stand apart, and so do legs that skip stations.
Shape arcBetween(Point from, Point to) {
    constexpr int pieces = 16;
    Ring arc;
    for (const double along : evenSteps(0, 1, pieces + 1)) {
        const double aside = 0.5 * along * (1 - along);
        arc.push_back({std::lerp(from.x, to.x, along) + aside * (to.y - from.y),
                       std::lerp(from.y, to.y, along) - aside * (to.x - from.x)});
    }
    return {{arc}, arc[pieces / 2]};
}

/// `ends` has the two places of each row of `legs`.
void addLegMap(const DelayPlan& plan, const RegressionRun& run, const std::vector<std::pair<int, int>>& ends,
               const ResultTable& legs, Result& result) {
    Numbers longitudes;
    Numbers latitudes;
    for (const Coordinates& place : plan.locations) {
        longitudes.push_back(place.longitude);
        latitudes.push_back(place.latitude);
    }
    const auto known = std::find_if(
        ends.begin(), ends.end(), [&](auto leg) { return !std::isnan(latitudes[leg.first] + latitudes[leg.second]); });
    if (known == ends.end())
        return;
    const Projection projection = Projection::around(longitudes[known->first], latitudes[known->first]);
    const std::vector<Point> points = projection.ofDegrees(longitudes, latitudes);
    const Numbers trains = legs.table.numbers("n");
    const double busiest = *std::max_element(trains.begin(), trains.end());
    Map map{.isLines = true, .attributes = legs, .plane = projection.plane()};
    std::set<int> labelled;
    for (const auto& [from, to] : ends) {
        const int leg = map.size();
        map.names.push_back(legs.table.column("leg").text(leg));
        Shape& shape = map.shapes.emplace_back();
        // The odd diverted train would hide the line, and set the colour scale.
        if (std::isnan(points[from].x + points[to].x) || trains[leg] < busiest / 100)
            continue;
        shape = arcBetween(points[from], points[to]);
        for (const int place : {from, to})
            if (labelled.insert(place).second)
                map.labels.emplace_back(points[place], plan.legs->timetable.places[place]);
    }
    for (const auto& [id, title] : {std::pair{"mean_arrival_delay", tr("Mean arrival delay (min)")},
                                    {"mean_gain", tr("Mean delay gained on the leg (min)")},
                                    {"mae", tr("Mean absolute error (min)")}}) {
        Numbers values = legs.table.numbers(id);
        for (int leg = 0; leg < map.size(); ++leg)
            values[leg] = map.shapes[leg].exists() ? values[leg] : missing;
        const bool isGain = map.layers.size() == 1;
        map.layers.emplace_back(MapLayer::ofNumbers(id, title, values, isGain)).inReport = !isGain;
    }
    addErrorsOfEachModel(run, "mae", map.names, map);
    result.map = std::make_shared<const Map>(std::move(map));
}

/// By the station that the trains arrive at.
void addStationMap(const DelayPlan& plan, const RegressionRun& run, Result& result) {
    const TrainLegs& legs = *plan.legs;
    std::vector<int> arrivals(legs.origins.size());
    for (std::size_t row = 0; row < arrivals.size(); ++row)
        arrivals[row] = legs.timetable.journeys[legs.origins[row].first].calls[legs.destinations[row]].place;
    result.stations = stationMap(run, legs.timetable.places, plan.locations, arrivals);
    if (result.stations)
        result.tables.push_back(result.stations->attributes);
}

} // namespace

void addLegTable(const DelayPlan& plan, const RegressionRun& run, Result& result) {
    const Categories& legs = plan.prepared.segments;
    const Dataset& data = run.data();
    const std::string& model = run.models.front();
    std::vector<ResultTableBuilder::Heading> headings = {{"leg", tr("Leg")},
                                                         {"n", tr("Trains"), 0},
                                                         {"mean_arrival_delay", tr("Mean delay"), 2},
                                                         {"mean_gain", tr("Mean gain"), 2},
                                                         {"mae", tr("MAE"), 3},
                                                         {"baseline_mae", tr("MAE of persistence"), 3}};
    if (!plan.locations.empty())
        headings.push_back({"km", tr("Length (km)"), 1});
    ResultTableBuilder table(headings);
    std::vector<std::pair<int, int>> ends;
    std::vector<Rows> rowsOf(legs.levels.size());
    for (int row = 0; row < data.rows(); ++row)
        rowsOf[legs.codes[row]].push_back(row);
    for (std::size_t leg = 0; leg < rowsOf.size(); ++leg) {
        const Rows& rows = rowsOf[leg];
        if (rows.empty())
            continue;
        const double delay = pickRows(data.target, rows).mean();
        const auto errorOf = [&](const std::string& name) {
            return run.book.mean(name, run.book.judgedOn(), legs.levels[leg], "mae");
        };
        std::vector<Value> cells = {legs.levels[leg],
                                    static_cast<int>(rows.size()),
                                    delay,
                                    delay - pickRows<Vector>(data.features.col(data.baseline), rows).mean(),
                                    errorOf(model),
                                    errorOf(result.baseline().name)};
        if (!plan.locations.empty()) {
            const auto [journey, call] = plan.legs->origins[rows.front()];
            const std::vector<Call>& calls = plan.legs->timetable.journeys[journey].calls;
            ends.emplace_back(calls[call].place, calls[plan.legs->destinations[rows.front()]].place);
            cells.emplace_back(metresBetween(plan.locations[calls[call].place],
                                             plan.locations[calls[plan.legs->destinations[rows.front()]].place]) /
                               1000);
        }
        table.add(cells);
    }
    result.tables.push_back(table.finish("legs", tr("Legs"),
                                         tr("In minutes. The delay on arrival and the delay gained on the leg are "
                                            "means over all trains. The mean absolute error "
                                            "(MAE) is that of %1 on the %2 rows. Lengths are straight lines.")
                                             .arg(quotedList({model}), sampleLabel(run.book.judgedOn()))));
    result.tables.back().rowsAreFeatures = true;
    addLegMap(plan, run, ends, result.tables.back(), result);
    addStationMap(plan, run, result);
}

} // namespace wayfold
