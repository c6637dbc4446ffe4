#include "engine/forecast/forecaster.h"
#include "engine/kinds/choice/kind.h"
#include "engine/table/table_builder.h"

#include <cmath>

namespace wayfold {
namespace {

/// Each alternative's share of the new choices, in percent. Its range is that of chance alone: under the model, the
/// number who choose it has the variance Σ p (1 − p).
Table checkedShares(const Result& run, const Table& predictions) {
    constexpr double normalQuantile90 = 1.6448536269514722;
    const Column& actual = predictions.column("actual");
    const Rows rows = rowsWhere(actual.size(), [&](int row) { return !actual.isMissing(row); });
    const double percent = 100.0 / static_cast<double>(rows.size());
    const std::string prefix = recommendedModelOf(run) + ":";
    TableBuilder table({"made", "time", "alternative", "forecast", "low", "high", "actual"});
    for (const Column& column : predictions.columns()) {
        if (!column.name().starts_with(prefix) || !column.isNumber())
            continue;
        const std::string alternative = column.name().substr(prefix.size());
        double expected = 0;
        double variance = 0;
        double chosen = 0;
        for (const int row : rows) {
            const double chance = column.numbers()[row];
            expected += chance;
            variance += chance * (1 - chance);
            chosen += actual.text(row) == alternative ? 1 : 0;
        }
        const double halfWidth = normalQuantile90 * std::sqrt(variance);
        table.add({{},
                   {},
                   alternative,
                   percent * expected,
                   percent * std::max(expected - halfWidth, 0.0),
                   percent * (expected + halfWidth),
                   percent * chosen});
    }
    return table.finish();
}

} // namespace

Routine choiceRoutine() {
    return {.checked = checkedShares, .unit = [](const Study& /*study*/) { return std::string("%"); }};
}

} // namespace wayfold
