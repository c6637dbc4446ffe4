#include "engine/kinds/speed/plan.h"

#include "engine/forecast/backtests.h"
#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/rows/observations.h"
#include "engine/kinds/speed/rows/station_checks.h"
#include "engine/surroundings/calendar.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

Rows targetsOf(const SpeedSpec& spec, const Detectors& training, const Rows& leftOut) {
    const bool all = spec.target.empty() || spec.target == "all";
    Rows targets =
        all ? allRows(training.size()) : Rows{blaming("speed.target", [&] { return training.find(spec.target); })};
    const Numbers levels = training.freeSpeeds();
    std::erase_if(targets, [&](int station) {
        return std::isnan(levels[station]) || std::find(leftOut.begin(), leftOut.end(), station) != leftOut.end();
    });
    if (targets.empty())
        throw InputError(tr("No station to forecast is left: it is left out, or has no speeds in the training period."),
                         "speed.target");
    return targets;
}

void flagStations(SpeedPlan& plan, const Table* adjacency, const Rows& leftOut, Health& health) {
    const Detectors& detectors = plan.detectors;
    plan.faults = faultsOf(detectors, neighboursOf(detectors, adjacency, 2, {}));
    for (int station = 0; station < detectors.size(); ++station) {
        if (plan.faults[station].empty() || std::find(leftOut.begin(), leftOut.end(), station) != leftOut.end())
            continue;
        Strings without = plan.spec.leaveOut;
        without.push_back(detectors.stations[station]);
        health.push_back({.severity = Severity::Warning,
                          .message = tr("Station %1 is flagged: %2. It is used unless you leave it out.")
                                         .arg(without.back(), plan.faults[station]),
                          .remedies = {{tr("Leave it out"), "speed.leave_out", Value::listOf(without)}}});
    }
}

void checkInputSets(const SpeedPlan& plan) {
    for (const std::string& set : plan.spec.inputs)
        for (const std::string& group : wordsOf(set))
            if (findName(plan.prepared.inputGroups, group) < 0)
                throw InputError((group == "volume" ? tr("The inputs “%1” need a column of volumes.")
                                                    : tr("The inputs “%1” need other stations as neighbours."))
                                     .arg(set),
                                 "speed.inputs");
}

/// Those whose longest horizon lies within the data. After a warm-up, every test forecast is made inside the test
/// period.
Aims aimsOf(const SpeedPlan& plan) {
    const Step end{plan.detectors.steps()};
    const Step firstTest = end - static_cast<int>(rowsOf(plan.steps, Sample::Test).size());
    Aims aims = plan.maker.horizons.from(Step{0}, end - plan.spec.horizon);
    if (plan.spec.warmUp > 0)
        std::erase_if(aims, [&](const Aim& aim) {
            return aim.step >= firstTest && aim.known + 1 < firstTest + plan.spec.warmUp;
        });
    return aims;
}

void checkFolds(const SpeedPlan& plan) {
    for (const Fold& fold : plan.folds)
        for (const Sample sample : {Sample::Train, Sample::Validation})
            if (const std::size_t count = rowsOf(fold.split, sample).size(); count < 10)
                throw InputError(tr("After gaps, lags and the horizon, %1 %2 rows are left, and 10 are needed.")
                                     .arg(count, sampleLabel(sample)),
                                 "split.validation_from");
    if (const Vector speeds = pickRows(plan.prepared.data.target, rowsOf(plan.folds.front().split, Sample::Train));
        speeds.minCoeff() == speeds.maxCoeff())
        throw InputError(
            tr("The speed is %1 in all training rows. Models need at least 2 different values.").arg(speeds[0]),
            "speed.target");
}

} // namespace

SpeedPlan planSpeedStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress) {
    SpeedPlan plan{SpeedSpec::of(study), Lineup::of(speedDescription(), study)};
    const SpeedSpec& spec = plan.spec;
    blaming("search.learners", [&] { study.section<SpeedSearch>("search").islands.check(); });
    const auto options = study.section<DataOptions>("data");
    refuseFixes(data.table, spec);
    const Detectors& detectors = plan.detectors =
        Detectors::read(observationsIn(data.table, spec, options, health), spec, options.timeReading(), health);
    Rows leftOut;
    for (const std::string& station : spec.leaveOut)
        leftOut.push_back(blaming("speed.leave_out", [&] { return detectors.find(station); }));
    const Table* adjacency = data.sideTable("speed.adjacency");
    plan.faults.resize(detectors.size());
    if (!data.feed) // The checks are of detectors along a road.
        blaming("speed.adjacency.file", [&] { flagStations(plan, adjacency, leftOut, health); });
    if (const Table* table = data.sideTable("speed.locations"); table && !data.feed) {
        plan.locations = locate(detectors.stations, *table, spec.locations, "speed.locations");
        const Rows unplaced =
            rowsWhere(detectors.size(), [&](int i) { return std::isnan(plan.locations[i].latitude); });
        noteUnplaced(pick(detectors.stations, unplaced), health);
    }
    if (spec.ahead.isSet()) {
        History history = detectors.history();
        history.filled = carriedForward(history.observed, detectors.freeSpeeds());
        const AheadRequest request{
            "speed", {"station", tr("Station")}, "rmse", detectors.stations, targetsOf(spec, detectors, leftOut)};
        plan.ahead = AheadTask::of(std::move(history), request, plan.lineup, study, data, health, progress);
        return plan;
    }

    const std::vector<Split> origins = splitsOfSteps(detectors.history().atHorizon(spec.horizon),
                                                     study.section<RegressionSplit>("split"), spec.warmUp > 0);
    plan.steps = origins.front();
    // Lags and usual speeds serve every origin, so they come from the training steps of the earliest.
    const Detectors training = detectors.firstSteps(trainingStepsOf(origins));
    plan.inputs.emplace(training, spec, targetsOf(spec, training, leftOut),
                        neighboursOf(training, adjacency, spec.neighbours, leftOut), study.section<LagOptions>("lags"),
                        progress, graphOf(training, adjacency, spec.neighbours, leftOut));
    const auto history = std::make_shared<const History>(plan.inputs->completed(detectors.history()));
    plan.maker = plan.inputs->maker();
    plan.maker.holidays = specialDaysOf(study, data, health);
    plan.maker.weather = SeriesWeather(study, data, "speed.weather", *history, health);
    plan.prepared = plan.maker.rowsOf(history, aimsOf(plan), progress, &health);
    checkInputSets(plan);

    plan.folds = foldsOfSteps(origins, plan.prepared.data.series.steps);
    noteUnlearnedHolidays(plan.maker.holidays, plan.prepared, plan.folds.front(), health);
    checkFolds(plan);
    return plan;
}

} // namespace wayfold
