#include "engine/studies/regression/regression_fitting.h"

#include "engine/studies/regression/intervals.h"

namespace wayfold {

std::vector<Contenders> fitWithIntervals(const Study& study, const Lineup& lineup, const Dataset& data,
                                         const std::vector<Fold>& folds, const RunContext& context, Result& result) {
    std::vector<Contenders> byFold = fitLineup(lineup, data, folds, study.seed(), context);
    sizeIntervals(data, folds, study.section<IntervalOptions>("intervals"), study.seed(), context.part(1, 1), byFold);
    recordFits(byFold, result);
    return byFold;
}

} // namespace wayfold
