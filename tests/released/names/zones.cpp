#include "engine/prepare/demand_records.h"
#include "engine/prepare/zone_demand.h"
#include "engine/prepare/zone_spec.h"
#include "engine/studies/zones/cluster_figures.h"
#include "engine/studies/zones/zone_guess.h"
#include "engine/studies/zones/zone_heatmaps.h"
#include "engine/studies/zones/zone_plan.h"
#include "engine/studies/zones/zone_report.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming {

void use(DemandRecords::Record& it) {
    holds<double>(it.time);
    holds<double>(it.value);
    holds<int>(it.origin);
    holds<int>(it.destination);
    holds<int>(it.row);
    gives<DemandRecords::Record>({it.time, it.value, it.origin, it.destination, it.row});
}

void use(DemandRecords& it) {
    holds<std::vector<DemandRecords::Record>>(it.records);
    holds<Strings>(it.places);
    holds<bool>(it.timed);
    gives<DemandRecords>({it.records, it.places, it.timed});
}

void use(Flow& it) {
    holds<int>(it.origin);
    holds<int>(it.destination);
    holds<double>(it.trips);
    gives<Flow>({it.origin, it.destination, it.trips});
}

void use(ZoneDemand& it) {
    gives<ZoneDemand>(ZoneDemand(some<DemandRecords>(), some<DemandSpec>(), some<const ZoneSystem>(),
                                 some<const Table>(), some<Health>()));
    gives<bool>(std::as_const(it).timed());
    gives<History>(std::as_const(it).history(some<Health>()));
    gives<History>(std::as_const(it).history(some<Health>(), some<const std::vector<int>>(), some<int>()));
    gives<std::vector<Flow>>(std::as_const(it).flows());
    gives<std::vector<Flow>>(std::as_const(it).flows(some<double>()));
}

void use(DemandSpec& it) {
    gives<DemandSpec::Measure>(DemandSpec::Measure::Production);
    gives<DemandSpec::Measure>(DemandSpec::Measure::Attraction);
    gives<DemandSpec::Absent>(DemandSpec::Absent::Gap);
    gives<DemandSpec::Absent>(DemandSpec::Absent::Zero);
    holds<DemandLayout>(it.layout);
    holds<std::string>(it.time);
    holds<std::string>(it.origin);
    holds<std::string>(it.destination);
    holds<std::string>(it.zone);
    holds<std::string>(it.value);
    holds<std::string>(it.originLongitude);
    holds<std::string>(it.originLatitude);
    holds<std::string>(it.destinationLongitude);
    holds<std::string>(it.destinationLatitude);
    holds<std::string>(it.matrix);
    holds<std::string>(it.start);
    holds<DemandSpec::Measure>(it.measure);
    holds<DemandSpec::Absent>(it.absent);
    holds<std::string>(it.step);
    holds<int>(it.horizon);
    holds<int>(it.forecastSteps);
    gives<bool>(std::as_const(it).hasFlows());
    gives<double>(std::as_const(it).stepSeconds());
    it.describe(some<Binder>());
    gives<DemandSpec>({it.layout, it.time, it.origin, it.destination, it.zone, it.value, it.originLongitude,
                       it.originLatitude, it.destinationLongitude, it.destinationLatitude, it.matrix, it.start,
                       it.measure, it.absent, it.step, it.horizon, it.forecastSteps});
}

void use(AttributeFile& it) {
    holds<std::string>(it.file);
    holds<std::string>(it.id);
    it.describe(some<Binder>());
    gives<AttributeFile>({it.file, it.id});
}

void use(AdjacencyFile& it) {
    holds<std::string>(it.file);
    it.describe(some<Binder>());
    gives<AdjacencyFile>({it.file});
}

void use(ZoneSpec& it) {
    gives<ZoneSpec::Neighbours>(ZoneSpec::Neighbours::Queen);
    gives<ZoneSpec::Neighbours>(ZoneSpec::Neighbours::Rook);
    gives<ZoneSpec::Neighbours>(ZoneSpec::Neighbours::Nearest);
    gives<ZoneSpec::Neighbours>(ZoneSpec::Neighbours::Flows);
    holds<std::string>(it.file);
    holds<std::string>(it.id);
    holds<std::string>(it.label);
    holds<std::string>(it.keep);
    holds<std::string>(it.longitude);
    holds<std::string>(it.latitude);
    holds<std::string>(it.crs);
    holds<ZoneSpec::Neighbours>(it.neighbours);
    holds<double>(it.tolerance);
    holds<int>(it.count);
    holds<AttributeFile>(it.attributes);
    holds<AdjacencyFile>(it.adjacency);
    it.describe(some<Binder>());
    gives<ZoneSpec>({it.file, it.id, it.label, it.keep, it.longitude, it.latitude, it.crs, it.neighbours, it.tolerance,
                     it.count, it.attributes, it.adjacency});
}

void use(ScaleSpec& it) {
    holds<std::string>(it.name);
    holds<std::string>(it.file);
    holds<std::string>(it.id);
    holds<std::string>(it.column);
    holds<std::string>(it.crs);
    it.describe(some<Binder>());
    gives<ScaleSpec>({it.name, it.file, it.id, it.column, it.crs});
}

void use(Grouping& it) {
    holds<std::vector<int>>(it.clusters);
    holds<Numbers>(it.silhouettes);
    holds<std::optional<Drivers>>(it.drivers);
    gives<int>(std::as_const(it).count());
    gives<Rows>(std::as_const(it).membersOf(some<int>()));
    gives<std::pair<Rows, Numbers>>(std::as_const(it).ranked(some<int>(), some<std::size_t>()));
    gives<Grouping>({it.clusters, it.silhouettes, it.drivers});
}

