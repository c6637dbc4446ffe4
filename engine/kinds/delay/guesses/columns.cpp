#include "engine/kinds/delay/guesses/columns.h"

#include "engine/kinds/delay/rows/dates_in_ids.h"
#include "engine/kinds/delay/rows/stop_layouts.h"
#include "engine/kinds/delay/rows/timetable.h"
#include "engine/study/column_hints.h"
#include "engine/table/expression_syntax.h"
#include "engine/transit/feed_columns.h"
#include <algorithm>

namespace wayfold {
namespace {

const Strings arrivalWords = {"arrival", "arr", "arrive", "ankunftszeit", "ankunft", "an", "aankomst"};
const Strings departureWords = {"departure", "dep", "depart", "abfahrtszeit", "abfahrt", "ab", "vertrek"};
const Strings actualWords = {"actual", "act", "real", "realised", "observed", "prognose", "ist", "uitvoering"};
const Strings delayWords = {"delay", "lateness", "verspätung", "vertraging"};
const Strings flagWords = {"status", "cancelled", "canceled", "platform"};

struct SideColumns {
    std::string planned;
    std::string actual;
    std::string delay;
    std::string measured;
};

/// From a column of statuses that tells the calls that are made from those to come; empty without one.
std::string conditionOfHavingPassed(const Table& table) {
    const std::string column = columnNamed(table, {"status", "state"});
    Strings made = column.empty() ? Strings() : table.column(column).categories().levels;
    std::erase_if(made, [](const std::string& status) {
        return findName({"passed", "departed", "arrived", "actual", "real", "observed", "measured"}, folded(status)) <
               0;
    });
    return made.empty() ? std::string() : amongCondition(column, made);
}

SideColumns guessSide(const Table& table, const Strings& sideWords) {
    SideColumns side;
    std::string estimated;
    for (const Column& column : table.columns()) {
        const std::string& name = column.name();
        if (!hasAnyWord(name, sideWords))
            continue;
        if (hasAnyWord(name, {"cancelled", "canceled"}))
            side.measured = "not " + columnReference(name);
        else if (hasAnyWord(name, {"status"}) && findName(column.categories().levels, "REAL") >= 0)
            side.measured = columnReference(name) + " == 'REAL'";
        std::string& role = hasAnyWord(name, delayWords)      ? side.delay
                            : hasAnyWord(name, actualWords)   ? side.actual
                            : hasAnyWord(name, estimateWords) ? estimated
                                                              : side.planned;
        if (role.empty() && !hasAnyWord(name, flagWords))
            role = name;
    }
    if (side.planned.empty())
        side.planned = estimated;
    else if (side.actual.empty() && side.delay.empty())
        side.actual = estimated;
    if (side.measured.empty() && !estimated.empty() && side.actual == estimated)
        side.measured = conditionOfHavingPassed(table);
    return side;
}

std::string guessDateColumn(const Table& table, const std::string& planned) {
    if (std::string named = columnNamed(table, {"date", "betriebstag", "datum"}); !named.empty() || planned.empty())
        return named;
    const Strings times = table.column(planned).categories().levels;
    const auto hasDate = [](const std::string& time) {
        return !std::isnan(parseMoment(time, Expecting::Clock, DateOrder::DayFirst).value_or(Moment()).date);
    };
    if (times.empty() || hasDate(times.front()))
        return {};
    const auto found =
        std::ranges::find_if(table.columns(), [](const Column& one) { return !datesInIds(one).empty(); });
    return found == table.columns().end() ? std::string() : found->name();
}

} // namespace

StopColumns guessStopColumns(const Table& table) {
    const SideColumns arrival = guessSide(table, arrivalWords);
    const SideColumns departure = guessSide(table, departureWords);
    const auto isId = [](const Column& column) { return hasAnyWord(column.name(), {"id", "number", "no", "nr"}); };
    std::string journey =
        columnNamed(table, {"journey", "rid", "trip", "fahrt", "run", "rit", "treinnummer", "zugnummer"});
    if (journey.empty())
        journey = columnNamed(table, {"service", "train"}, isId);
    const std::string passing = columnNamed(table, {"durchfahrt", "passing"});
    return {.journey = journey.empty() ? columnNamed(table, {"train", "service"}) : journey,
            .date = guessDateColumn(table, arrival.planned),
            .place = columnNamed(table, {"station", "haltestellen", "location", "place", "tiploc", "stop"},
                                 [](const Column& column) { return !hasAnyWord(column.name(), {"sequence", "time"}); }),
            .plannedArrival = arrival.planned,
            .plannedDeparture = departure.planned,
            .actualArrival = arrival.actual,
            .actualDeparture = departure.actual,
            .arrivalDelay = arrival.actual.empty() ? arrival.delay : "",
            .departureDelay = departure.actual.empty() ? departure.delay : "",
            .delayUnit = hasAnyWord(arrival.delay, {"s", "sec", "secs", "seconds"}) ? StopColumns::DelayUnit::Seconds
                                                                                    : StopColumns::DelayUnit::Minutes,
            .arrivalMeasured = arrival.measured,
            .departureMeasured = departure.measured,
            .passing = passing.empty() ? "" : columnReference(passing)};
}

bool isComplete(const StopColumns& columns) {
    return !columns.journey.empty() && !columns.place.empty() && !columns.plannedArrival.empty() &&
           !columns.plannedDeparture.empty() && !(columns.actualArrival + columns.arrivalDelay).empty();
}

void guessDelayJoins(Study& study, const StudyData& data) {
    const auto spec = study.section<DelaySpec>("delay");
    const auto matchingStations = [&](const Table& side) {
        if (data.feed)
            return columnMatching(side, data.table.column("station").categories().levels);
        const Column* places =
            data.table.find(spec.layout == DelayLayout::Table ? "" : stopColumnsOf(data.table, spec).place);
        return places ? columnMatching(side, places->categories().levels) : std::string();
    };
    if (const Table* stations = data.sideTable("delay.locations"); stations && spec.locations.id.empty() && !data.feed)
        guessLocationColumns(study, "delay.locations", *stations, matchingStations(*stations));
    if (const Table* weather = data.sideTable("delay.weather"); weather && spec.weather.time.empty()) {
        const std::string clock = columnNamed(*weather, {"timestamp", "datetime", "time", "hour", "tijd", "zeit"});
        const std::string date = columnNamed(*weather, {"date", "datum"});
        fillIn(study, "delay.weather.time", clock.empty() ? date : clock);
        fillIn(study, "delay.weather.date", clock.empty() || clock == date ? "" : date);
        fillIn(study, "delay.weather.place", matchingStations(*weather));
    }
}

DelaySpec guessDelaySpec(const Table& table) {
    DelaySpec spec{.layout = recognisedLayout(table), .features = DelayFeatures::Live};
    if (spec.layout != DelayLayout::Detect)
        return spec;
    const StopColumns columns = guessStopColumns(table);
    if (const FeedColumns feed = FeedColumns::of(table);
        !isComplete(columns) && (feed.areOfUpdates() || feed.areOfPositions())) {
        spec.layout = feed.areOfUpdates() ? DelayLayout::Realtime : DelayLayout::Positions;
    } else if (!columns.plannedArrival.empty() && !columns.plannedDeparture.empty()) {
        spec.layout = DelayLayout::Stops;
        spec.columns = columns;
    } else {
        spec.layout = DelayLayout::Table;
        spec.target = columnNamed(table, {"target", "y"}, isNumber);
    }
    return spec;
}

} // namespace wayfold
