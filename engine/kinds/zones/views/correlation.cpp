#include "engine/kinds/zones/views.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/standardiser.h"

namespace wayfold {

void addCorrelationFigure(const ZonePlan& plan, Result& result) {
    constexpr std::size_t mostZones = 70;
    const History& history = plan.history();
    const Matrix training = history.filled.topRows(history.trainingSteps);
    Rows zones = risingOrder(toNumbers(-history.levels()));
    std::erase_if(zones, [&](int zone) { return training.col(zone).minCoeff() == training.col(zone).maxCoeff(); });
    zones.resize(std::min(zones.size(), mostZones));
    if (zones.size() < 2)
        return;
    const auto byZone = pickRows<Matrix>(Standardiser::of(training).apply(training).transpose(), zones);
    const Matrix correlation = product(byZone, byZone.transpose()) / static_cast<double>(training.rows());
    // Ordered by the second eigenvector, which puts zones with like rhythms together.
    const Rows order = risingOrder(toNumbers(symmetricSpectrum(correlation).vectors.col(correlation.cols() - 2)));
    const Strings names = pick(plan.zones.names, pick(zones, order));
    Panel panel{.x = {.categories = names},
                .y = {.categories = names},
                .heatmap = {.title = tr("Correlation"), .isSigned = true}};
    Numbers ofNeighbours;
    Numbers ofOthers;
    for (const int a : order) {
        for (const int b : order) {
            const bool linked = history.graph.linked(zones[a], zones[b]);
            if (linked)
                panel.heatmap.marked.push_back(static_cast<int>(panel.heatmap.values.size()));
            panel.heatmap.values.push_back(correlation(a, b));
            if (a != b && linked)
                ofNeighbours.push_back(correlation(a, b));
            else if (a != b)
                ofOthers.push_back(correlation(a, b));
        }
    }
    std::string caption = tr("Of demand in the training steps, among the %1 busiest zones.").arg(zones.size());
    if (!ofNeighbours.empty())
        caption += " " + tr("Dots mark neighbours, whose mean correlation is %1 against %2 for other pairs.")
                             .arg(formatNumber(mean(ofNeighbours), 2), formatNumber(mean(ofOthers), 2));
    result.figures.push_back({.id = "zone_correlation",
                              .title = tr("Correlation between zones"),
                              .caption = caption,
                              .panels = {panel},
                              .question = Question::WhereAndWhen});
}

} // namespace wayfold
