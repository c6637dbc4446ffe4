#include "engine/kinds/choice/destinations/destination_views.h"

#include "engine/kinds/choice/destinations/mode_logsums.h"
#include "engine/result/brief.h"
#include "engine/result/forecast_flows.h"
#include "engine/result/result_table_builder.h"
#include "engine/spatial/zone_system.h"
#include "engine/table/formula_text.h"
#include "engine/table/id_index.h"
#include "engine/zone_maps/zone_layers.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Empty where there is nothing to measure trips by.
Vector observedLengths(const DestinationPlan& plan) {
    const DestinationValues* lengths = plan.model.lengthsAmong(plan.values);
    return toVector(transformed(allRows(lengths ? plan.trips() : 0),
                                [&](int trip) { return lengths->at(trip, plan.chosen[trip]); }));
}

Vector weightsBy(const Rows& classes, const Vector& weights, Index count) {
    Vector sums = Vector::Zero(count);
    for (Index trip = 0; const int position : classes)
        sums[position] += weights[trip++];
    return sums;
}

void addTripLengths(const DestinationPlan& plan, const ExpectedDestinations& expected, Result& result) {
    const Vector lengths = observedLengths(plan);
    const Numbers edges = lengthEdgesOf(plan);
    const double total = plan.weights.sum();
    const Rows bins = transformed(lengths, [&](double length) { return binOf(length, edges); });
    const Vector observed = 100 / total * weightsBy(bins, plan.weights, expected.byLength.size());
    const Vector modelled = 100 / total * expected.byLength;
    const Numbers middles = toNumbers(toVector(edges).tail(observed.size()).array() - (edges[1] - edges[0]) / 2);
    const double coincidence = observed.cwiseMin(modelled).sum() / observed.cwiseMax(modelled).sum();
    const double observedMean = lengths.dot(plan.weights) / total;
    const double modelledMean = expected.lengths.dot(plan.weights) / total;
    const std::string name = withoutBackticks(plan.model.length);
    const std::string means = tr("A trip's mean “%1” is %2 in the survey and %3 in the model.")
                                  .arg(name, formatRounded(observedMean), formatRounded(modelledMean));
    const std::string overlap =
        tr("The two distributions of length have a coincidence ratio of %1, where 1 is a perfect match.")
            .arg(formatNumber(coincidence, 2));
    result.figures.push_back(
        {.id = "trip_lengths",
         .title = tr("Trip lengths, observed and modelled"),
         .caption =
             say(tr("All trips of the survey, and what %1 expects of them. The last bin holds all longer trips."),
                 quotedModel(result.recommended)),
         .panels = {{.x = {name},
                     .y = {tr("Share of the trips (%)"), 0},
                     .series = {{tr("Observed"), greyColour, Series::Style::Histogram, edges, toNumbers(observed)},
                                {asModel(result.recommended), result.model(result.recommended).colour,
                                 Series::Style::LineWithPoints, middles, toNumbers(modelled)}}}},
         .summary = means,
         .place = Place::Key});
    result.brief.answer.push_back(means + " " + overlap);
    result.facts.insert(result.facts.end(), {{"mean_length_observed", tr("Mean length, observed"), observedMean},
                                             {"mean_length_modelled", tr("Mean length, modelled"), modelledMean},
                                             {"coincidence_ratio", tr("Coincidence ratio"), coincidence}});
}

void addArrivals(const Strings& zones, const Vector& observed, const Vector& modelled, Result& result) {
    const double most = std::max(observed.maxCoeff(), modelled.maxCoeff());
    Series points{tr("Zones"), result.model(result.recommended).colour, Series::Style::Points, toNumbers(observed),
                  toNumbers(modelled)};
    points.labels = zones;
    Index worst = 0;
    (observed - modelled).cwiseAbs().maxCoeff(&worst);
    result.figures.push_back(
        {.id = "arrivals",
         .title = tr("Arrivals by zone, observed and modelled"),
         .caption = tr("Each point is a zone, with all trips of the survey. On the diagonal, the model is right."),
         .panels = {{.x = {tr("Observed arrivals"), 0},
                     .y = {tr("Modelled arrivals"), 0},
                     .series = {{tr("Perfect"), greyColour, Series::Style::Dashed, {0, most}, {0, most}}, points}}},
         .summary = tr("The model is furthest off in zone %1, with %2 arrivals against %3 observed.")
                        .arg(zones[worst], formatRounded(modelled[worst]), formatRounded(observed[worst])),
         .question = Question::WhereAndWhen});
}

