#pragma once

#include "engine/fitting/fitting.h"
#include "engine/fitting/prospect.h"
#include "engine/study/study_tables.h"

#include <optional>

namespace wayfold {

/// The fits that a run asks for.
struct FitPlan {
    const Lineup& lineup;
    const Dataset& data;
    const std::vector<Fold>& folds;
    /// How much of the run is done once they are, from 0 to 1.
    double progressAfter = 0.95;
    /// The id of the metric that ranks the models while the run goes on.
    std::string rankedBy;
};

/// All that is settled before a study fits, and what is made of the fits afterwards.
class PlannedRun {
public:
    virtual ~PlannedRun() = default;

    virtual Prospect prospect() const = 0;
    /// Nothing for a run that only describes its data.
    virtual std::optional<FitPlan> fits() const = 0;
    /// Adds the scores, tables, figures and texts. `result` has the fitted models already.
    virtual void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                        Result& result) const = 0;
};

/// How a kind of study gets from its tables to its results.
struct Analysis {
    /// Does all that a run does before it fits. May give null when the rows have errors, which are then in `health`.
    std::unique_ptr<PlannedRun> (*plan)(const Study& study, const StudyData& data, Health& health,
                                        const Progress& progress);
    /// Ids and predictions for the `fresh` data, by the models of a run on the `known` data.
    Table (*predict)(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                     const Progress& progress);
    /// Throws InputError when the study would run code that the user has not agreed to.
    void (*checkTrust)(const Study& study, const RunContext& context) = [](const Study&, const RunContext&) {};
};

/// Plans, fits and reports.
void runAnalysis(const Analysis& analysis, const Study& study, const StudyData& data, const RunContext& context,
                 Result& result);
/// Plans, and fits `context.shard`'s share.
ShardReport runShardOfAnalysis(const Analysis& analysis, const Study& study, const StudyData& data,
                               const RunContext& context, Health& health);

} // namespace wayfold
