#include "engine/kinds/delay/keys.h"

#include "engine/forecast/continuation.h"
#include "engine/table/read_options.h"

namespace wayfold {

void StopColumns::describe(Binder& binder) {
    const auto column = [&](const char* id, std::string& member, const std::string& label,
                            const std::string& help) -> Parameter& {
        return binder.add(id, member, label, help)
            .as(ParameterType::Column)
            .whenEmpty(tr("None"))
            .onlyWhen("layout", {"stops"});
    };
    const auto condition = [&](const char* id, std::string& member, const std::string& label,
                               const std::string& help) -> Parameter& {
        return column(id, member, label, help).as(ParameterType::Condition).whenEmpty(tr("Always")).advanced();
    };
    column("journey", journey, tr("Journey"), tr("Rows with the same value on one date are one run of one train."))
        .onlyWhen("layout", {"stops", "table"});
    column("date", date, tr("Date"),
           tr("The day on which the journey starts, or an id that holds it. Not needed where the times have dates."))
        .onlyWhen("layout", {"stops", "table"});
    column("place", place, tr("Station"),
           tr("Where the train stops. In a ready-made table, scores are also given by it."))
        .onlyWhen("layout", {"stops", "table"});
    column("planned_arrival", plannedArrival, tr("Planned arrival"), tr("The time in the public timetable."));
    column("planned_departure", plannedDeparture, tr("Planned departure"), tr("The time in the public timetable."));
    column("actual_arrival", actualArrival, tr("Actual arrival"), tr("Give this or the arrival delay."));
    column("actual_departure", actualDeparture, tr("Actual departure"), tr("Give this or the departure delay."));
    column("arrival_delay", arrivalDelay, tr("Arrival delay"), tr("Used where there is no column of actual arrivals."));
    column("departure_delay", departureDelay, tr("Departure delay"),
           tr("Used where there is no column of actual departures."));
    binder
        .add("delay_unit", delayUnit, tr("Unit of the delays"), tr("Of the delay columns. Results are in minutes."),
             {{"minutes", tr("Minutes")}, {"seconds", tr("Seconds")}})
        .onlyWhen("layout", {"stops"});
    condition("arrival_measured", arrivalMeasured, tr("Arrival was measured when"),
              tr("Elsewhere it is an estimate or was cancelled, and counts as missing."));
    condition("departure_measured", departureMeasured, tr("Departure was measured when"),
              tr("Elsewhere it is an estimate or was cancelled, and counts as missing."));
    condition("passing", passing, tr("Passes without a stop when"), tr("Such rows are passing points, not calls."))
        .whenEmpty(tr("There are no planned times"));
}

void DelaySpec::describe(Binder& binder) {
    const Strings running = {"detect", "darwin", "hsp", "stops", "realtime", "positions"};
    binder.add("layout", layout, tr("Layout"), tr("Darwin, HSP and GTFS files need no mapping of columns."),
               {{"detect", tr("Darwin or HSP, whichever it is")},
                {"darwin", tr("Darwin")},
                {"hsp", tr("HSP")},
                {"stops", tr("Other table of stops")},
                {"table", tr("Ready-made table")},
                {"realtime", tr("GTFS trip updates")},
                {"positions", tr("Vehicle positions")}});
    feed.describe(binder, {"realtime", "positions"});
    binder
        .add("features", features, tr("Inputs"),
             tr("Basic: this train's times and the calendar. Live: also how the trains before it fared on this leg."),
             {{"basic", tr("Basic: this train alone")},
              {"live", tr("Live: earlier trains too")},
              {"flags", tr("Two delays, with peak and weekend flags")}})
        .onlyWhen("layout", running);
    binder
        .add("weekday_categories", weekdayCategories, tr("Weekdays as categories"),
             tr("Each day of the week gets a flag of its own, in place of a number from 0 to 6."))
        .onlyWhen("layout", running)
        .advanced();
    Parameter& calls =
        binder.add("ahead", ahead, tr("Predict the delay at"), tr("Counted from the call that the train is leaving."))
            .as(ParameterType::Choice)
            .onlyWhen("layout", running);
    calls.choices = {{"1", tr("The next call")}, {"last", tr("The last call")}, {"all", tr("Every remaining call")}};
    for (int count = 2; count <= 30; ++count)
        calls.choices.push_back({std::to_string(count), tr("%1 calls ahead").arg(count)});
    binder
        .add("late_minutes", lateMinutes, tr("Late means more minutes than"),
             tr("Each forecast comes with the chance of being later than this."))
        .range(0, 240)
        .onlyWhen("layout", running);
    binder.add("first_legs", firstLegs, tr("Predict first legs too"), tr("They have no previous call to learn from."))
        .onlyWhen("layout", running);
    binder.add("per_leg", perLeg, tr("One model for each leg"),
               tr("Legs with fewer than 100 training rows still share one model."));
    binder.add("target", target, tr("Target"), tr("The number to predict."))
        .as(ParameterType::Column)
        .onlyWhen("layout", {"table"});
    binder.add("baseline", baseline, tr("Baseline"), tr("A column that is a naive forecast of the target."))
        .as(ParameterType::Column)
        .whenEmpty(tr("None"))
        .onlyWhen("layout", {"table"});
    binder
        .add("inputs", inputs, tr("Input columns"),
             tr("What models see. A text column becomes one 0/1 input for each value. With running data they are "
                "further inputs, read at the call that the train leaves."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("None, or a ready-made table's numbers"));
    columns.describe(binder);
    describeContinuation(binder, newDataContinue);
    binder.addTable("weather", weather, tr("Weather"),
                    tr("Each leg gets the latest observation at its station before the train leaves."));
    binder.addTable("locations", locations, tr("Stations"), tr("Coordinates place the legs, and give their lengths."));
}

Rows DelaySpec::callsAhead(int call, int calls) const {
    if (isOfEveryCall())
        return rowsWhere(calls, [call](int later) { return later > call; });
    const int later = folded(ahead.text()) == "last" ? calls - 1 : call + std::stoi(ahead.text());
    return later > call && later < calls ? Rows{later} : Rows();
}

bool hasBaselineColumn(const Study& study) {
    return folded(study.get("delay.layout").text()) != "table" || study.get("delay.baseline").isSet();
}

bool hasPublishedForecasts(const Study& study) {
    return folded(study.get("delay.layout").text()) == "realtime";
}

Choice legBlocks() {
    return {"legs", tr("Legs")};
}

Choice monthBlocks() {
    return {"months", tr("Months")};
}

} // namespace wayfold