/// A value for each zone, as a column of the zones' table and a layer of the map.
struct ZoneMeasure {
    std::string id;
    std::string title;
    Vector values;
};

void addLargestFlows(const TripDistribution::Trips& trips, const Rows& shapeOfZone, Map& map) {
    constexpr std::size_t mostOfAnOrigin = 10;
    for (int origin = 0; origin < trips.rows(); ++origin) {
        Rows ends = rowsWhere(trips.cols(), [&](int zone) {
            return zone != origin && std::min(shapeOfZone[origin], shapeOfZone[zone]) >= 0 && trips(origin, zone) > 0;
        });
        const auto last = ends.begin() + static_cast<Index>(std::min(ends.size(), mostOfAnOrigin));
        std::ranges::partial_sort(ends, last, std::greater(), [&](int zone) { return trips(origin, zone); });
        for (const int zone : std::span(ends.begin(), last))
            addFlow(map, shapeOfZone[origin], shapeOfZone[zone], trips(origin, zone));
    }
}

void addMap(const ZoneCells& cells, const std::vector<ZoneMeasure>& measures, const TripDistribution& distribution,
            Result& result) {
    const ZoneSystem& shapes = *cells.shapes;
    const Rows shapeOfZone = transformed(cells.zones, [&](const std::string& id) { return shapes.index.find(id); });
    Map map = mapOfZones(shapes);
    map.colour = result.model(result.recommended).colour;
    for (const ZoneMeasure& measure : measures) {
        Numbers values(map.size(), missing);
        for (int zone = 0; zone < cells.size(); ++zone)
            if (shapeOfZone[zone] >= 0)
                values[shapeOfZone[zone]] = measure.values[zone];
        const bool isResidual = measure.id == "residual";
        addMeasure(map, measure.id, measure.title, values, 1, isResidual).inReport =
            isResidual || measure.id == "arrivals";
    }
    addLargestFlows(distribution.trips, shapeOfZone, map);
    addAttributes(shapes, map);
    result.tables.push_back({.id = map.attributes.id, .table = map.attributes.table});
    result.map = std::make_shared<const Map>(std::move(map));
}

void addZoneViews(const DestinationPlan& plan, const ExpectedDestinations& expected,
                  const TripDistribution& distribution, Result& result) {
    const ZoneCells& cells = plan.model.cells;
    const Vector observed = weightsBy(plan.chosen, plan.weights, cells.size());
    addArrivals(cells.zones, observed, expected.arrivals, result);
    const std::vector<ZoneMeasure> measures = {
        {"arrivals", tr("Arrivals in the matrix"), distribution.trips.colwise().sum()},
        {"departures", tr("Departures in the matrix"), distribution.trips.rowwise().sum()},
        {"observed", tr("Observed arrivals"), observed},
        {"modelled", tr("Modelled arrivals"), expected.arrivals},
        {"residual", tr("Observed − modelled arrivals"), observed - expected.arrivals}};
    Table table({Column::ofTexts("zone", cells.zones)});
    for (const ZoneMeasure& measure : measures)
        table.put(Column::ofNumbers(measure.id, toNumbers(measure.values)));
    result.tables.push_back({.id = "destination_zones", .table = table});
    if (cells.shapes)
        addMap(cells, measures, distribution, result);
}

