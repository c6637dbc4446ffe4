#include "engine/kinds/choice/views/share_sums.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr std::size_t mostClasses = 12;

/// Many numbers are cut into fifths, and of many labels the rarest are put together.
Categories classesOf(const Column& column) {
    const Column shown = column.asShown();
    Categories cells = shown.categories();
    if (shown.isNumber() && cells.levels.size() > mostClasses) {
        const MapLayer fifths = MapLayer::ofNumbers({}, {}, shown.numbers());
        return {transformed(shown.numbers(), [&](double value) { return fifths.classOf(value, Breaks::Quantile); }),
                fifths.classLabels(Breaks::Quantile)};
    }
    Numbers ranks(cells.levels.size());
    for (int row = 0; row < shown.size(); ++row)
        if (const int code = cells.codes[row]; code >= 0)
            ranks[code] = shown.isNumber() ? shown.numbers()[row] : ranks[code] - 1;
    Rows order = risingOrder(ranks);
    Rows places(order.size(), mostClasses - 1);
    order.resize(order.size() > mostClasses ? mostClasses - 1 : order.size());
    for (int place = 0; const int code : order)
        places[code] = place++;
    Strings levels = pick(cells.levels, order);
    if (order.size() < places.size())
        levels.push_back(tr("others"));
    return {transformed(cells.codes, [&](int code) { return code < 0 ? -1 : places[code]; }), levels};
}

/// Those that the study names, or else the first few that its traits are.
Strings columnsToCompare(const ChoicePlan& plan) {
    constexpr std::size_t mostTraits = 6;
    Strings columns = plan.comparison.by;
    for (const Trait& trait : plan.spec.traits)
        if (plan.comparison.by.empty() && columns.size() < mostTraits && plan.choices.source.find(trait.value) &&
            trait.value != plan.spec.roles.distance)
            columns.push_back(trait.value);
    return columns;
}

std::string summaryOfGaps(const ShareSums& sums, const Strings& classes, const Strings& alternatives,
                          const std::string& column) {
    constexpr double fewestChoices = 30;
    const Matrix gaps = ((sums.modelled - sums.observed).array().colwise() *
                         (sums.choices.array() >= fewestChoices).select(sums.weights.array().inverse(), 0))
                            .abs();
    Index group = 0;
    Index j = 0;
    if (gaps.maxCoeff(&group, &j) < 0.005)
        return tr(
            "In every class of at least 30 choices, the modelled shares are within half a point of those observed.");
    const auto percent = [&](const Matrix& trips) {
        return formatNumber(100 * trips(group, j) / sums.weights[group], 1);
    };
    return tr("The largest gap is for %1 where “%2” is %3: %4% modelled against %5% observed.")
        .arg(alternatives[j], column, classes[group], percent(sums.modelled), percent(sums.observed));
}

} // namespace

void addSharesByColumn(const ChoiceRun& run, Result& result) {
    const Strings& alternatives = run.plan.data().choice.alternatives;
    const Rows shown = run.plan.shownAlternatives();
    const std::string& model = result.recommended;
    Figure figure{.id = "shares_by_column",
                  .title = tr("Shares by group"),
                  .selectors = {{tr("Column")}},
                  .question = Question::WhereAndWhen};
    ResultTableBuilder table(
        {{"column"}, {"value"}, {"choices"}, {"alternative"}, {"observed_share"}, {"modelled_share"}});
    for (const std::string& column : columnsToCompare(run.plan)) {
        const Categories classes = classesOf(run.plan.choices.source.column(column));
        const auto count = static_cast<int>(classes.levels.size());
        if (count == 0)
            continue;
        const ShareSums sums(run, model, classes.codes, count);
        Figure variant{.title = figure.title,
                       .caption = say(tr("Observed shares and those of %1, on all rows."), quotedModel(model)),
                       .columns = alternatives.size() <= 4 && alternatives.size() != 3 ? 2 : 3,
                       .summary = summaryOfGaps(sums, classes.levels, alternatives, column)};
        for (Index j = 0; j < std::ssize(alternatives); ++j) {
            const Vector observed = sums.observed.col(j).cwiseQuotient(sums.weights);
            const Vector modelled = sums.modelled.col(j).cwiseQuotient(sums.weights);
            const Numbers places = transformed(allRows(count), [](int place) { return place + 1.0; });
            if (std::ranges::binary_search(shown, j))
                variant.panels.push_back(
                    {alternatives[j],
                     {tr("Share (%)"), 0},
                     {.title = column, .categories = classes.levels},
                     {{tr("Observed"), inkColour, Series::Style::Bars, toNumbers(100 * observed), places},
                      {asModel(model), result.model(model).colour, Series::Style::Bars, toNumbers(100 * modelled),
                       places}}});
            for (int group = 0; group < count; ++group)
                table.add({column, classes.levels[group], sums.weights[group], alternatives[j], observed[group],
                           modelled[group]});
        }
        figure.selectors.front().options.push_back(column);
        figure.variants.push_back(std::move(variant));
    }
    if (figure.variants.empty())
        return;
    result.figures.push_back(std::move(figure));
    result.tables.push_back({.id = "shares_by_column", .table = table.finish({}, {}, {}).table});
}

} // namespace wayfold
