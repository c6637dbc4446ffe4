#include "engine/kinds/choice/views/choice_map.h"
#include "engine/zone_maps/clusters.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Three classes of the trips by distance, or one without a distance.
struct DistanceClasses {
    explicit DistanceClasses(const ChoicePlan& plan) : ofRow(plan.data().rows(), 0), labels({tr("all trips")}) {
        if (!plan.deciles)
            return;
        constexpr int lastShort = 3;
        constexpr int lastMedium = 7;
        labels = {tr("short trips"), tr("medium trips"), tr("long trips")};
        ofRow = transformed(plan.segments, [](int segment) {
            return segment <= lastShort ? 0 : segment <= lastMedium ? 1 : 2;
        });
    }

    Rows ofRow;
    Strings labels;
};

/// Named after the alternative whose share is furthest off.
ClusterPattern patternOfResiduals(const Rows& members, const Map& map) {
    Figure heatmap = map.heatmapOf(members);
    const Panel& panel = heatmap.panels.front();
    const Matrix cells =
        toVector(panel.heatmap.values).reshaped(std::ssize(panel.x.categories), std::ssize(panel.y.categories));
    const Vector gaps = cells.colwise().sum();
    Index j = 0;
    Index distance = 0;
    gaps.cwiseAbs().maxCoeff(&j);
    cells.col(j).cwiseAbs().maxCoeff(&distance);
    const std::string& alternative = panel.y.categories[j];
    const std::string name = (gaps[j] > 0 ? tr("More %1 than modelled") : tr("Less %1 than modelled")).arg(alternative);
    Index opposite = 0;
    (gaps * gaps[j]).minCoeff(&opposite);
    const std::string longName = (gaps[j] > 0 ? tr("More %1 on %2, less %3") : tr("Less %1 on %2, more %3"))
                                     .arg(alternative, panel.x.categories[distance], panel.y.categories[opposite]);
    const std::string bias = (gaps[j] > 0 ? tr("In its zones, the share of %1 is %2 points above the model's.")
                                          : tr("In its zones, the share of %1 is %2 points below the model's."))
                                 .arg(alternative, formatNumber(std::abs(gaps[j]), 1));
    return {name, longName, bias, gaps[j], heatmap};
}

} // namespace

void addResidualClusters(const ChoiceRun& run, const Rows& origins, const RunContext& context, Map& map,
                         Result& result) {
    const Strings& alternatives = run.plan.data().choice.alternatives;
    const DistanceClasses distances(run.plan);
    const auto width = static_cast<int>(distances.labels.size());
    const Rows cells = transformed(allRows(std::ssize(origins)), [&](int row) {
        return origins[row] < 0 ? -1 : origins[row] * width + distances.ofRow[row];
    });
    const ShareSums byZone(run, result.recommended, origins, map.size());
    const ShareSums byCell(run, result.recommended, cells, map.size() * width);
    const Matrix residuals = byCell.observed - byCell.modelled;

    map.heatmapAxes = {.x = {.categories = distances.labels},
                       .y = {.categories = alternatives},
                       .heatmap = {.title = tr("Observed − modelled (points)"), .isSigned = true}};
    map.heatmaps.resize(map.size());
    for (const int zone :
         rowsWhere(map.size(), [&](int i) { return byZone.choices[i] >= fewestChoicesInAZone - 1e-9; }))
        map.heatmaps[zone] =
            toNumbers(Matrix(residuals.middleRows(Index{zone} * width, width)).reshaped() * 100 / byZone.weights[zone]);

    constexpr int mostClusters = 6;
    const Rows zones = zonesWithHeatmaps(map);
    Matrix features(zones.size() < ClusterTask::fewestZones ? 0 : zones.size(), width * alternatives.size());
    for (Index i = 0; i < features.rows(); ++i)
        features.row(i) = toVector(map.heatmaps[zones[i]]);
    addClusters(
        {.system = *run.plan.zones,
         .mostClusters = mostClusters,
         .zones = zones,
         .features = features,
         .patternOf = [&](const Rows& members) { return patternOfResiduals(members, map); },
         .biasHeading = tr("Largest gap (points)"),
         .heatmapCaption = tr("Observed minus modelled trips by alternative and distance, in percent of all trips from "
                              "a zone, averaged over the cluster. Short and long trips are the outer three tenths.")},
        context, map, result);
}

} // namespace wayfold
