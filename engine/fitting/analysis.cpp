#include "engine/fitting/analysis.h"

#include "engine/fitting/stages.h"
#include "engine/fitting/time_estimate.h"

namespace wayfold {

void runAnalysis(const Analysis& analysis, const Study& study, const StudyData& data, const RunContext& context,
                 Result& result) {
    analysis.checkTrust(study, context);
    const std::unique_ptr<PlannedRun> planned =
        timedPlan(result, [&] { return analysis.plan(study, data, result.health, context.progress); });
    endStage("prepare", context, result);
    std::vector<Contenders> byFold;
    if (const std::optional<FitPlan> fits = planned->fits()) {
        context.progress.report(
            tr("Expected time: %1").arg(roughDuration(expectedSeconds(*fits, context.pool.threads()))), 0.02);
        RunContext fitting = context.part(0.02, fits->progressAfter);
        fitting.rankedBy = fits->rankedBy;
        byFold = fitLineup(fits->lineup, fits->data, fits->folds, study.seed(), fitting);
        recordFits(byFold, result);
        endStage("fit", context, result);
        context.progress.report(tr("Scoring"), fits->progressAfter);
    }
    planned->report(study, std::move(byFold), context.unannounced(), result);
}

ShardReport runShardOfAnalysis(const Analysis& analysis, const Study& study, const StudyData& data,
                               const RunContext& context, Health& health) {
    analysis.checkTrust(study, context);
    const std::unique_ptr<PlannedRun> planned = analysis.plan(study, data, health, context.progress);
    refuseErrors(health);
    const std::optional<FitPlan> fits = planned->fits();
    return fits ? fitShard(fits->lineup, fits->data, fits->folds, study.seed(), context) : ShardReport();
}

} // namespace wayfold
