#include "engine/prepare/speed/detectors.h"
#include "engine/prepare/speed/lag_selection.h"
#include "engine/prepare/speed/speed_inputs.h"
#include "engine/prepare/speed/speed_spec.h"
#include "engine/prepare/speed/station_checks.h"
#include "engine/studies/speed/speed_plan.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming {

void use(Detectors& it) {
    holds<Strings>(it.stations);
    holds<Matrix>(it.speeds);
    holds<Matrix>(it.volumes);
    holds<double>(it.start);
    holds<double>(it.step);
    gives<Detectors>(Detectors::read(some<const Table>(), some<const SpeedSpec>(), some<DateOrder>(), some<Health>()));
    gives<Strings>(Detectors::stationsIn(some<const Table>(), some<const SpeedSpec>()));
    gives<int>(std::as_const(it).steps());
    gives<int>(std::as_const(it).size());
    gives<double>(std::as_const(it).timeOf(some<int>()));
    gives<int>(std::as_const(it).find(some<const std::string>()));
    gives<Detectors>(std::as_const(it).firstSteps(some<int>()));
    gives<Numbers>(std::as_const(it).freeSpeeds());
    gives<Detectors>({it.stations, it.speeds, it.volumes, it.start, it.step});
}

void use(Lags::Exogenous& it) {
    holds<int>(it.place);
    holds<Numbers>(it.information);
    holds<std::vector<int>>(it.lags);
    gives<Lags::Exogenous>({it.place, it.information, it.lags});
}

void use(Lags& it) {
    gives<Lags>(Lags());
    gives<Lags>(Lags(some<const Detectors>(), some<const Rows>(), some<const std::vector<Rows>>(), some<int>(),
                     some<const LagOptions>(), some<const Progress>()));
    holds<Numbers>(it.information);
    holds<Numbers>(it.falseNeighbours);
    holds<int>(it.minimum);
    holds<int>(it.delay);
    holds<int>(it.dimension);
    holds<std::vector<Lags::Exogenous>>(it.exogenous);
    gives<int>(std::as_const(it).longest());
}

void use(SpeedInputs& it) {
    gives<SpeedInputs>(SpeedInputs(some<const Detectors>(), some<const SpeedSpec>(), some<Rows>(),
                                   some<std::vector<Rows>>(), some<const LagOptions>(), some<const Progress>()));
    gives<Lags>(std::as_const(it).lags());
    gives<Rows>(std::as_const(it).targets());
    gives<Numbers>(std::as_const(it).freeSpeeds());
    gives<std::string>(std::as_const(it).nameOfPlace(some<int>()));
    gives<RegressionData>(std::as_const(it).rowsOf(
        some<const Detectors>(), some<const std::function<bool(int known, int step)>>(), some<const Progress>()));
}

void use(SpeedSpec& it) {
    gives<SpeedSpec::Layout>(SpeedSpec::Layout::Long);
    gives<SpeedSpec::Layout>(SpeedSpec::Layout::Wide);
    holds<SpeedSpec::Layout>(it.layout);
    holds<std::string>(it.time);
    holds<std::string>(it.station);
    holds<std::string>(it.speed);
    holds<std::string>(it.volume);
    holds<std::string>(it.position);
    holds<std::string>(it.start);
    holds<std::string>(it.step);
    holds<std::string>(it.unit);
    holds<std::string>(it.target);
    holds<Strings>(it.leaveOut);
    holds<Strings>(it.inputs);
    holds<int>(it.neighbours);
    holds<int>(it.horizon);
    holds<bool>(it.everyStep);
    holds<int>(it.warmUp);
    holds<double>(it.congestion);
    holds<AdjacencyFile>(it.adjacency);
    it.describe(some<Binder>());
    gives<SpeedSpec>({it.layout, it.time, it.station, it.speed, it.volume, it.position, it.start, it.step, it.unit,
                      it.target, it.leaveOut, it.inputs, it.neighbours, it.horizon, it.everyStep, it.warmUp,
                      it.congestion, it.adjacency});
}

void use(LagOptions& it) {
    holds<int>(it.delay);
    holds<int>(it.dimension);
    holds<std::vector<int>>(it.volume);
    holds<std::vector<int>>(it.neighbours);
    holds<int>(it.maxLag);
    holds<int>(it.maxDimension);
    it.describe(some<Binder>());
    gives<LagOptions>({it.delay, it.dimension, it.volume, it.neighbours, it.maxLag, it.maxDimension});
}

void use(SpeedSearch& it) {
    holds<IslandOptions>(it.islands);
    holds<std::vector<int>>(it.picks);
    it.describe(some<Binder>());
    gives<SpeedSearch>({it.islands, it.picks});
}

void use(SpeedPlan& it) {
    holds<SpeedSpec>(it.spec);
    holds<Lineup>(it.lineup);
    holds<Detectors>(it.detectors);
    holds<Strings>(it.faults);
    holds<Split>(it.steps);
    holds<std::optional<SpeedInputs>>(it.inputs);
    holds<RegressionData>(it.prepared);
    holds<std::vector<Fold>>(it.folds);
    gives<std::string>(std::as_const(it).titled(some<const std::string>()));
    gives<SpeedPlan>({it.spec, it.lineup, it.detectors, it.faults, it.steps, it.inputs, it.prepared, it.folds});
}

void useSpeedFunctions() {
    gives<std::vector<Rows>>(
        neighboursOf(some<const Detectors>(), some<const Table*>(), some<int>(), some<const Rows>()));
    gives<Strings>(faultsOf(some<const Detectors>(), some<const std::vector<Rows>>()));
    gives<SpeedPlan>(
        planSpeedStudy(some<const Study>(), some<const StudyData>(), some<Health>(), some<const Progress>()));
    gives<Table>(predictSpeeds(some<const Result>(), some<const StudyData>(), some<const StudyData>(), some<Health>(),
                               some<const Progress>()));
    gives<SpeedSpec>(guessSpeedSpec(some<const Table>()));
    gives<std::vector<Segment>>(trafficSegments(some<const SpeedPlan>()));
    addErrorTables(some<const SpeedPlan>(), some<const RegressionRun>(), some<Result>());
    addSpeedTexts(some<const SpeedPlan>(), some<const ScoreBook>(), some<Result>());
    addSpeedFigures(some<const SpeedPlan>(), some<const RegressionRun>(), some<Result>());
    addLagFigures(some<const SpeedPlan>(), some<Result>());
}

} // namespace wayfold::naming
