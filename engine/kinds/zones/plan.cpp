#include "engine/kinds/zones/plan.h"

#include "engine/forecast/ahead/ahead_views.h"
#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/pairs/pair_plan.h"
#include "engine/kinds/zones/rows/series_keys.h"
#include "engine/kinds/zones/rows/similar_zones.h"
#include "engine/kinds/zones/rows/trip_ends.h"
#include "engine/kinds/zones/rows/unmapped.h"
#include "engine/study/edits.h"
#include "engine/study/trip_zones.h"
#include "engine/surroundings/calendar.h"

namespace wayfold {
namespace {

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

void linkZones(ZonePlan& plan, const ZoneSpec& spec, const ZoneDemand& demand, const History& history,
               const StudyData& data, Health& health) {
    ZoneSystem& zones = plan.zones;
    if (const Table* matrix = data.sideTable("zones.adjacency")) {
        blaming("zones.adjacency.file", [&] { zones.readAdjacency(*matrix); });
    } else if (spec.neighbours == ZoneSpec::Neighbours::Flows) {
        if (plan.flows.empty())
            throw InputError(tr("Neighbours by flows need trips with both an origin and a destination."),
                             "zones.neighbours");
        const double end = demand.timed() ? history.timeOf(history.trainingSteps) : infinity;
        zones.graph = flowGraph(demand.flows(end), zones.size(), spec.count);
    } else if (spec.neighbours == ZoneSpec::Neighbours::Similar) {
        zones.graph = blaming("zones.neighbours", [&] { return similarityGraph(zones, spec.count); });
    } else if (zones.graph.size() == 0) {
        zones.graph = Graph(zones.ids.size());
        if (plan.spec.hasFlows() || !plan.spec.ahead.isSet())
            health.push_back(
                {.message = tr("There is no zone file, so there is no map and zones have no neighbours.")});
    }
    if (const Rows islands = zones.graph.islands(); !islands.empty() && !zones.shapes.empty())
        health.push_back({.message = tr("Zones without neighbours: %1.").arg(quotedList(pick(zones.names, islands))),
                          .count = static_cast<int>(islands.size())});
}

void checkResidualOptions(const Study& study, const ResidualOptions& options) {
    const Strings names = modelAndEnsembleNames(zoneDescription(), study);
    if (!options.model.empty() && std::find(names.begin(), names.end(), options.model) == names.end())
        throw InputError(tr("“%1” is not one of the models %2.").arg(options.model, quotedList(names, 30)),
                         "residuals.model");
    if (options.features == ResidualOptions::Features::Script && options.modelFile.empty())
        throw InputError(tr("Choose the TorchScript file of the image model."), "residuals.model_file");
}

std::string nameOf(const ScaleSpec& scale) {
    if (!scale.name.empty())
        return scale.name;
    return scale.grid.isSet() ? tr("Cells of %1 m").arg(scale.grid.metres) : scale.column;
}

void planAhead(ZonePlan& plan, History history, const Study& study, const StudyData& data, Health& health,
               const Progress& progress) {
    const Choice key = {"zone", plan.zones.shapes.empty() && !plan.spec.hasFlows() ? tr("Series") : tr("Zone")};
    plan.ahead = AheadTask::of(std::move(history), {"demand", key, "wape", plan.zones.names}, plan.lineup, study, data,
                               health, progress);
    plan.scales.push_back({.name = tr("Zones"), .history = plan.ahead->history, .maker = makerOf(*plan.ahead)});
    for (const ScaleSpec& scale : study.list<ScaleSpec>("scales")) {
        const std::string side = "scales." + std::to_string(plan.scales.size() - 1);
        plan.scales.push_back({.name = nameOf(scale), .parents = blaming("scales", [&] {
                                                          return parentsOf(scale, side, plan.zones, data, health);
                                                      })});
    }
}

} // namespace

double ZonePlan::trips() const {
    return history().observed.array().isNaN().select(0, history().observed).sum();
}

std::string ZonePlan::nameOfAll() const {
    return zones.shapes.empty() && !spec.hasFlows() ? tr("All series") : tr("All zones");
}

ZonePlan planZoneStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress) {
    ZonePlan plan{study.section<DemandSpec>("demand"), study.section<ResidualOptions>("residuals"),
                  Lineup::of(zoneDescription(), study)};
    const auto spec = study.section<ZoneSpec>("zones");
    std::optional<ZoneSystem> mapped =
        spec.grid.isSet()
            ? blaming("zones.grid", [&] { return zonesOfGrid(spec, plan.spec, data.table, health, progress); })
            : zonesOfFile(spec, data, health, progress);
    if (mapped && plan.spec.layout == DemandLayout::Series && plan.spec.keys().size() != 1)
        throw InputError(tr("A map needs one column that names the zone. Choose one, or remove the zone file."),
                         "demand.zone");
    DemandRecords records = readDemand(data.table, plan.spec, mapped ? &*mapped : nullptr,
                                       study.section<DataOptions>("data"), health, progress);
    if (hasErrors(health))
        return plan;
    ZoneSystem& zones = plan.zones = mapped ? std::move(*mapped) : ZoneSystem::named(records.places);
    // Other columns of a wide table need be no zones, and a matrix of neighbours has a fixed size.
    if (mapped && !spec.grid.isSet() && plan.spec.keepsZonesWithoutShape && plan.spec.layout != DemandLayout::Wide &&
        !data.sideTable("zones.adjacency")) {
        const Table& file = data.layers.contains("zones") ? data.layers.at("zones")->table : *data.sideTable("zones");
        keepUnmappedPlaces(records, plan.spec, file.column(spec.id).categories().levels, study.get("data.recode"),
                           zones, health);
    }
    if (const Table* table = data.sideTable("zones.attributes"))
        blaming("zones.attributes.id", [&] { zones.joinAttributes(*table, spec.attributes.id, health); });
    if (!mapped && plan.spec.layout == DemandLayout::Series)
        warnOfAlikeNames(zones.ids, plan.spec, study.get("data.recode"), health);
    plan.keyColumns = keyColumnsOf(data.table, plan.spec, zones);
    const ZoneDemand demand(std::move(records), plan.spec, zones, data.table, health);
    History history = demand.history(health);
    history.keys = zones.ids;
    plan.ledger = demand.ledgerTo(history);
    plan.flows = demand.flows();
    if (demand.timed())
        plan.pairs = pairsToForecast(plan.spec, demand, history, health);
    std::vector<Split> steps;
    const bool looksAhead = demand.timed() && plan.spec.ahead.isSet();
    if (looksAhead) {
        history.trainingSteps = history.steps();
    } else if (demand.timed()) {
        steps = splitsOfSteps(history, study.section<RegressionSplit>("split"));
        history.trainingSteps = trainingStepsOf(steps);
    }

    linkZones(plan, spec, demand, history, data, health);
    history.graph = zones.graph;
    if (!demand.timed()) {
        plan.scales.push_back({tr("Zones"), std::make_shared<const History>(std::move(history))});
        return plan;
    }
    checkResidualOptions(study, plan.residuals);
    if (looksAhead) {
        planAhead(plan, std::move(history), study, data, health, progress);
        return plan;
    }
    history.followsLevel = plan.spec.followLevel;
    if (history.step <= secondsPerDay)
        history.holidays = specialDaysOf(study, data, health);
    else if (study.get("calendar.country").isSet() || study.get("calendar.file").isSet())
        throw InputError(tr("Holidays need steps of a day or shorter."), "demand.step");
    RowMaker maker = zoneRowMaker(plan.spec.horizons(), inputsNamedBy(plan.lineup));
    maker.holidays = history.holidays;
    maker.weather = SeriesWeather(study, data, "demand.weather", history, health);
    const ZoneScale& finest =
        plan.scales.emplace_back(SeriesTask::of(tr("Zones"), std::move(history), maker, steps, progress, &health));
    noteUnlearnedHolidays(plan.history().holidays, finest.prepared, finest.folds.front(), health);

    for (const ScaleSpec& scale : study.list<ScaleSpec>("scales")) {
        progress.check();
        const std::string key = "scales." + std::to_string(plan.scales.size() - 1);
        const Categories parents = blaming("scales", [&] { return parentsOf(scale, key, zones, data, health); });
        Health known; // Its gaps are those of the zones.
        const History coarse = demand.history(known, parents.codes, static_cast<int>(parents.levels.size()));
        plan.scales.push_back(plan.scales.front().ofAreas(nameOf(scale), parents, coarse.observed, steps, progress));
    }
    return plan;
}

} // namespace wayfold
