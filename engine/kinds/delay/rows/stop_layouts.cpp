#include "engine/kinds/delay/rows/stop_layouts.h"

#include "engine/core/error.h"

namespace wayfold {
namespace {

const StopColumns darwinColumns = {.journey = "rid",
                                   .place = "tpl",
                                   .plannedArrival = "pta",
                                   .plannedDeparture = "ptd",
                                   .actualArrival = "arr_at",
                                   .actualDeparture = "dep_at",
                                   .workingArrival = "wta",
                                   .workingPass = "wtp",
                                   .workingDeparture = "wtd"};

const StopColumns hspColumns = {.journey = "rid",
                                .date = "date_of_service",
                                .place = "location",
                                .plannedArrival = "planned_arrival_time",
                                .plannedDeparture = "planned_departure_time",
                                .actualArrival = "actual_arrival_time",
                                .actualDeparture = "actual_departure_time"};

/// As the HSP service itself names them.
const StopColumns hspServiceColumns = {.journey = "rid",
                                       .date = "date_of_service",
                                       .place = "location",
                                       .plannedArrival = "gbtt_pta",
                                       .plannedDeparture = "gbtt_ptd",
                                       .actualArrival = "actual_ta",
                                       .actualDeparture = "actual_td"};

bool has(const Table& table, const StopColumns& columns) {
    return table.find(columns.journey) && table.find(columns.place) && table.find(columns.plannedArrival) &&
           table.find(columns.actualDeparture);
}

} // namespace

StopColumns stopColumnsOf(const Table& table, const DelaySpec& spec) {
    const DelayLayout layout = spec.layout == DelayLayout::Detect ? recognisedLayout(table) : spec.layout;
    if (layout == DelayLayout::Detect)
        throw InputError(
            tr("These are not Darwin or HSP files. Choose the layout “stops” and say which column holds what, "
               "or “table” for ready-made inputs."),
            "delay.layout");
    if (layout != DelayLayout::Stops)
        return layout == DelayLayout::Darwin   ? darwinColumns
               : has(table, hspServiceColumns) ? hspServiceColumns
                                               : hspColumns;
    const StopColumns& given = spec.columns;
    for (const auto& [column, field, what] :
         {std::tuple{given.journey, "journey", tr("the journey")},
          {given.place, "place", tr("the station")},
          {given.plannedArrival, "planned_arrival", tr("the planned arrival")},
          {given.plannedDeparture, "planned_departure", tr("the planned departure")},
          {given.actualArrival + given.arrivalDelay, "actual_arrival", tr("the actual arrival or its delay")},
          {given.actualDeparture + given.departureDelay, "actual_departure", tr("the actual departure or its delay")}})
        if (column.empty())
            throw InputError(tr("Say which column holds %1.").arg(what), std::string("delay.") + field);
    return given;
}

DelayLayout recognisedLayout(const Table& table) {
    if (has(table, darwinColumns))
        return DelayLayout::Darwin;
    return has(table, hspColumns) || has(table, hspServiceColumns) ? DelayLayout::Hsp : DelayLayout::Detect;
}

} // namespace wayfold
