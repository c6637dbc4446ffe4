#include "engine/run/track_record.h"

#include "engine/run/track_views.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

/// The mean absolute error of the run's test over its mean half-width. So each forecast's interval says what error the
/// test promised for it.
double errorPerHalfWidth(const Result& run) {
    constexpr double ofNormalErrors = 0.485; // √(2/π) / 1.645
    const auto scoreOf = [&](const char* metric) { return run.score(run.recommended, "test", "all", metric); };
    const double ratio = run.recommended.empty() ? missing : scoreOf("mae") / scoreOf("half_width");
    return std::isfinite(ratio) ? ratio : ofNormalErrors;
}

/// By when they were made, and then by their time.
Table inOrder(const Table& forecasts) {
    const Rows made = forecasts.column("made").categories().codes;
    const Strings times =
        transformed(allRows(forecasts.rowCount()), [&](int row) { return forecasts.column("time").text(row); });
    Rows order = allRows(forecasts.rowCount());
    std::ranges::stable_sort(order, {}, [&](int row) { return std::tie(made[row], times[row]); });
    return forecasts.select(order);
}

} // namespace

TrackRecord TrackRecord::carriedBy(const Result& run) {
    std::vector<Table> parts;
    for (const char* id : {checkedId, openId})
        for (const ResultTable& table : run.tables)
            if (table.id == id && table.table.rowCount() > 0)
                parts.push_back(table.table);
    TrackRecord record;
    if (!parts.empty())
        record.rows_ = Table::stacked(parts);
    return record;
}

void TrackRecord::add(Table forecasts, const Result& run, const std::string& made) {
    const int count = forecasts.rowCount();
    if (count == 0 || !forecasts.find("forecast"))
        return;
    if (forecasts.column("made").isMissing(0))
        forecasts.put(Column::ofTexts("made", Strings(count, made)));
    for (const char* name : {"low", "high", "actual"})
        if (!forecasts.find(name))
            forecasts.put(Column::ofNumbers(name, Numbers(count, missing)));
    const Numbers values = forecasts.numbers("forecast");
    const Numbers highs = forecasts.numbers("high");
    const double ratio = errorPerHalfWidth(run);
    forecasts.put(Column::ofNumbers(
        "expected_error", transformed(allRows(count), [&](int row) { return ratio * (highs[row] - values[row]); })));
    if (isEmpty()) {
        rows_ = forecasts;
        return;
    }
    const std::string when = forecasts.column("made").text(0);
    const Column& earlier = rows_.column("made");
    rows_ = Table::stacked(
        {rows_.without(rowsWhere(earlier.size(), [&](int row) { return earlier.text(row) == when; })), forecasts});
}

std::string TrackRecord::since() const {
    return std::ranges::min(rows_.column("time").categories().levels);
}

void TrackRecord::observe(const Table& observed) {
    const Column& observedTimes = observed.column("time");
    const Column& observedKeys = observed.columns().at(1);
    if (isEmpty() || !rows_.find(observedKeys.name()))
        return;
    std::map<std::pair<std::string, std::string>, double> values;
    for (int row = 0; row < observed.rowCount(); ++row)
        values[{observedTimes.text(row), observedKeys.text(row)}] = observed.column("actual").numbers()[row];

    // A market's forecast of "next" is of the period that came after the last one that it knew.
    const Strings periods = observedTimes.categories().levels;
    const auto timeOf = [&](int row) {
        const std::string time = rows_.column("time").text(row);
        const int made = time == "next" ? findName(periods, rows_.column("made").text(row)) : -1;
        return made >= 0 && made + 1 < std::ssize(periods) ? periods[made + 1] : time;
    };
    const Strings times = transformed(allRows(rows_.rowCount()), timeOf);
    const Column keys = rows_.column(observedKeys.name());
    Numbers actual = rows_.numbers("actual");
    for (int row = 0; row < rows_.rowCount(); ++row)
        if (const auto found = values.find({times[row], keys.text(row)}); found != values.end())
            actual[row] = found->second;
    rows_.put(Column::ofTexts("time", times));
    rows_.put(Column::ofNumbers("actual", actual));
}

void TrackRecord::addViews(Result& result) const {
    if (isEmpty())
        return;
    const Table all = inOrder(rows_);
    const Numbers actual = all.numbers("actual");
    const Numbers forecasts = all.numbers("forecast");
    const Rows open = rowsWhere(all.rowCount(), [&](int row) { return std::isnan(actual[row] + forecasts[row]); });
    if (!open.empty() && !result.models.empty())
        result.tables.push_back({.id = openId, .table = all.select(open)});
    const Table checked = all.without(open);
    result.tables.push_back({.id = checkedId, .table = checked});
    if (checked.rowCount() > 0)
        addTrackViews(checked, result);
}

} // namespace wayfold
