#include "engine/kinds/speed/views.h"

#include <algorithm>

namespace wayfold {
namespace {

Series curveOf(const std::string& name, Colour colour, const Numbers& values, int first) {
    const int count = static_cast<int>(values.size());
    return {name, colour, Series::Style::LineWithPoints,
            count == 1 ? Numbers{1.0 * first} : evenSteps(first, first + count - 1, count), values};
}

/// Rings those of `positions` that the curve reaches.
void mark(const Series& curve, const std::vector<int>& positions, Series& rings) {
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
        if (std::find(positions.begin(), positions.end(), curve.x[i]) != positions.end()) {
            rings.x.push_back(curve.x[i]);
            rings.y.push_back(curve.y[i]);
        }
    }
}

Panel markedPanel(const std::string& x, const std::string& y, const Series& curve, int position) {
    Panel panel{.x = {x}, .y = {y, 0}, .series = {curve, {tr("In use"), inkColour, Series::Style::Rings}}};
    mark(curve, {position}, panel.series.back());
    return panel;
}

} // namespace

void addLagFigures(const SpeedPlan& plan, Result& result) {
    const Lags& lags = plan.inputs->lags();
    result.facts.insert(result.facts.end(), {{"delay", tr("Delay (τ)"), 1.0 * lags.delay},
                                             {"dimension", tr("Dimension (m)"), 1.0 * lags.dimension}});
    const std::string reading = lags.minimum > 0
                                    ? tr("The mutual information has its first minimum at lag %1.").arg(lags.minimum)
                                    : tr("The mutual information has no minimum up to lag %1, which suggests τ = 1.")
                                          .arg(lags.information.size() - 1);
    result.findings.push_back({Severity::Note, reading});
    result.figures.push_back(
        {.id = "mutual_information",
         .title = tr("Mutual information"),
         .caption = reading + " " + tr("The models use τ = %1.").arg(lags.delay),
         .panels = {markedPanel(tr("Lag (steps)"), tr("Mutual information (bits)"),
                                curveOf(tr("Speed"), 0, {lags.information.begin() + 1, lags.information.end()}, 1),
                                lags.delay)},
         .question = Question::Why});
    result.figures.push_back(
        {.id = "false_neighbours",
         .title = tr("False nearest neighbours"),
         .caption =
             tr("Few false neighbours mean that the lags describe the state of the traffic. The models use m = %1.")
                 .arg(lags.dimension),
         .panels = {markedPanel(tr("Dimension (m)"), tr("Share of false neighbours"),
                                curveOf(tr("Speed"), 0, lags.falseNeighbours, 1), lags.dimension)},
         .question = Question::Why});
    if (lags.exogenous.empty())
        return;
    Panel panel{.x = {tr("Lag (1 is the latest known step)")}, .y = {tr("Cross mutual information (bits)"), 0}};
    Series rings{tr("In use"), inkColour, Series::Style::Rings};
    for (const Lags::Exogenous& series : lags.exogenous) {
        const std::string name =
            series.place < 0 ? tr("Volume") : tr("Neighbour %1").arg(plan.inputs->nameOfPlace(series.place));
        mark(panel.series.emplace_back(curveOf(name, series.place + 1, series.information, 1)), series.lags, rings);
    }
    panel.series.push_back(rings);
    result.figures.push_back(
        {.id = "cross_information",
         .title = tr("Cross mutual information"),
         .caption = tr("How much each other series says about the speed to forecast, in the training period."),
         .panels = {panel},
         .question = Question::Why});
}

} // namespace wayfold