void addModes(const DestinationPlan& plan, const TripDistribution& distribution, const JobPool& pool, Result& result) {
    const ModeModel& model = *plan.model.modes;
    ResultTableBuilder table({{"mode", tr("Mode")}, {"trips", tr("Trips"), 0}, {"share", tr("Share (%)"), 1}});
    Strings parts;
    for (std::size_t mode = 0; mode < model.modes().size(); ++mode) {
        const double trips = distribution.byMode[mode].sum();
        const double percent = 100 * trips / distribution.trips.sum();
        table.add({model.modes()[mode], trips, percent});
        parts.push_back(tr("%1 %2%").arg(model.modes()[mode], formatPercent(percent)));
    }
    const std::string source = tr("Logsums and modes come from “%1” of %2, whose log-likelihood is %3.")
                                   .arg(model.fitted().shownName(), fileNameOf(toPath(plan.model.spec.logsum)),
                                        formatNumber(model.fitted().summary.likelihood.atEstimate, 3));
    result.tables.push_back(table.finish("trips_by_mode", tr("Trips by mode"), source, Question::WhatNext));
    result.brief.answer.push_back(tr("By mode, they divide into %1.").arg(listed(parts)));
    addAssumption(result, tr("The logsums count as known, so the errors leave out those of the mode-choice model."),
                  {"estimates"});
    result.files.push_back(
        ResultFile::of("destinations_by_mode.omx",
                       TripDistribution::toOmx(model.modes(), distribution.byMode, plan.model.cells, pool)));
}

void addMatrix(const DestinationPlan& plan, const TripDistribution& distribution, const JobPool& pool, Result& result) {
    const std::string file = "destinations_demand.omx";
    const double total = distribution.trips.sum();
    const bool hasProductions = plan.productions.size() > 0;
    const Phrase opening = hasProductions ? tr("The model distributes %1 produced trips over %2 zones.")
                                          : tr("The model distributes the survey's %1 trips over %2 zones.");
    result.brief.answer.push_back(opening.arg(formatRounded(total), plan.model.cells.size()) + " " +
                                  tr("%1% of them stay in their own zone. The export has the matrix as %2.")
                                      .arg(formatPercent(100 * distribution.trips.trace() / total), file));
    result.facts.push_back({"trips_distributed", tr("Trips in the matrix"), total});
    result.files.push_back(
        ResultFile::of(file, TripDistribution::toOmx({"trips"}, {&distribution.trips, 1}, plan.model.cells, pool)));
    if (plan.model.modes)
        addModes(plan, distribution, pool, result);

    if (hasProductions)
        addAssumption(result, tr("A zone's travellers are like the survey's from there. %1 zones have too few, and "
                                 "take those of the whole survey.")
                                  .arg(distribution.borrowingOrigins));
    if (plan.attractions.size() > 0)
        addAssumption(result, tr("The matrix is balanced, so that its arrivals are in proportion to “%1”.")
                                  .arg(plan.model.spec.attractions));
    if (distribution.stranded > 1e-6 * total)
        result.findings.push_back(
            {Severity::Warning, tr("%1 trips start where no destination can be reached, and are not in the matrix.")
                                    .arg(formatRounded(distribution.stranded))});
    if (distribution.imbalance > 1e-4)
        result.findings.push_back(
            {Severity::Warning, tr("The matrix cannot be balanced: %1% of the trips arrive elsewhere than the "
                                   "attractions say. Some zones with attractions have no size or cannot be reached.")
                                    .arg(formatPercent(100 * distribution.imbalance))});
}

} // namespace

Numbers lengthEdgesOf(const DestinationPlan& plan) {
    constexpr double mostBins = 30;
    const Numbers lengths = sorted(toNumbers(observedLengths(plan)));
    const double low = lengths.empty() ? 0 : std::min(lengths.front(), 0.0);
    const double high = lengths.empty() ? 0 : quantileOfSorted(lengths, 0.995);
    if (!(high > low))
        return {low, low + 1};
    const double decade = std::pow(10, std::floor(std::log10((high - low) / mostBins)));
    const std::array widths = {decade, 2 * decade, 5 * decade, 10 * decade, 20 * decade};
    const double width = *std::ranges::lower_bound(widths, (high - low) / mostBins);
    const double first = std::floor(low / width);
    const double last = std::floor(high / width) + 1;
    return evenSteps(first * width, last * width, static_cast<int>(last - first) + 1);
}

void addDestinationViews(const DestinationPlan& plan, const ExpectedDestinations& expected,
                         const TripDistribution& distribution, const JobPool& pool, Result& result) {
    addMatrix(plan, distribution, pool, result);
    if (!plan.model.length.empty())
        addTripLengths(plan, expected, result);
    addZoneViews(plan, expected, distribution, result);
    result.brief.exhibits = {"figure:trip_lengths", "table:trips_by_mode", "map:arrivals", "table:estimates"};
    result.brief.checks = {"figure:arrivals", "map:residual"};
}

} // namespace wayfold
