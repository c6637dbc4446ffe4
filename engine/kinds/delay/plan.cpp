#include "engine/kinds/delay/plan.h"

#include "engine/forecast/intervals.h"
#include "engine/kinds/delay/guesses/columns.h"
#include "engine/kinds/delay/kind.h"
#include "engine/kinds/delay/rows/feed_timetable.h"
#include "engine/study/column_hints.h"
#include "engine/study/missing_codes.h"
#include "engine/surroundings/calendar.h"
#include "engine/table/number_parsing.h"
#include "engine/transit/feed.h"

#include <set>

namespace wayfold {
namespace {

/// The columns that gates depend on and that are not inputs already.
Strings gateColumns(const Lineup& lineup, const Strings& inputs) {
    Strings columns;
    for (const EnsembleEntry& ensemble : lineup.ensembles)
        if (const std::string over = ensemble.settings["over"].text();
            !over.empty() && findName(inputs, over) < 0 && findName(columns, over) < 0)
            columns.push_back(over);
    return columns;
}

std::vector<Coordinates> locateStations(const Timetable& timetable, const Table& table, const LocationFile& spec,
                                        Health& health) {
    std::vector<Coordinates> locations = locate(timetable.places, table, spec, "delay.locations");
    std::set<std::string> unplaced;
    for (const Journey& journey : timetable.journeys)
        for (const Call& call : journey.calls)
            if (std::isnan(locations[call.place].latitude))
                unplaced.insert(timetable.places[call.place]);
    noteUnplaced({unplaced.begin(), unplaced.end()}, health);
    return locations;
}

void noteEstimates(const DelaySpec& spec, Health& health) {
    const StopColumns& columns = spec.columns;
    if (spec.layout == DelayLayout::Stops && hasAnyWord(columns.actualArrival, estimateWords) &&
        columns.arrivalMeasured.empty())
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("“%1” is taken for what happened. If some of its times are forecasts, say under "
                           "“Arrival was measured when” which are not.")
                            .arg(columns.actualArrival)});
}

void readRunning(DelayPlan& plan, const StudyData& data, const TimeReading& reading, Health& health,
                 const Progress& progress) {
    plan.legs = trainLegsOf(plan.spec, data, reading, health, progress);
    Strings context = gateColumns(plan.lineup, plan.legs->features.names());
    if (data.feed)
        plan.locations = locationsOfFeed(plan.legs->timetable);
    else if (const Table* table = data.sideTable("delay.locations"))
        plan.locations = locateStations(plan.legs->timetable, *table, plan.spec.locations, health);
    if (data.feed && !data.feed->isOfPositions() && findName(context, publishedColumn) < 0)
        context.emplace_back(publishedColumn);
    plan.prepared = prepareLegs(data.table, *plan.legs, context, health, progress);
    noteEstimates(plan.spec, health);
}

void warnOfCodes(const DelaySpec& spec, const StudyData& data, const DataOptions& options, Health& health) {
    CodeFinder finder(options, true);
    Strings columns = {spec.columns.arrivalDelay, spec.columns.departureDelay};
    columns.insert(columns.end(), spec.inputs.begin(), spec.inputs.end());
    if (spec.layout == DelayLayout::Table) {
        columns = inputColumnsOf(data.table, spec);
        columns.push_back(spec.target);
    }
    for (const std::string& column : columns)
        finder.inspect(data.table, column);
    if (const Table* weather = data.sideTable("delay.weather"))
        for (const std::string& column : spec.weather.columns.empty() ? weather->names() : spec.weather.columns)
            if (findName({spec.weather.place, spec.weather.time, spec.weather.date}, column) < 0)
                finder.inspect(*weather, column);
    finder.report(health);
}

} // namespace

Timetable runningOf(const DelaySpec& spec, const StudyData& data, const TimeReading& reading, Health& health) {
    return data.feed ? timetableOfFeed(data.feed, data.table, spec) : readTimetable(data.table, spec, reading, health);
}

TrainLegs trainLegsOf(Timetable timetable, const DelaySpec& spec, const StudyData& data, const TimeReading& reading,
                      Health& health) {
    Weather weather;
    if (const Table* table = data.sideTable("delay.weather"))
        weather = Weather(*table, spec.weather, timetable, reading, health);
    LegFeatures features(timetable, spec, std::move(weather));
    return {std::move(timetable), std::move(features)};
}

TrainLegs trainLegsOf(const DelaySpec& spec, const StudyData& data, const TimeReading& reading, Health& health,
                      const Progress& progress) {
    Timetable timetable = runningOf(spec, data, reading, health);
    progress.check();
    return trainLegsOf(std::move(timetable), spec, data, reading, health);
}

int DelayPlan::journeyCount() const {
    return static_cast<int>(std::set(prepared.data.groups.begin(), prepared.data.groups.end()).size());
}

DelayPlan planDelayStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress) {
    DelayPlan plan{study.section<DelaySpec>("delay"), study.section<RegressionSplit>("split"),
                   Lineup::of(delayDescription(), study)};
    const auto options = study.section<DataOptions>("data");
    warnOfCodes(plan.spec, data, options, health);
    if (plan.spec.layout == DelayLayout::Table)
        plan.prepared =
            prepareTable(data.table, plan.spec, gateColumns(plan.lineup, plan.spec.inputs), options, health);
    else
        readRunning(plan, data, options.timeReading(), health, progress);
    if (hasErrors(health))
        return plan;
    if (plan.prepared.data.rows() == 0)
        throw InputError(tr("No usable row is left. %1")
                             .arg(health.empty() ? tr("No journey has enough calls.") : health.back().message),
                         "delay.layout");
    if (plan.spec.perLeg && plan.prepared.segments.codes.empty())
        throw InputError(tr("One model for each leg needs a column that names the leg or station."), "delay.per_leg");
    if (plan.spec.perLeg)
        plan.prepared.data.parts = plan.prepared.segments.codes;
    if (plan.spec.layout == DelayLayout::Table)
        warnOfInputsThatAreTheTarget(plan.prepared.data, plan.spec, health);
    plan.table = data.table;
    plan.holidays = specialDaysOf(study, data, health);
    if (!plan.holidays.all().empty() && plan.prepared.times.empty())
        throw InputError(tr("Holidays need a column of dates."), "delay.date");
    addHolidayInputs(plan.holidays, plan.prepared);
    plan.split.cutsDays = data.feed != nullptr;
    plan.folds = foldsOf(plan.prepared, plan.split, study.seed());
    plan.followsErrors = followsErrors(study.section<IntervalOptions>("intervals"), plan.prepared, plan.folds.front());
    noteUnlearnedHolidays(plan.holidays, plan.prepared, plan.folds.front(), health);
    return plan;
}

} // namespace wayfold
