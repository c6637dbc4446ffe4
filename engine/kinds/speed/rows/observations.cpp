#include "engine/kinds/speed/rows/observations.h"

#include "engine/study/missing_codes.h"
#include "engine/table/repeats.h"
#include "engine/table/totals.h"
#include "engine/transit/feed_columns.h"

namespace wayfold {
namespace {

bool namesSummary(const std::string& label) {
    const Strings names = {"all", "all lanes", "all stations", "average",    "mean",
                           "avg", "alle",      "mittel",       "mittelwert", "gemiddelde"};
    return namesTotal(label) || (label.size() <= 12 && !isDigit(label.front()) && findName(names, label) >= 0);
}

Table withoutSummaryColumns(Table table, Health& health) {
    Strings names = table.names();
    std::erase_if(names, std::not_fn(namesSummary));
    for (const std::string& name : names)
        table.remove(name);
    noteTotalColumns(health, names);
    return table;
}

Table withoutSummaryRows(const Table& table, Health& health) {
    const Rows rows = rowsLabelled(table, namesSummary);
    noteTotals(health, table, rows, tr("Rows that are totals of others"));
    return table.without(rows);
}

} // namespace

void refuseFixes(const Table& table, const SpeedSpec& spec) {
    const FeedColumns columns = FeedColumns::of(table);
    if (!columns.areOfPositions() || spec.layout != SpeedSpec::Layout::Long)
        return;
    // A detector reports from one place again and again.
    const int places = countOfCodes(combinationsOf(table, {columns.latitude, columns.longitude}));
    const int stations = table.find(spec.station) ? countOfCodes(combinationsOf(table, {spec.station})) : 1;
    if (places > 10 * stations && 10 * places > table.rowCount())
        throw InputError(
            tr("These rows are GPS fixes of moving vehicles, and not speeds at detectors. For the speeds "
               "between stops, choose the layout “Vehicle positions” and the GTFS timetable of their trips. "
               "Other traces need a table of road section, time and speed."),
            "speed.layout", {"positions"});
}

Table observationsIn(const Table& table, const SpeedSpec& spec, const DataOptions& options, Health& health) {
    const bool isWide = spec.layout == SpeedSpec::Layout::Wide;
    Table rows = table;
    if (options.totals == ExtraRows::Drop)
        rows = isWide ? withoutSummaryColumns(rows, health) : withoutSummaryRows(rows, health);
    if (!isWide && !spec.time.empty())
        rows = currentRows(rows, {spec.time, spec.station}, spec.speed, options, health);
    CodeFinder finder(options);
    for (const std::string& column : isWide ? rows.names() : Strings{spec.speed, spec.volume})
        if (folded(column) != folded(spec.time))
            finder.inspect(rows, column);
    finder.report(health);
    return rows;
}

} // namespace wayfold
