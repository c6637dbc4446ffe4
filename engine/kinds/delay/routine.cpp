#include "engine/kinds/delay/board/board.h"
#include "engine/kinds/delay/kind.h"
#include "engine/kinds/delay/rows/stop_layouts.h"
#include "engine/result/result.h"
#include <algorithm>

namespace wayfold {
namespace {

Strings keysOfCalls(const Study& study, const Table& table) {
    const auto spec = study.section<DelaySpec>("delay");
    if (spec.layout == DelayLayout::Table)
        return {};
    const StopColumns columns = stopColumnsOf(table, spec);
    return {columns.journey, columns.date, columns.place, columns.plannedArrival, columns.plannedDeparture};
}

/// A stored model is the forecast: it is made with the run's data, for each leg as the train leaves.
Table checkedDelays(const Result& run, const Table& predictions) {
    const std::string time =
        predictions.find("planned_departure") ? "planned_departure" : run.study.get("delay.date").text();
    const bool isDated = time == "planned_departure";
    Strings keys = {"journey", "leg"};
    if (!isDated)
        keys = {"file", "line"};
    const Strings fitted = isDated ? run.table("predictions").table.column(time).categories().levels : Strings{""};
    const Column made = Column::ofTexts("made", Strings(predictions.rowCount(), std::ranges::max(fitted)));
    Table table({made, time.empty() ? made.renamed("time") : predictions.column(time).renamed("time")});
    keys.insert(keys.end(), {"forecast", "low", "high", "actual"});
    for (const std::string& name : keys)
        if (const Column* column = predictions.find(name))
            table.put(*column);
    return table;
}

std::string unitOfDelays(const Study& study) {
    return study.section<DelaySpec>("delay").layout == DelayLayout::Table ? std::string() : tr("min");
}

} // namespace

Routine delayRoutine() {
    return {.recordKeys = keysOfCalls, .checked = checkedDelays, .unit = unitOfDelays, .present = addBoard};
}

} // namespace wayfold
