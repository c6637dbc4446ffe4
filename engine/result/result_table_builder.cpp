#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// The same for a whole column, so that its decimal marks line up: four digits of its median size, and two of its
/// least. Negative where that takes more than six.
int decimalsFor(const Numbers& values) {
    Numbers sizes;
    for (const double value : values)
        if (std::isfinite(value) && value != 0)
            sizes.push_back(std::abs(value));
    if (std::all_of(sizes.begin(), sizes.end(), [](double size) { return size == std::trunc(size); }))
        return 0;
    const auto magnitude = [](double size) { return static_cast<int>(std::floor(std::log10(size))); };
    const int decimals =
        std::max({0, 3 - magnitude(median(sizes)), 1 - magnitude(*std::min_element(sizes.begin(), sizes.end()))});
    return decimals <= 6 ? decimals : -1;
}

Strings idsOfHeadings(const std::vector<ResultTableBuilder::Heading>& headings) {
    Strings ids;
    for (const ResultTableBuilder::Heading& heading : headings)
        ids.push_back(heading.id);
    return ids;
}

} // namespace

ResultTableBuilder::ResultTableBuilder(const std::vector<Heading>& headings) : rows_(idsOfHeadings(headings)) {
    for (const Heading& heading : headings)
        styles_.push_back({heading.label, heading.decimals});
}

ResultTable ResultTableBuilder::finish(std::string id, std::string title, std::string caption) const {
    ResultTable table{std::move(id), std::move(title), std::move(caption), rows_.finish(), styles_};
    for (std::size_t c = 0; c < styles_.size(); ++c)
        if (styles_[c].decimals < 0)
            table.styles[c].decimals = decimalsFor(table.table.columns()[c].numbers());
    return table;
}

} // namespace wayfold
