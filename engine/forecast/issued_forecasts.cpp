#include "engine/forecast/issued_forecasts.h"

#include "engine/forecast/row_maker.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The last of these ids that the run has rows under; null for none.
const Table* tableAmong(const Result& run, const Strings& ids) {
    const Table* found = nullptr;
    for (const std::string& id : ids)
        if (const auto one = std::ranges::find(run.tables, id, &ResultTable::id);
            one != run.tables.end() && one->table.rowCount() > 0)
            found = &one->table;
    return found;
}

} // namespace

Table issuedForecastsOf(const Result& run) {
    const Table* future = tableAmong(run, {"forecast", "forecast_origins"});
    const Table* past = tableAmong(run, {"predictions", "backtests"});
    if (!future || !past || !future->find("steps_ahead") || !future->find("low"))
        return {};
    const std::string made = std::ranges::max(past->column("time").categories().levels);
    Table table({Column::ofTexts("made", Strings(future->rowCount(), made)), future->column("time")});
    const Strings values = {"forecast", "low", "high"};
    for (const Column& column : future->columns())
        if (findName(values, column.name()) < 0 && column.name() != "steps_ahead")
            table.put(column);
    for (const std::string& name : values)
        table.put(future->column(name));
    return table;
}

Table checkedSeriesOf(const Result& run, const Table& predictions) {
    const Table issued = issuedForecastsOf(run);
    const std::string made = issued.rowCount() > 0 ? issued.column("made").text(0) : std::string();
    Table table({Column::ofTexts("made", Strings(predictions.rowCount(), made)), predictions.column("time"),
                 predictions.columns().front()});
    for (const char* name : {"forecast", "low", "high", "actual"})
        table.put(predictions.column(name));
    if (!predictions.find("steps_ahead"))
        return table;
    const Numbers ahead = predictions.numbers("steps_ahead");
    return table.select(
        rowsWhere(table.rowCount(), [&, least = std::ranges::min(ahead)](int row) { return ahead[row] == least; }));
}

Table observedIn(const History& history, const std::string& key, const std::string& since) {
    Categories times;
    Categories keys{.levels = history.keys};
    Numbers values;
    for (Step step{0}; step < history.end(); ++step) {
        const std::string time = isoTimeOf(history, step);
        if (time < since)
            continue;
        for (const int series :
             rowsWhere(history.zones(), [&](int one) { return !std::isnan(history.observed(step, one)); })) {
            times.codes.push_back(static_cast<int>(times.levels.size()));
            keys.codes.push_back(series);
            values.push_back(history.observed(step, series));
        }
        times.levels.push_back(time);
    }
    return Table(
        {Column::ofCategories("time", times), Column::ofCategories(key, keys), Column::ofNumbers("actual", values)});
}

} // namespace wayfold
