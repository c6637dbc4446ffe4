#include "engine/kinds/zones/pairs/pair_views.h"

#include "engine/forecast/row_maker.h"
#include "engine/result/forecast_flows.h"
#include "engine/result/pair_matrices.h"

namespace wayfold {
namespace {

Vector pairSumsOf(const PairForecast& future) {
    return future.value.array().isNaN().select(0, future.value).rowwise().sum();
}

/// The pairs that have trips and end in a zone, the largest first.
Rows largestPairs(const PairTrips& trips, const Vector& sums) {
    Rows pairs = risingOrder(toNumbers(-sums));
    std::erase_if(pairs,
                  [&](int pair) { return sums[pair] == 0 || trips.pairs()[pair].destination == PairTrips::elsewhere; });
    return pairs;
}

/// For each of `pairs`, the label of one of its ends. It is missing for elsewhere.
Column endColumn(const char* id, const PairTrips& trips, const Rows& pairs, int PairTrips::Pair::* end,
                 const Strings& labels) {
    return Column::ofTexts(id, labels).select(transformed(pairs, [&](int pair) { return trips.pairs()[pair].*end; }));
}

void putColumn(ResultTable& table, Column column, ColumnStyle style) {
    table.table.put(std::move(column));
    table.styles.push_back(std::move(style));
}

void putPairIds(ResultTable& table, const PairTrips& trips, const Rows& pairs, const ZoneSystem& zones) {
    putColumn(table, endColumn("origin", trips, pairs, &PairTrips::Pair::origin, zones.ids), {tr("Origin")});
    putColumn(table, endColumn("destination", trips, pairs, &PairTrips::Pair::destination, zones.ids),
              {tr("Destination")});
}

void putPairNames(ResultTable& table, const PairTrips& trips, const Rows& pairs, const ZoneSystem& zones) {
    if (zones.names == zones.ids)
        return;
    putColumn(table, endColumn("origin_name", trips, pairs, &PairTrips::Pair::origin, zones.names),
              {tr("Name of the origin")});
    putColumn(table, endColumn("destination_name", trips, pairs, &PairTrips::Pair::destination, zones.names),
              {tr("Name of the destination")});
}

std::string spanOfForecast(const PairSplit& split, const PairForecast& future) {
    return split.history().axis().spanOf(future.steps());
}

} // namespace

ResultTable pairForecastTable(const PairSplit& split, const PairForecast& future, const PairIntervals& intervals,
                              const ZoneSystem& zones) {
    const PairTrips& trips = split.trips();
    Rows pairs;
    Categories times;
    Numbers values;
    Numbers lows;
    Numbers highs;
    Numbers ahead;
    Numbers means;
    for (int column = 0; column < future.steps(); ++column) {
        times.levels.push_back(isoTimeOf(split.history(), future.stepOf(column)));
        for (int pair = 0; pair < trips.size(); ++pair) {
            const double mean = future.mean(pair, column);
            if (std::isnan(mean) || (mean == 0 && !trips.isUsed(pair)))
                continue;
            const auto [low, high] = intervals.of(future, pair, column);
            pairs.push_back(pair);
            times.codes.push_back(column);
            values.push_back(future.value(pair, column));
            lows.push_back(low);
            highs.push_back(high);
            ahead.push_back(column + 1);
            means.push_back(mean);
        }
    }
    ResultTable table{.id = pairForecastId,
                      .title = tr("Forecast of each pair"),
                      .question = Question::WhatNext,
                      .place = Place::Listing};
    putPairIds(table, trips, pairs, zones);
    putColumn(table, Column::ofCategories("time", std::move(times)), {tr("Time")});
    putColumn(table, Column::ofNumbers("forecast", std::move(values)), {tr("Forecast"), 1});
    putColumn(table, Column::ofNumbers("low", std::move(lows)), {tr("Low"), 1});
    putColumn(table, Column::ofNumbers("high", std::move(highs)), {tr("High"), 1});
    putColumn(table, Column::ofNumbers("steps_ahead", std::move(ahead)), {tr("Steps ahead"), 0});
    putColumn(table, Column::ofNumbers("mean", std::move(means)), {tr("Mean"), 2});
    putPairNames(table, trips, pairs, zones);
    return table;
}

ResultTable largestFlowsTable(const PairSplit& split, const PairForecast& future, const ZoneSystem& zones) {
    const PairTrips& trips = split.trips();
    const Vector sums = pairSumsOf(future);
    Rows pairs = largestPairs(trips, sums);
    pairs.resize(std::min(pairs.size(), forecastFlowsShown));
    const auto percentOfOrigin = [&](int pair) {
        const auto [first, count] = trips.from(trips.pairs()[pair].origin);
        return 100 * sums[pair] / sums.segment(first, count).sum();
    };
    ResultTable table{.id = "forecast_flows",
                      .title = tr("The largest forecast flows"),
                      .caption =
                          tr("Trips summed over the forecast, which covers %1.").arg(spanOfForecast(split, future)),
                      .question = Question::WhatNext};
    putPairIds(table, trips, pairs, zones);
    putPairNames(table, trips, pairs, zones);
    putColumn(table, Column::ofNumbers("forecast", pick(toNumbers(sums), pairs)), {tr("Forecast"), 0});
    putColumn(table, Column::ofNumbers("percent_of_origin", transformed(pairs, percentOfOrigin)),
              {tr("Share of the origin's trips (%)"), 1});
    return table;
}

void mapForecastFlows(const PairSplit& split, const PairForecast& future, Map& map) {
    constexpr std::size_t mostOfAZone = 12;
    const PairTrips& trips = split.trips();
    const Vector sums = pairSumsOf(future);
    const Rows pairs = largestPairs(trips, sums);
    map.flows.assign(trips.zones(), {});
    for (std::size_t rank = 0; rank < pairs.size(); ++rank) {
        const auto [origin, destination] = trips.pairs()[pairs[rank]];
        if (rank < forecastFlowsShown || map.flows[origin].size() < mostOfAZone)
            map.flows[origin].emplace_back(destination, sums[pairs[rank]]);
    }
    MapLayer arrivals = MapLayer::ofNumbers(
        forecastFlowsLayer, tr("Forecast arrivals and largest flows, %1 ahead").arg(spanOfForecast(split, future)),
        toNumbers(trips.byDestination(sums).head(trips.zones())));
    arrivals.inReport = true;
    map.layers.push_back(std::move(arrivals));
}

} // namespace wayfold
