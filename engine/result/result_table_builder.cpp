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
    return transformed(headings, &ResultTableBuilder::Heading::id);
}

} // namespace

ResultTableBuilder::ResultTableBuilder(const std::vector<Heading>& headings) : rows_(idsOfHeadings(headings)) {
    for (const Heading& heading : headings)
        styles_.push_back({heading.label, heading.decimals, heading.holds});
}

Value ResultTableBuilder::cell(const Sentence& sentence) {
    sentences_.push_back(sentence);
    return sentence;
}

ResultTable ResultTableBuilder::finish(std::string id, Sentence title, Sentence caption, Question question,
                                       Place place) const {
    ResultTable table{.id = std::move(id),
                      .title = std::move(title),
                      .caption = std::move(caption),
                      .table = rows_.finish(),
                      .styles = styles_,
                      .question = question,
                      .place = place,
                      .sentences = sentences_};
    for (std::size_t c = 0; c < styles_.size(); ++c)
        if (styles_[c].decimals < 0)
            table.styles[c].decimals = decimalsFor(table.table.columns()[c].numbers());
    return table;
}

ResultTableBuilder::Heading headingOf(Meaning holds, std::string id, std::string label, int decimals) {
    return {std::move(id), std::move(label), decimals, holds};
}

ResultTableBuilder::Heading modelHeading() {
    return headingOf(Meaning::Model, "model", tr("Model"));
}

} // namespace wayfold
