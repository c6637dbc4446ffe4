#include "engine/core/dates.h"
#include "engine/core/hash.h"
#include "engine/spatial/autocorrelation.h"
#include "engine/studies/column_hints.h"
#include "engine/studies/result_table_builder.h"
#include "engine/studies/zones/zone_report.h"
#include "engine/table/number_parsing.h"

namespace wayfold {
namespace {

void addColumn(Map& map, Column column, ColumnStyle style) {
    if (map.attributes.table.find(column.name()))
        return;
    map.attributes.table.put(std::move(column));
    map.attributes.styles.push_back(std::move(style));
}

MapLayer& addMeasure(Map& map, const std::string& id, const std::string& title, const Numbers& values, int decimals,
                     bool isSigned = false) {
    addColumn(map, Column::ofNumbers(id, values), {title, decimals});
    return map.layers.emplace_back(MapLayer::ofNumbers(id, title, values, isSigned));
}

Numbers stepByStep(const Matrix& values) {
    return toNumbers(values.transpose().reshaped());
}

Numbers knownOf(const Vector& values) {
    Numbers known = toNumbers(values);
    std::erase_if(known, [](double value) { return std::isnan(value); });
    return known;
}

ResultTable futureTable(const ZonePlan& plan, const ZoneForecasts& forecasts, const Strings& times) {
    Categories zones{.levels = plan.zones.ids};
    Categories steps{.levels = times};
    Numbers values;
    for (int step = forecasts.judgedSteps; step < forecasts.forecast.rows(); ++step) {
        for (int zone = 0; zone < plan.zones.size(); ++zone) {
            zones.codes.push_back(zone);
            steps.codes.push_back(step);
            values.push_back(forecasts.forecast(step, zone));
        }
    }
    return {.id = "forecast",
            .table = Table({Column::ofCategories("zone", zones), Column::ofCategories("time", steps),
                            Column::ofNumbers("forecast", values)})};
}

} // namespace

ZoneForecasts::ZoneForecasts(const ZonePlan& plan, const RegressionRun& run, std::string ofModel,
                             const Progress& progress)
    : model(std::move(ofModel)), firstStep(run.data().series.steps[run.judged.front()]) {
    const History& history = plan.history();
    const SeriesRows& rows = run.data().series;
    judgedSteps = history.steps() - firstStep;
    actual = forecast = Matrix::Constant(judgedSteps + plan.spec.forecastSteps, history.zones(), missing);
    const Matrix& predictions = run.book.contender(model).predictions;
    for (int row = run.judged.front(); row < predictions.rows(); ++row) {
        actual(rows.steps[row] - firstStep, rows.zones[row]) = run.data().target[row];
        forecast(rows.steps[row] - firstStep, rows.zones[row]) = predictions(row, 0);
    }
    // Each step beyond the data joins the history, as if its forecast had come true.
    const Numbers totals = plan.totals();
    const auto extended = std::make_shared<History>(history);
    for (int step = judgedSteps; step < forecast.rows(); ++step) {
        progress.report(tr("Forecasting beyond the data"), 0);
        const int t = firstStep + step;
        const Vector next = run.predict(model, zoneRows(extended, plan.zones.ids, t, t + 1).data, progress);
        for (Matrix* values : {&extended->observed, &extended->filled}) {
            values->conservativeResize(t + 1, Eigen::NoChange);
            values->row(t) = next;
        }
        forecast.row(step) = toVector(totals).array().isNaN().select(missing, next);
    }
}

Map baseMap(const ZonePlan& plan) {
    constexpr std::size_t mostFlows = 12;
    const ZoneSystem& zones = plan.zones;
    Map map{.shapes = zones.shapes,
            .names = zones.names,
            .attributes = {.id = "zones", .title = tr("Zones"), .rowsAreFeatures = true},
            .links = zones.graph,
            .source = zones.source};
    map.shapes.resize(zones.ids.size());
    addColumn(map, Column::ofTexts("zone", zones.ids), {tr("Zone")});
    if (zones.names != zones.ids)
        addColumn(map, Column::ofTexts("name", zones.names), {tr("Name")});
    const bool arriving = plan.spec.hasFlows() && plan.spec.measure == DemandSpec::Measure::Attraction;
    addMeasure(map, "trips", arriving ? tr("Trips attracted") : tr("Trips produced"), plan.totals(), 0).inReport = true;
    map.flows.resize(plan.flows.empty() ? 0 : zones.ids.size());
    for (const Flow& flow : plan.flows)
        if (map.flows[flow.origin].size() < mostFlows)
            map.flows[flow.origin].emplace_back(flow.destination, flow.trips);
    return map;
}

void addForecastViews(const ZonePlan& plan, const ZoneForecasts& forecasts, Map& map, Result& result) {
    const Matrix residuals = forecasts.residuals();
    Numbers errors;
    Numbers relative;
    Numbers biases;
    Numbers spreads;
    for (int zone = 0; zone < map.size(); ++zone) {
        const Numbers actual = knownOf(forecasts.actual.col(zone));
        errors.push_back(mean(knownOf(residuals.col(zone).cwiseAbs())));
        relative.push_back(mean(actual) > 0 ? errors.back() / mean(actual) : missing);
        biases.push_back(mean(knownOf(residuals.col(zone))));
        spreads.push_back(standardDeviation(actual));
    }
    addMeasure(map, "wape", tr("Relative error (WAPE)"), relative, 3).inReport = true;
    addMeasure(map, "mae", tr("Mean absolute error"), errors, 2);
    addMeasure(map, "bias", tr("Mean of actual − forecast"), biases, 2, true);
    map.attributes.caption = tr("Trips are over all the data. Errors are those of %1 from %2 on, in trips a step.")
                                 .arg(forecasts.model, formatDate(plan.history().timeOf(forecasts.firstStep)));

    for (int step = 0; step < forecasts.actual.rows(); ++step)
        map.times.push_back(formatMinute(plan.history().timeOf(forecasts.firstStep + step)));
    map.colour = result.model(forecasts.model).colour;
    if (map.times.size() > 1) {
        map.layers.push_back(MapLayer::ofNumbers("actual", tr("Demand, step by step"), stepByStep(forecasts.actual)));
        map.layers.push_back(
            MapLayer::ofNumbers("forecast", tr("Forecast, step by step"), stepByStep(forecasts.forecast)));
        map.layers.back().edges = (map.layers.end() - 2)->edges; // The same colours mean the same counts.
        map.layers.push_back(MapLayer::ofNumbers("residual", tr("Actual − forecast, step by step"),
                                                 stepByStep(forecasts.actual - forecasts.forecast), true));
        Figure& total = result.figures.emplace_back(map.seriesOf(allRows(map.size())));
        total.caption = tr("All zones together, as forecast by %1. The last %2 steps lie beyond the data, and build on "
                           "earlier forecasts.")
                            .arg(forecasts.model, plan.spec.forecastSteps);
    }
    result.tables.push_back(futureTable(plan, forecasts, map.times));

    Series points{.name = tr("Zones"), .colour = map.colour, .style = Series::Style::Points, .inLegend = false};
    points.features = rowsWhere(map.size(), [&](int zone) { return spreads[zone] > 0; });
    for (const int zone : points.features) {
        points.x.push_back(spreads[zone] * spreads[zone]);
        points.y.push_back(errors[zone]);
        points.labels.push_back(map.names[zone]);
    }
    if (!points.x.empty())
        result.figures.push_back(
            {.id = "error_against_variance",
             .title = tr("Error against variance"),
             .caption = tr(
                 "Each dot is a zone. Those high above the others are harder to forecast than their swings explain."),
             .panels = {{.x = {tr("Variance of demand (trips²)")},
                         .y = {tr("Mean absolute error (trips)"), 0},
                         .series = {points}}},
             .offersLogX = true,
             .startsLogX = true});
}

void addHotSpots(const Strings& layers, const RunContext& context, Map& map, Result& result) {
    if (map.links.pairCount() == 0)
        return;
    std::vector<MapLayer> tested;
    std::copy_if(map.layers.begin(), map.layers.end(), std::back_inserter(tested),
                 [&](const MapLayer& layer) { return findName(layers, layer.id) >= 0; });
    std::vector<std::optional<Autocorrelation>> found(tested.size());
    context.progress.report(tr("Testing for hot spots"), 0);
    context.pool.run(static_cast<int>(tested.size()), [&](int i) {
        found[i].emplace(tested[i].values, map.links, deriveSeed(result.study.seed(), tested[i].id), context.progress);
    });
    ResultTableBuilder global({{"variable", tr("Of")},
                               {"zones", tr("Zones"), 0},
                               {"morans_i", tr("Moran's I"), 3},
                               {"p_value", tr("p"), 4},
                               {"hot_spots", tr("Hot spots"), 0},
                               {"cold_spots", tr("Cold spots"), 0}});
    TableBuilder local({"variable", "zone", "local_i", "adjusted_p", "spot"});
    const Strings labels = {tr("Not significant"), tr("Hot spot"), tr("Cold spot"), tr("High among low"),
                            tr("Low among high")};
    for (std::size_t i = 0; i < tested.size(); ++i) {
        const Autocorrelation& moran = *found[i];
        const auto count = [&](Spot spot) {
            return static_cast<int>(std::count(moran.spots.begin(), moran.spots.end(), spot));
        };
        global.add({tested[i].title, moran.zones, moran.global, moran.globalP, count(Spot::Hot), count(Spot::Cold)});
        Categories spots{.levels = labels};
        for (int zone = 0; zone < map.size(); ++zone) {
            const int code =
                spots.codes.emplace_back(std::isnan(moran.local[zone]) ? -1 : static_cast<int>(moran.spots[zone]));
            local.add({tested[i].id, map.attributes.table.column("zone").text(zone), moran.local[zone],
                       moran.localP[zone], code < 0 ? "" : labels[code]});
        }
        MapLayer& layer = map.layers.emplace_back(
            MapLayer::ofText("spots:" + tested[i].id, tr("Hot spots: %1").arg(tested[i].title), spots));
        layer.shades = {0.5, 1, 0, 0.75, 0.25};
        layer.inReport = tested[i].id == "wape";
    }
    result.tables.push_back(global.finish(
        "morans_i", tr("Spatial autocorrelation"),
        tr("Moran's I is above 0 where neighbours are alike. p is from 9,999 permutations, and hot and cold "
           "spots are corrected to a false discovery rate of 5%.")));
    result.tables.push_back({.id = "local_morans_i", .table = local.finish()});
}

Strings describingColumns(const Table& attributes, const Strings& ids) {
    Strings names;
    for (const Column& column : attributes.columns()) {
        const Numbers known = column.isNumber() ? sorted(knownOf(toVector(column.numbers()))) : Numbers();
        if (known.empty() || known.front() == known.back() || column.name().starts_with("column ") ||
            hasAnyWord(column.name(),
                       {"id", "objectid", "locationid", "fid", "gid", "geoid", "code", "index", "unnamed"}))
            continue;
        // An id or a row number, whatever its name, lies at one distance from the zone's id or position.
        const auto follows = [&](const auto& other) {
            return rowsWhere(
                       column.size(),
                       [&](int zone) { return column.numbers()[zone] - other(zone) != column.numbers()[0] - other(0); })
                .empty();
        };
        if (!follows([](int zone) { return zone; }) &&
            !follows([&](int zone) { return parseNumber(ids[zone]).value_or(missing); }))
            names.push_back(column.name());
    }
    return names;
}

void addAttributes(const ZonePlan& plan, Map& map) {
    constexpr std::size_t mostClasses = 12;
    const Table& attributes = plan.zones.attributes;
    const Strings numbers = describingColumns(attributes, plan.zones.ids);
    for (const Column& column : attributes.columns()) {
        if (findName(numbers, column.name()) >= 0)
            map.layers.push_back(MapLayer::ofNumbers("attribute:" + column.name(), column.name(), column.numbers()));
        else if (column.isNumber())
            continue;
        else if (const Categories cells = column.categories();
                 cells.levels.size() >= 2 && cells.levels.size() <= mostClasses)
            map.layers.push_back(MapLayer::ofText("attribute:" + column.name(), column.name(), cells));
        addColumn(map, column.renamed("attribute:" + column.name()), {column.name()});
    }
}

} // namespace wayfold