void use(ResidualOptions& it) {
    gives<ResidualOptions::Features>(ResidualOptions::Features::Raw);
    gives<ResidualOptions::Features>(ResidualOptions::Features::Autoencoder);
    gives<ResidualOptions::Features>(ResidualOptions::Features::Script);
    holds<std::string>(it.model);
    holds<ResidualOptions::Features>(it.features);
    holds<std::string>(it.modelFile);
    holds<int>(it.imageSide);
    holds<Value>(it.clusters);
    gives<int>(ResidualOptions::mostClusters);
    it.describe(some<Binder>());
    gives<ResidualOptions>({it.model, it.features, it.modelFile, it.imageSide, it.clusters});
}

void use(ZoneScale& it) {
    holds<std::string>(it.name);
    holds<std::shared_ptr<const History>>(it.history);
    holds<RegressionData>(it.prepared);
    holds<std::vector<Fold>>(it.folds);
    gives<ZoneScale>({it.name, it.history, it.prepared, it.folds});
}

void use(ZonePlan& it) {
    holds<DemandSpec>(it.spec);
    holds<ResidualOptions>(it.residuals);
    holds<Lineup>(it.lineup);
    holds<ZoneSystem>(it.zones);
    holds<std::vector<Flow>>(it.flows);
    holds<std::vector<ZoneScale>>(it.scales);
    gives<History>(std::as_const(it).history());
    gives<bool>(std::as_const(it).isTimed());
    gives<Numbers>(std::as_const(it).totals());
    gives<double>(std::as_const(it).trips());
    gives<ZonePlan>({it.spec, it.residuals, it.lineup, it.zones, it.flows, it.scales});
}

void use(ZoneForecasts& it) {
    gives<ZoneForecasts>(ZoneForecasts(some<const ZonePlan>(), some<const RegressionRun>(), some<std::string>(),
                                       some<const Progress>()));
    holds<std::string>(it.model);
    holds<int>(it.firstStep);
    holds<int>(it.judgedSteps);
    holds<Matrix>(it.actual);
    holds<Matrix>(it.forecast);
    gives<Matrix>(std::as_const(it).residuals());
}

void useZoneFunctions() {
    gives<DemandRecords>(readDemand(some<const Table>(), some<const DemandSpec>(), some<const ZoneSystem*>(),
                                    some<const DataOptions>(), some<Health>()));
    gives<DemandRecords>(readDemand(some<const Table>(), some<const DemandSpec>(), some<const ZoneSystem*>(),
                                    some<const DataOptions>(), some<Health>(), some<const Progress>()));
    gives<std::string>(clusterName(some<int>()));
    gives<Graph>(flowGraph(some<const std::vector<Flow>>(), some<int>(), some<int>()));
    gives<RegressionData>(
        zoneRows(some<const std::shared_ptr<const History>>(), some<const Strings>(), some<int>(), some<int>()));
    gives<DemandLayout>(DemandLayout::Od);
    gives<DemandLayout>(DemandLayout::Trips);
    gives<DemandLayout>(DemandLayout::Series);
    gives<DemandLayout>(DemandLayout::Wide);
    gives<DemandLayout>(DemandLayout::Matrix);
    gives<DemandLayout>(DemandLayout::Omx);
    gives<double>(secondsOfStep(some<const std::string>(), some<const std::string>()));
    gives<std::string>(skillOf(some<const Drivers>()));
    gives<Figure>(silhouetteFigure(some<const std::vector<Grouping>>(), some<const Grouping>()));
    gives<Figure>(profileFigure(some<const Grouping>(), some<const Map>(), some<const Rows>(), some<const History>()));
    gives<Figure>(meanHeatmaps(some<const Grouping>(), some<const Map>(), some<const Rows>()));
    gives<Panel>(gainPanel(some<const Grouping>(), some<int>(), some<const Strings>()));
    gives<Figure>(driverFigure(some<const Grouping>(), some<const Matrix>(), some<const Strings>()));
    gives<std::optional<DemandSpec>>(guessDemandSpec(some<const Table>()));
    guessZoneJoins(some<Study>(), some<const StudyData>());
    addHeatmaps(some<const History>(), some<const ZoneForecasts>(), some<Map>());
    gives<Matrix>(featuresOf(some<const Study>(), some<const ResidualOptions>(), some<const Map>(), some<const Rows>(),
                             some<const RunContext>()));
    gives<Table>(predictDemand(some<const Result>(), some<const StudyData>(), some<const StudyData>(), some<Health>(),
                               some<const Progress>()));
    gives<ZonePlan>(
        planZoneStudy(some<const Study>(), some<const StudyData>(), some<Health>(), some<const Progress>()));
    gives<Map>(baseMap(some<const ZonePlan>()));
    addForecastViews(some<const ZonePlan>(), some<const ZoneForecasts>(), some<Map>(), some<Result>());
    addClusters(some<const ZonePlan>(), some<const ZoneForecasts>(), some<const RunContext>(), some<Map>(),
                some<Result>());
    addHotSpots(some<const Strings>(), some<const RunContext>(), some<Map>(), some<Result>());
    addCorrelationFigure(some<const ZonePlan>(), some<Result>());
    addScaleComparison(some<const ZonePlan>(), some<const ScoreBook>(), some<const RunContext>(), some<Result>());
    addZoneTexts(some<const ZonePlan>(), some<const ScoreBook>(), some<const std::string>(), some<Result>());
    addColumn(some<Map>(), some<Column>(), some<ColumnStyle>());
    addAttributes(some<const ZonePlan>(), some<Map>());
    gives<Strings>(describingColumns(some<const Table>(), some<const Strings>()));
}

} // namespace wayfold::naming
