#include "engine/released/fitting.h"

#include "engine/forecast/intervals.h"
#include "engine/run/recipe.h"

namespace wayfold {

Lineup Lineup::of(const Study& study) {
    return of(findRecipe(study.kind()), study);
}

std::vector<Contenders> fitWithIntervals(const Study& study, const Lineup& lineup, const Dataset& data,
                                         const std::vector<Fold>& folds, const RunContext& context, Result& result) {
    std::vector<Contenders> byFold = fitLineup(lineup, data, folds, study.seed(), context);
    sizeIntervals(data, folds, study.section<IntervalOptions>("intervals"), study.seed(), context.part(1, 1), byFold);
    recordFits(byFold, result);
    return byFold;
}

} // namespace wayfold
