#include "engine/kinds/zones/plan.h"

#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/rows/trip_ends.h"
#include "engine/regression/calendar.h"
#include "engine/study/edits.h"

namespace wayfold {
namespace {

std::optional<ZoneSystem> zonesOfFile(const ZoneSpec& spec, const StudyData& data, Health& health,
                                      const Progress& progress) {
    if (data.layers.contains("zones"))
        return ZoneSystem::of(*data.layers.at("zones"), spec, health, progress);
    const Table* points = data.sideTable("zones");
    if (!points)
        return std::nullopt;
    if (spec.longitude.empty() || spec.latitude.empty())
        throw InputError(tr("Say which columns of the zone table hold the longitude and the latitude."), "zones.lon");
    return ZoneSystem::of(blaming("zones.lon", [&] { return Layer::ofPoints(*points, spec.longitude, spec.latitude); }),
                          spec, health, progress);
}

ZoneSystem zonesOfGrid(ZoneSpec spec, const DemandSpec& demand, const Table& trips, Health& health,
                       const Progress& progress) {
    if (!spec.file.empty())
        throw InputError(tr("Zones come from a file or from a grid. Remove one of them."));
    const TripEnds ends = tripEndsOf(trips, demand);
    if (ends.longitudes.empty())
        throw InputError(tr("A grid needs one row for each trip, with coordinates in place of zone ids."));
    spec.id = "cell";
    spec.label = spec.crs = "";
    return ZoneSystem::of(gridOver(ends.longitudes, ends.latitudes, spec.grid), spec, health, progress);
}

Column cellsOfZones(const Grid& grid, const ZoneSystem& zones) {
    if (zones.shapes.empty())
        throw InputError(tr("A grid needs zones with shapes. Use a lookup table."));
    Strings cells;
    for (const Shape& shape : zones.shapes)
        cells.push_back(shape.exists() ? Grid::nameOf(grid.placeOf(shape.centre)) : "");
    return Column::ofTexts({}, cells);
}

/// For each zone, its coarser zone.
Categories parentsOf(const ScaleSpec& scale, const std::string& key, const ZoneSystem& zones, const StudyData& data,
                     Health& health) {
    const bool lacksId = data.sideTable(key) && !data.layers.contains(key) && scale.id.empty();
    if (!scale.grid.isSet() && (scale.column.empty() || lacksId))
        throw InputError(tr("Say which columns of the scale “%1” name the zone and its coarser zone.").arg(scale.name));
    const Column names =
        scale.grid.isSet()          ? cellsOfZones(scale.grid, zones)
        : data.layers.contains(key) ? Column::ofTexts({}, zones.lookUp(*data.layers.at(key), scale.crs, scale.column))
        : data.sideTable(key)       ? Column::ofTexts({}, zones.lookUp(*data.sideTable(key), scale.id, scale.column))
                                    : zones.attributes.column(scale.column);
    Categories parents = names.categories();
    const Rows orphans = rowsWhere(zones.size(), [&](int zone) { return parents.codes[zone] < 0; });
    if (parents.levels.empty())
        throw InputError(tr("No zone has a coarser zone at the scale “%1”.").arg(scale.name));
    if (!orphans.empty())
        health.push_back({.severity = Severity::Warning,
                          .message = tr("At the scale “%1”, the zones %2 belong to none and are left out.")
                                         .arg(scale.name, quotedList(pick(zones.ids, orphans))),
                          .count = static_cast<int>(orphans.size())});
    return parents;
}

std::vector<Split> splitsOfSteps(const History& history, const RegressionSplit& options) {
    const Numbers times = evenSteps(history.start, history.timeOf(history.steps() - 1), history.steps());
    std::vector<Split> splits = splitsInTime(times, options);
    for (Split& split : splits)
        split = withEmbargo(split, options.embargo ? history.horizon - 1 : 0);
    return splits;
}

/// Of the earliest origin, since inputs may know all training steps and serve every origin.
int trainingStepsOf(const std::vector<Split>& steps) {
    return static_cast<int>(rowsOf(steps.back(), Sample::Train).size());
}

Strings inputsNamedBy(const Lineup& lineup) {
    Strings names;
    const auto add = [&](const Value& value) {
        for (const std::string& name : value.texts())
            names.push_back(name);
    };
    for (const ModelEntry& model : lineup.models)
        add(model.settings["inputs"]);
    for (const EnsembleEntry& ensemble : lineup.ensembles)
        add(ensemble.settings["over"]);
    return names;
}

ZoneScale scaleOf(std::string name, History history, ZoneRowMaker maker, const std::vector<Split>& steps,
                  Health* health = nullptr) {
    // The first steps serve as history alone: a day of them, where training can spare it.
    const int first = std::max(history.horizon, std::min(history.day(), history.trainingSteps / 4));
    if (history.trainingSteps < first + 2)
        throw InputError(tr("Forecasts %1 steps ahead need at least %2 training steps, and there are %3.")
                             .arg(history.horizon, first + 2, history.trainingSteps),
                         "demand.horizon");
    ZoneScale scale{std::move(name), std::make_shared<const History>(std::move(history))};
    scale.maker = std::move(maker);
    scale.prepared = scale.maker.rowsOf(scale.history, scale.spansFrom(first, scale.history->steps(), false), health);
    const Dataset& data = scale.prepared.data;
    for (const Split& split : steps)
        scale.folds.push_back(foldOfSteps(split, data.series.steps));
    const Vector targets = pickRows(data.target, rowsOf(scale.folds.front().split, Sample::Train));
    if (targets.size() == 0 || targets.minCoeff() == targets.maxCoeff())
        throw InputError(
            tr("At the scale “%1”, demand never changes in the training steps. Trips within a zone do not count, so "
               "at least 2 zones are needed.")
                .arg(scale.name),
            "scales");
    for (const Fold& fold : scale.folds)
        if (rowsOf(fold.split, Sample::Validation).empty() ||
            (scale.folds.size() > 1 && rowsOf(fold.split, Sample::Test).empty()))
            throw InputError(tr("The validation period is one long gap. Choose other dates."), "split.validation_from");
    return scale;
}

/// An area takes the weather of its first zone.
ZoneScale coarserScale(const ZonePlan& plan, const std::string& name, const Matrix& counts, const Categories& areas,
                       const std::vector<Split>& steps) {
    History history = plan.history();
    history.observed = counts;
    history.fillGaps();
    history.graph = plan.zones.graph.merged(areas.codes, history.zones());
    ZoneRowMaker maker = plan.scales.front().maker;
    maker.zoneIds = areas.levels;
    maker.weather.serveAreas(areas.codes);
    ZoneScale scale = scaleOf(name, std::move(history), std::move(maker), steps);
    scale.parents = areas;
    return scale;
}

void checkResidualOptions(const Study& study, const ResidualOptions& options) {
    const Strings names = modelAndEnsembleNames(zoneDescription(), study);
    if (!options.model.empty() && std::find(names.begin(), names.end(), options.model) == names.end())
        throw InputError(tr("“%1” is not one of the models %2.").arg(options.model, quotedList(names, 30)),
                         "residuals.model");
    if (options.features == ResidualOptions::Features::Script && options.modelFile.empty())
        throw InputError(tr("Choose the TorchScript file of the image model."), "residuals.model_file");
}

} // namespace

std::vector<ZoneRowMaker::Span> ZoneScale::spansFrom(int first, int end, bool goesBeyond) const {
    std::vector<ZoneRowMaker::Span> spans;
    spans.reserve(maker.horizons.size());
    for (const int horizon : maker.horizons)
        spans.push_back({horizon, first, end + (goesBeyond ? horizon : 0)});
    return spans;
}

ZoneScale summedScale(const ZonePlan& plan, const std::string& name, const Categories& areas) {
    const Matrix& counts = plan.history().observed;
    const Numbers totals = plan.totals();
    Matrix sums = Matrix::Zero(counts.rows(), std::ssize(areas.levels));
    for (int zone = 0; zone < counts.cols(); ++zone)
        if (areas.codes[zone] >= 0 && !std::isnan(totals[zone]))
            sums.col(areas.codes[zone]) += plan.history().filled.col(zone);
    for (Index t = 0; t < counts.rows(); ++t)
        if (counts.row(t).array().isNaN().all())
            sums.row(t).setConstant(missing);
    return coarserScale(plan, name, sums, areas, {plan.steps.front()});
}

Numbers ZonePlan::totals() const {
    Numbers sums;
    for (const auto& column : history().observed.colwise())
        sums.push_back(column.array().isNaN().all() ? missing : column.array().isNaN().select(0, column).sum());
    return sums;
}

double ZonePlan::trips() const {
    return history().observed.array().isNaN().select(0, history().observed).sum();
}

ZonePlan planZoneStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress) {
    ZonePlan plan{study.section<DemandSpec>("demand"), study.section<ResidualOptions>("residuals"),
                  Lineup::of(zoneDescription(), study)};
    const auto spec = study.section<ZoneSpec>("zones");
    std::optional<ZoneSystem> mapped =
        spec.grid.isSet()
            ? blaming("zones.grid", [&] { return zonesOfGrid(spec, plan.spec, data.table, health, progress); })
            : zonesOfFile(spec, data, health, progress);
    DemandRecords records = readDemand(data.table, plan.spec, mapped ? &*mapped : nullptr,
                                       study.section<DataOptions>("data"), health, progress);
    if (hasErrors(health))
        return plan;
    ZoneSystem& zones = plan.zones = mapped ? std::move(*mapped) : ZoneSystem::named(records.places);
    if (const Table* table = data.sideTable("zones.attributes"))
        blaming("zones.attributes.id", [&] { zones.joinAttributes(*table, spec.attributes.id, health); });
    const ZoneDemand demand(std::move(records), plan.spec, zones, data.table, health);
    History history = demand.history(health);
    plan.flows = demand.flows();
    if (demand.timed()) {
        plan.steps = splitsOfSteps(history, study.section<RegressionSplit>("split"));
        history.trainingSteps = trainingStepsOf(plan.steps);
    }

    if (const Table* matrix = data.sideTable("zones.adjacency")) {
        blaming("zones.adjacency.file", [&] { zones.readAdjacency(*matrix); });
    } else if (spec.neighbours == ZoneSpec::Neighbours::Flows) {
        if (plan.flows.empty())
            throw InputError(tr("Neighbours by flows need trips with both an origin and a destination."),
                             "zones.neighbours");
        const double end = demand.timed() ? history.timeOf(history.trainingSteps) : infinity;
        zones.graph = flowGraph(demand.flows(end), zones.size(), spec.count);
    } else if (zones.graph.size() == 0) {
        zones.graph = Graph(zones.ids.size());
        health.push_back({.message = tr("There is no zone file, so there is no map and zones have no neighbours.")});
    }
    if (const Rows islands = zones.graph.islands(); !islands.empty() && !zones.shapes.empty())
        health.push_back({.message = tr("Zones without neighbours: %1.").arg(quotedList(pick(zones.names, islands))),
                          .count = static_cast<int>(islands.size())});
    history.graph = zones.graph;
    if (!demand.timed()) {
        plan.scales.push_back({tr("Zones"), std::make_shared<const History>(std::move(history))});
        return plan;
    }
    checkResidualOptions(study, plan.residuals);
    history.followsLevel = plan.spec.followLevel;
    if (history.step <= secondsPerDay)
        history.holidays = specialDaysOf(study, data, health);
    else if (study.get("calendar.country").isSet() || study.get("calendar.file").isSet())
        throw InputError(tr("Holidays need steps of a day or shorter."), "demand.step");
    const ZoneRowMaker maker{zones.ids, plan.spec.horizons(), inputsNamedBy(plan.lineup),
                             SeriesWeather(study, data, "demand.weather", zones.ids, history, health)};
    const ZoneScale& finest =
        plan.scales.emplace_back(scaleOf(tr("Zones"), std::move(history), maker, plan.steps, &health));
    noteUnlearnedHolidays(plan.history().holidays, finest.prepared, finest.folds.front(), health);

    for (const ScaleSpec& scale : study.list<ScaleSpec>("scales")) {
        progress.check();
        const std::string key = "scales." + std::to_string(plan.scales.size() - 1);
        const Categories parents = blaming("scales", [&] { return parentsOf(scale, key, zones, data, health); });
        Health known; // Its gaps are those of the zones.
        const History coarse = demand.history(known, parents.codes, static_cast<int>(parents.levels.size()));
        const std::string unnamed = scale.grid.isSet() ? tr("Cells of %1 m").arg(scale.grid.metres) : scale.column;
        plan.scales.push_back(
            coarserScale(plan, scale.name.empty() ? unnamed : scale.name, coarse.observed, parents, plan.steps));
    }
    return plan;
}

} // namespace wayfold
