#include "engine/result/figure.h"

#include "engine/table/table_builder.h"

namespace wayfold {
namespace {

/// On an axis of categories, the last one that the value has reached.
Value positionOn(const Axis& axis, double value) {
    if (axis.categories.empty())
        return value;
    const bool isOnAxis = value >= 1 && value < static_cast<double>(axis.categories.size()) + 1;
    return isOnAxis ? Value(axis.categories[static_cast<std::size_t>(value) - 1]) : Value();
}

void addRows(TableBuilder& table, const Panel& panel, const std::string& name) {
    for (const Series& series : panel.series) {
        const bool bins = series.style == Series::Style::Histogram;
        const auto at = [](const Numbers& values, std::size_t i) { return values.empty() ? missing : values[i]; };
        for (std::size_t i = 0; i < series.y.size(); ++i)
            table.add({name, series.labels.empty() ? series.name : series.labels[i], positionOn(panel.x, series.x[i]),
                       positionOn(panel.y, series.y[i]), bins ? series.x[i] : at(series.low, i),
                       bins ? series.x[i + 1] : at(series.high, i)});
    }
    const std::size_t width = panel.x.categories.size();
    for (std::size_t cell = 0; cell < panel.heatmap.values.size(); ++cell)
        table.add({name,
                   panel.y.categories[cell / width],
                   panel.x.categories[cell % width],
                   panel.heatmap.values[cell],
                   {},
                   {}});
    for (std::size_t m = 0; m < panel.ranks.names.size(); ++m)
        table.add({name, panel.ranks.names[m], panel.ranks.meanRanks[m], {}, {}, {}});
}

} // namespace

const Figure& Figure::variant(int index) const {
    return variants.empty() ? *this : variants.at(index < 0 ? firstVariant : index);
}

int Figure::variantAt(const std::vector<int>& choices) const {
    int index = 0;
    for (std::size_t s = 0; s < selectors.size(); ++s)
        index = index * static_cast<int>(selectors[s].options.size()) + choices[s];
    return index;
}

std::vector<int> Figure::choicesOf(int index) const {
    index = index < 0 ? firstVariant : index;
    std::vector<int> choices(selectors.size());
    for (std::size_t s = selectors.size(); s-- > 0; index /= static_cast<int>(selectors[s].options.size()))
        choices[s] = index % static_cast<int>(selectors[s].options.size());
    return choices;
}

Table Figure::toTable() const {
    TableBuilder table({"panel", "series", "x", "y", "low", "high"});
    for (int index = 0; index < std::max<std::ptrdiff_t>(1, std::ssize(variants)); ++index) {
        Strings picked;
        for (const int choice : choicesOf(index))
            picked.push_back(selectors[picked.size()].options[choice]);
        for (const Panel& panel : variant(index).panels) {
            Strings name = picked;
            if (!panel.title.empty() || name.empty())
                name.push_back(panel.title.empty() ? panel.y.title : panel.title);
            addRows(table, panel, joined(name, " / "));
        }
    }
    return table.finish();
}

} // namespace wayfold
