#include "engine/studies/figure.h"

#include "engine/table/table_builder.h"

namespace wayfold {
namespace {

Value positionOn(const Axis& axis, double value) {
    return axis.categories.empty() ? Value(value) : Value(axis.categories.at(static_cast<std::size_t>(value) - 1));
}

} // namespace

Table Figure::toTable() const {
    TableBuilder table({"panel", "series", "x", "y", "low", "high"});
    for (const Panel& panel : panels) {
        const std::string& name = panel.title.empty() ? panel.y.title : panel.title;
        for (const Series& series : panel.series) {
            const bool bins = series.style == Series::Style::Histogram;
            const auto at = [](const Numbers& values, std::size_t i) { return values.empty() ? missing : values[i]; };
            for (std::size_t i = 0; i < series.y.size(); ++i)
                table.add({name, series.name, positionOn(panel.x, series.x[i]), series.y[i],
                           bins ? series.x[i] : at(series.low, i), bins ? series.x[i + 1] : at(series.high, i)});
        }
    }
    return table.finish();
}

} // namespace wayfold
