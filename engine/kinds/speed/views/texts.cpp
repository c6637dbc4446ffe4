#include "engine/kinds/speed/views.h"

#include "engine/core/dates.h"
#include "engine/forecast/backtests.h"
#include "engine/views/verdict.h"

#include <algorithm>

namespace wayfold {

void addSpeedTexts(const SpeedPlan& plan, const ScoreBook& book, Result& result) {
    const auto flagged =
        std::count_if(plan.faults.begin(), plan.faults.end(), [](const std::string& fault) { return !fault.empty(); });
    result.facts.insert(result.facts.end(), {{"stations", tr("Stations"), 1.0 * plan.detectors.size()},
                                             {"stations_flagged", tr("Stations flagged"), static_cast<double>(flagged)},
                                             {"steps", tr("Steps"), 1.0 * plan.detectors.steps()}});
    addSplitFacts(plan.folds.front().split, result);
    Units units = Units::ofDays(plan.prepared.times);
    units.ofErrors = plan.spec.unit;
    addVerdict(book, "rmse", result, units);
    const Strings& targets = plan.prepared.segments.levels;
    const double minutes = plan.spec.horizon * plan.detectors.step / secondsPerMinute;
    Sentences sentences = {
        (targets.size() == 1
             ? tr("The study forecasts the speed at station %1, %2 minutes ahead.").arg(targets.front(), minutes)
             : tr("The study forecasts the speeds at %1 stations, %2 minutes ahead.").arg(targets.size(), minutes))};
    if (plan.spec.horizons().areSeveral())
        sentences.push_back(tr("Scores are pooled over the horizons of %1 steps.")
                                .arg(Value::listOf(plan.spec.horizons().all()).text()));
    sentences.push_back(describePeriods(plan.prepared.times, plan.folds.front().split));
    sentences.push_back(describeLineup(result.models));
    if (!plan.spec.inputs.empty())
        sentences.push_back(tr("Each search sees the inputs in its name. It fits on growing samples of the training "
                               "rows, and ranks its models on the validation rows."));
    result.method = sentences.joined(" ");
}

} // namespace wayfold
