#include "engine/kinds/choice/views/marginals.h"
#include "engine/learn/choice/terms.h"

#include <cmath>

namespace wayfold {
namespace {

/// Of the terms from `first` to `last`, which make one curve.
Series curveOf(const LogitModel& model, Index first, Index last, const Dataset& data) {
    const std::vector<UtilityTerm>& terms = model.terms();
    const Numbers values = sorted(valuesUnder(terms[first], data));
    const double low = quantileOfSorted(values, 0.01);
    const double high = quantileOfSorted(values, 0.99);
    Series series{.name = asInput(terms[first].name), .x = evenSteps(low, high, 41)};
    for (Index k = first; k < last; ++k)
        if (terms[k].to > low && terms[k].to < high)
            series.x.push_back(terms[k].to);
    series.x = sorted(series.x);
    const Index count = last - first + 1;
    for (const double x : series.x) {
        Vector rises(count);
        for (Index k = 0; k < count; ++k)
            rises[k] = termAt(terms[first + k], x) - termAt(terms[first + k], quantileOfSorted(values, 0.5));
        const double utility = series.y.emplace_back(rises.dot(model.coefficients().segment(first, count)));
        const double margin =
            1.96 * std::sqrt(std::abs(rises.dot(model.covariance().block(first, first, count, count) * rises)));
        series.low.push_back(utility - margin);
        series.high.push_back(utility + margin);
    }
    return series;
}

/// One for each attribute or trait with a curve. An alternative has the same colour in all.
std::vector<Panel> panelsOf(const LogitModel& model, const Dataset& data) {
    const std::vector<UtilityTerm>& terms = model.terms();
    std::vector<Panel> panels;
    for (Index first = 0, last = 0; first < std::ssize(terms); first = ++last) {
        const UtilityTerm& term = terms[first];
        if (!term.isFirstPiece)
            continue;
        while (!terms[last].isLastPiece)
            ++last;
        if (panels.empty() || panels.back().x.title != term.source())
            panels.push_back({.x = {asInput(term.source())}, .y = {tr("Utility")}});
        Series series = curveOf(model, first, last, data);
        const Rows owners = rowsWhere(std::ssize(term.columns), [&](int j) { return term.columns[j] >= 0; });
        if (term.by >= 0) {
            series.colour = static_cast<Colour>(panels.back().series.size());
        } else if (owners.size() == 1) {
            series.colour = owners.front();
            series.name = data.choice.alternatives[owners.front()];
        }
        panels.back().series.push_back(std::move(series));
    }
    return panels;
}

} // namespace

void addUtilityCurves(const ChoiceRun& run, Result& result) {
    Figure figure{.id = "utility_curves",
                  .title = tr("Utility curves"),
                  .selectors = {{tr("Curves")}},
                  .question = Question::Why};
    const std::string caption =
        tr("Utility against its value at the median, over the middle 98% of the data, with 95% bands from the robust "
           "errors. "
           "The bands leave out the uncertainty of slopes that a direction holds at 0, and of the penalty.");
    const auto add = [&](const Sentence& option, std::vector<Panel> panels) {
        figure.selectors.front().options.push_back(option);
        const int columns = panels.size() > 4 ? 3 : panels.size() > 1 ? 2 : 1;
        figure.variants.push_back(
            {.title = figure.title, .caption = caption, .panels = std::move(panels), .columns = columns});
    };
    for (const auto& [contender, model] : logitModelsOf(run)) {
        const std::vector<Panel> panels = panelsOf(model, run.plan.data());
        if (panels.size() > 1)
            add(asModel(contender.name), panels);
        for (const Panel& panel : panels)
            add(asModel(contender.name) + ": " + panel.x.title, {panel});
    }
    if (!figure.variants.empty())
        result.figures.push_back(std::move(figure));
}

} // namespace wayfold
