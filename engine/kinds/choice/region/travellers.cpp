#include "engine/kinds/choice/region/travellers.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"
#include "engine/table/repeats.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace wayfold {
namespace {

/// One cell of the type that the survey's column has. A code may be given by its label.
Column cellLike(const Column& column, const Value& value) {
    if (!column.isNumber())
        return Column::ofTexts(column.name(), {value.text()});
    std::optional<double> number = parseNumberOrFlag(value.text());
    for (const auto& [code, label] : column.labels().values)
        if (!number && folded(label) == folded(value.text()))
            number = code;
    if (!number)
        throw InputError(tr("“%1” holds numbers, so it cannot be “%2”.").arg(column.name(), value.text()));
    return Column::ofNumbers(column.name(), {*number}).labelled(column.labels());
}

Travellers::Mix mixOf(const std::map<int, double>& weights) {
    Travellers::Mix mix;
    double total = 0;
    for (const auto& [kind, weight] : weights) {
        mix.rows.push_back(kind);
        total += mix.weights.emplace_back(weight);
    }
    for (double& weight : mix.weights)
        weight /= total;
    return mix;
}

/// By the values of the columns, those with fewest values first, so that even steps reach every part of each.
Rows inOrderOfValues(const Table& table, const Strings& columns) {
    std::vector<std::pair<std::size_t, Numbers>> keys;
    for (const std::string& name : columns) {
        const Column& column = table.column(name);
        const Categories cells = column.categories();
        Numbers& values =
            keys.emplace_back(cells.levels.size(),
                              column.isNumber() ? column.numbers() : Numbers(cells.codes.begin(), cells.codes.end()))
                .second;
        std::ranges::replace_if(values, [](double value) { return std::isnan(value); }, -infinity);
    }
    std::ranges::sort(keys, std::greater());
    Rows order = allRows(table.rowCount());
    for (const auto& [levels, values] : keys)
        std::ranges::stable_sort(order, {}, [&own = values](int row) { return own[row]; });
    return order;
}

} // namespace

Travellers::Travellers(const RegionDemand::Segment& segment, const Strings& columns, const Table& source,
                       const Dataset& survey, const Rows& origins, int zones)
    : averaged_(columns), byOrigin_(zones) {
    std::erase_if(averaged_, [&](const std::string& column) { return findName(segment.set.keys(), column) >= 0; });
    const Rows order = inOrderOfValues(source, averaged_);
    const Table ordered = source.select(order);
    const Rows kinds = averaged_.empty() ? Rows(order.size(), 0) : combinationsOf(ordered, averaged_);

    Rows firstRows;
    std::map<int, double> overall;
    std::vector<std::map<int, double>> byOrigin(zones);
    Numbers choices(zones);
    for (int i = 0; i < std::ssize(order); ++i) {
        const double weight = survey.weights[order[i]];
        if (kinds[i] == std::ssize(firstRows))
            firstRows.push_back(i);
        overall[kinds[i]] += weight;
        if (const int origin = origins[order[i]]; origin >= 0) {
            byOrigin[origin][kinds[i]] += weight;
            choices[origin] += survey.choice.areCounts ? weight : 1;
        }
    }
    overall_ = mixOf(overall);
    for (const int origin : rowsWhere(zones, [&](int zone) { return choices[zone] >= fewestChoices; }))
        byOrigin_[origin] = mixOf(byOrigin[origin]);

    for (const std::string& name : columns) {
        const int fixed = findName(segment.set.keys(), name);
        table_.put(fixed < 0 ? ordered.column(name).select(firstRows)
                             : blaming(
                                   segment.key + ".set",
                                   [&] { return cellLike(source.column(name), segment.set.items()[fixed]); })
                                   .select(Rows(firstRows.size(), 0)));
    }
}

Travellers::Mix Travellers::mixAt(int origin, int most) const {
    const Mix& all = hasOwnMix(origin) ? byOrigin_[origin] : overall_;
    if (std::ssize(all.rows) <= most)
        return all;
    // Each origin starts elsewhere, so that over the region the errors cancel.
    const double start = std::fmod(0.5 + origin * std::numbers::phi, 1.0);
    std::map<int, double> taken;
    double reached = all.weights.front();
    for (int step = 0, kind = 0; step < most; ++step) {
        while (reached < (step + start) / most && kind + 1 < std::ssize(all.rows))
            reached += all.weights[++kind];
        ++taken[all.rows[kind]];
    }
    return mixOf(taken);
}

} // namespace wayfold
