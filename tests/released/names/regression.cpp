#include "engine/prepare/regression_data.h"
#include "engine/studies/regression/intervals.h"
#include "engine/studies/regression/regression_fitting.h"
#include "engine/studies/regression/regression_report.h"
#include "engine/studies/regression/regression_split.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming {

void use(RegressionData& it) {
    holds<Dataset>(it.data);
    holds<Table>(it.ids);
    holds<Numbers>(it.times);
    holds<Numbers>(it.groupTimes);
    holds<Categories>(it.segments);
    gives<RegressionData>({it.data, it.ids, it.times, it.groupTimes, it.segments});
}

void use(IntervalOptions& it) {
    gives<IntervalOptions::Width>(IntervalOptions::Width::Adaptive);
    gives<IntervalOptions::Width>(IntervalOptions::Width::Constant);
    holds<double>(it.level);
    holds<IntervalOptions::Width>(it.width);
    it.describe(some<Binder>());
    gives<IntervalOptions>({it.level, it.width});
}

void use(RegressionRun& it) {
    gives<RegressionRun>(
        RegressionRun(some<const RegressionData>(), some<const ScoreBook>(), some<std::string>(), some<std::string>()));
    holds<const RegressionData>(it.prepared);
    holds<const ScoreBook>(it.book);
    holds<std::string>(it.target);
    holds<std::string>(it.segment);
    holds<Strings>(it.models);
    holds<Rows>(it.judged);
    gives<Dataset>(std::as_const(it).data());
    gives<Vector>(std::as_const(it).predict(some<const std::string>(), some<const Dataset>(), some<const Progress>()));
    gives<Figure>(std::as_const(it).byModel(some<std::string>(), some<std::string>(),
                                            some<const std::function<Figure(const Contender&)>>()));
}

void use(RegressionSplit& it) {
    gives<RegressionSplit::By>(RegressionSplit::By::Journey);
    gives<RegressionSplit::By>(RegressionSplit::By::Time);
    gives<RegressionSplit::By>(RegressionSplit::By::Row);
    holds<RegressionSplit::By>(it.by);
    holds<double>(it.validation);
    holds<double>(it.test);
    holds<int>(it.repeats);
    holds<std::string>(it.validationFrom);
    holds<std::string>(it.testFrom);
    it.describe(some<Binder>());
    gives<RegressionSplit>({it.by, it.validation, it.test, it.repeats, it.validationFrom, it.testFrom});
}

void useRegressionFunctions() {
    gives<Strings>(inputColumnsOf(some<const Table>(), some<const DelaySpec>()));
    gives<RegressionData>(prepareTable(some<const Table>(), some<const DelaySpec>(), some<const Strings>(),
                                       some<const DataOptions>(), some<Health>()));
    sizeIntervals(some<const Dataset>(), some<const std::vector<Fold>>(), some<const IntervalOptions>(),
                  some<std::uint64_t>(), some<const RunContext>(), some<std::vector<Contenders>>());
    gives<std::vector<Contenders>>(fitWithIntervals(some<const Study>(), some<const Lineup>(), some<const Dataset>(),
                                                    some<const std::vector<Fold>>(), some<const RunContext>(),
                                                    some<Result>()));
    addEnsembleViews(some<const RegressionRun>(), some<Result>());
    addErrorFigures(some<const RegressionRun>(), some<Result>());
    addScatterFigure(some<const RegressionRun>(), some<Result>());
    addImportance(some<const RegressionRun>(), some<const RunContext>(), some<Result>());
    addClosingViews(some<const RegressionRun>(), some<Result>());
    gives<Parameters>(timeSplitParameters());
    gives<Split>(splitInTime(some<const Numbers>(), some<const RegressionSplit>()));
    gives<std::string>(describePeriods(some<const Numbers>(), some<const Split>()));
    gives<std::vector<Fold>>(
        foldsOf(some<const RegressionData>(), some<const RegressionSplit>(), some<std::uint64_t>()));
}

} // namespace wayfold::naming
