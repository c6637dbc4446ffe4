#include "engine/kinds/delay/views.h"
#include "engine/regression/error_map.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/spatial/vector_layer.h"
#include "engine/transit/feed.h"
#include "engine/transit/feed_lines.h"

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

/// What the table and the map say of one leg.
struct LegMeans {
    std::string name;
    /// Its two places.
    int from = 0;
    int to = 0;
    double trains = 0;
    double delay = 0;
    double gain = 0;
    double error = 0;
    /// A row of the data that is of this leg.
    int row = 0;
};

/// The way that the timetable gives each leg; none for other running data.
std::vector<Shape> waysOfLegs(const TrainLegs& running, const std::vector<LegMeans>& legs,
                              const Projection& projection) {
    const Feed* feed = running.timetable.feed.get();
    if (!feed)
        return {};
    TripPaths paths(*feed->schedule);
    const auto wayOf = [&](const LegMeans& leg) {
        const Journey& journey = running.timetable.journeys[running.origins[leg.row].first];
        const TripPath& path = paths.of(feed->runs[journey.run].trip);
        const auto metresOf = [&](int call) { return path.stops()[journey.calls[call].inRun]; };
        return path.exists()
                   ? path.between(metresOf(running.origins[leg.row].second), metresOf(running.destinations[leg.row]))
                   : std::vector<Coordinates>();
    };
    return shapesOfLines(transformed(legs, wayOf), projection);
}

void addLegMap(const DelayPlan& plan, const RegressionRun& run, const std::vector<LegMeans>& legs,
               const ResultTable& table, Result& result) {
    Numbers longitudes;
    Numbers latitudes;
    for (const Coordinates& place : plan.locations) {
        longitudes.push_back(place.longitude);
        latitudes.push_back(place.latitude);
    }
    const auto known = std::ranges::find_if(
        legs, [&](const LegMeans& leg) { return !std::isnan(latitudes[leg.from] + latitudes[leg.to]); });
    if (known == legs.end())
        return;
    const Projection projection = Projection::around(longitudes[known->from], latitudes[known->from]);
    const std::vector<Point> points = projection.ofDegrees(longitudes, latitudes);
    const double busiest = std::ranges::max(legs, {}, &LegMeans::trains).trains;
    Map map{.isLines = true, .attributes = table, .plane = projection.plane()};
    const std::vector<Shape> ways = waysOfLegs(*plan.legs, legs, projection);
    std::set<int> labelled;
    for (const LegMeans& leg : legs) {
        map.names.push_back(leg.name);
        Shape& shape = map.shapes.emplace_back();
        // The odd diverted train would hide the line, and set the colour scale.
        if (std::isnan(points[leg.from].x + points[leg.to].x) || leg.trains < busiest / 100)
            continue;
        shape = ways.empty() ? arcBetween(points[leg.from], points[leg.to]) : ways[map.shapes.size() - 1];
        for (const int place : {leg.from, leg.to})
            if (labelled.insert(place).second)
                map.labels.emplace_back(points[place], plan.legs->timetable.places[place]);
    }
    const auto addLayer = [&](const char* id, const std::string& title, double LegMeans::* measure, bool isGain) {
        Numbers values(legs.size());
        for (int leg = 0; leg < map.size(); ++leg)
            values[leg] = map.shapes[leg].exists() ? legs[leg].*measure : missing;
        map.layers.emplace_back(MapLayer::ofNumbers(id, title, values, isGain)).inReport = !isGain;
    };
    addLayer("mean_arrival_delay", tr("Mean arrival delay (min)"), &LegMeans::delay, false);
    addLayer("mean_gain", tr("Mean delay gained on the leg (min)"), &LegMeans::gain, true);
    addLayer("mae", tr("Mean absolute error (min)"), &LegMeans::error, false);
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
    std::vector<LegMeans> means;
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
        const auto [journey, call] = plan.legs->origins[rows.front()];
        const std::vector<Call>& calls = plan.legs->timetable.journeys[journey].calls;
        const LegMeans& own =
            means.emplace_back(LegMeans{.name = legs.levels[leg],
                                        .from = calls[call].place,
                                        .to = calls[plan.legs->destinations[rows.front()]].place,
                                        .trains = static_cast<double>(rows.size()),
                                        .delay = delay,
                                        .gain = delay - pickRows<Vector>(data.features.col(data.baseline), rows).mean(),
                                        .error = errorOf(model),
                                        .row = rows.front()});
        std::vector<Value> cells = {own.name, own.trains, own.delay,
                                    own.gain, own.error,  errorOf(result.baseline().name)};
        if (!plan.locations.empty())
            cells.emplace_back(metresBetween(plan.locations[own.from], plan.locations[own.to]) / 1000);
        table.add(cells);
    }
    result.tables.push_back(table.finish("legs", tr("Legs"),
                                         say(tr("In minutes. The delay on arrival and the delay gained on the leg are "
                                                "means over all trains. The mean absolute error "
                                                "(MAE) is that of %1 on the %2 rows. Lengths are straight lines."),
                                             quotedModel(model), sampleLabel(run.book.judgedOn())),
                                         Question::WhereAndWhen));
    result.tables.back().addingUp({"n"}).rowsAreFeatures = true;
    if (!plan.locations.empty())
        addLegMap(plan, run, means, result.tables.back(), result);
    addStationMap(plan, run, result);
}

} // namespace wayfold
