#include "engine/kinds/speed/plan.h"

#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/rows/observations.h"
#include "engine/kinds/speed/rows/station_checks.h"
#include "engine/regression/calendar.h"
#include "engine/regression/regression_split.h"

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
    const Strings& names = plan.prepared.data.featureNames;
    for (const std::string& set : plan.spec.inputs)
        for (const std::string& group : wordsOf(set))
            if (std::none_of(names.begin(), names.end(),
                             [&](const std::string& name) { return name.starts_with(group); }))
                throw InputError((group == "volume" ? tr("The inputs “%1” need a column of volumes.")
                                                    : tr("The inputs “%1” need other stations as neighbours."))
                                     .arg(set),
                                 "speed.inputs");
}

} // namespace

RegressionData SpeedPlan::rowsOf(const Detectors& series, const std::function<bool(int, int)>& wanted, Health& health,
                                 const Progress& progress) const {
    RegressionData rows = inputs->rowsOf(series, wanted, progress);
    addHolidayInputs(holidays, rows);
    SeriesWeather::noteGaps(weather.addInputs(rows), rows.data.rows(), health);
    return rows;
}

SpeedPlan planSpeedStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress) {
    SpeedPlan plan{study.section<SpeedSpec>("speed"), Lineup::of(speedDescription(), study)};
    const SpeedSpec& spec = plan.spec;
    blaming("search.learners", [&] { study.section<SpeedSearch>("search").islands.check(); });
    const auto options = study.section<DataOptions>("data");
    const Detectors& detectors = plan.detectors =
        Detectors::read(observationsIn(data.table, spec, options, health), spec, options.timeReading(), health);
    const auto split = study.section<RegressionSplit>("split");
    const Numbers times = evenSteps(detectors.start, detectors.timeOf(detectors.steps() - 1), detectors.steps());
    // After a warm-up, every test forecast is made inside the test period.
    std::vector<Split> origins = splitsInTime(times, split);
    for (std::size_t origin = 0; origin < origins.size(); ++origin)
        if (split.embargo && (spec.warmUp == 0 || origin > 0))
            origins[origin] = withEmbargo(origins[origin], spec.horizon - 1);
    plan.steps = origins.front();
    // Lags and usual speeds serve every origin, so they come from the training steps of the earliest.
    const Detectors training = detectors.firstSteps(static_cast<int>(rowsOf(origins.back(), Sample::Train).size()));

    Rows leftOut;
    for (const std::string& station : spec.leaveOut)
        leftOut.push_back(blaming("speed.leave_out", [&] { return detectors.find(station); }));
    const Table* adjacency = data.sideTable("speed.adjacency");
    blaming("speed.adjacency.file", [&] { flagStations(plan, adjacency, leftOut, health); });
    plan.inputs.emplace(training, spec, targetsOf(spec, training, leftOut),
                        neighboursOf(training, adjacency, spec.neighbours, leftOut), study.section<LagOptions>("lags"),
                        progress, graphOf(training, adjacency, spec.neighbours, leftOut));
    if (const Table* table = data.sideTable("speed.locations")) {
        plan.locations = locate(detectors.stations, *table, spec.locations, "speed.locations");
        const Rows unplaced =
            rowsWhere(detectors.size(), [&](int i) { return std::isnan(plan.locations[i].latitude); });
        noteUnplaced(pick(detectors.stations, unplaced), health);
    }
    plan.holidays = specialDaysOf(study, data, health);
    const History grid{
        .observed = training.speeds, .start = training.start, .step = training.step, .trainingSteps = training.steps()};
    plan.weather = SeriesWeather(study, data, "speed.weather", detectors.stations, grid, health);

    const int firstTest = detectors.steps() - static_cast<int>(rowsOf(plan.steps, Sample::Test).size());
    plan.prepared = plan.rowsOf(
        detectors,
        [&](int known, int step) {
            return known + spec.horizon < detectors.steps() &&
                   (step < firstTest || spec.warmUp == 0 || known + 1 >= firstTest + spec.warmUp);
        },
        health, progress);
    checkInputSets(plan);

    for (const Split& steps : origins)
        plan.folds.push_back(foldOfSteps(steps, plan.prepared.data.series.steps));
    noteUnlearnedHolidays(plan.holidays, plan.prepared, plan.folds.front(), health);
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
    return plan;
}

} // namespace wayfold
