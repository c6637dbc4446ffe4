#include "engine/released/series.h"

#include "engine/kinds/speed/rows.h"

namespace wayfold {

RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end) {
    const auto history = std::make_shared<History>(*shared);
    history->keys = zoneIds;
    const Horizons horizon(history->horizon);
    return zoneRowMaker(horizon).rowsOf(history, horizon.at(Step{first}, Step{end}), Progress());
}

double similarDays(const History& history, int t, int zone) {
    return UsualValue::ofSimilarDays(history, Step{t}).of(SeriesId{zone}, history.profile(t, zone));
}

std::string clusterName(int cluster) {
    return tr("Cluster %1").arg(cluster + 1);
}

double History::meanAt(const Rows& someSteps, int zone) const {
    return UsualValue(observed, {[&] { return someSteps; }}).of(SeriesId{zone}, missing);
}

RegressionData SpeedInputs::rowsOf(const Detectors& detectors, const std::function<bool(int, int)>& wanted,
                                   const Progress& progress) const {
    Aims aims = spec_.horizons().from(Step{lags_.longest() - 1}, Step{detectors.steps()});
    std::erase_if(aims, [&](const Aim& aim) { return !wanted(aim.known, aim.step); });
    return maker().rowsOf(std::make_shared<const History>(completed(detectors.history())), aims, progress);
}

} // namespace wayfold
