#include "engine/studies/regression/intervals.h"

#include "engine/core/hash.h"
#include "engine/evaluate/conformal.h"
#include "engine/learn/registry.h"
#include "engine/learn/regress/regressor.h"

namespace wayfold {
namespace {

/// For every row, a positive number in proportion to the error that can be expected of it.
Vector difficultyOf(const Dataset& data, const Fold& fold, const Contenders& models, const FitContext& context) {
    constexpr Index mostRows = 40'000;
    const std::vector<const Contender*> finished = finishers(models);
    Rows rows = rowsOf(fold.split, Sample::Train);
    rows = pick(rows, subsample(std::ssize(rows), mostRows, context.seed));
    TrainingSet set = TrainingSet::of(data, rows, {});
    set.data.parts.clear();
    // The median error of all models, since some memorise their training rows. The root tames the largest errors.
    Numbers errors(finished.size());
    for (Index i = 0; i < set.fitRows; ++i) {
        for (std::size_t m = 0; m < finished.size(); ++m)
            errors[m] = std::abs(finished[m]->predictions(rows[i], 0) - data.target[rows[i]]);
        set.data.target[i] = std::sqrt(quantileOfSorted(sorted(errors), 0.5));
    }
    const double typical = set.data.target.mean();
    if (!(typical > 0) || data.features.cols() == 0)
        return Vector::Ones(data.rows());
    const Settings trees =
        Value::map({{"trees", 50}, {"learning_rate", 0.15}, {"max_depth", 5}, {"min_leaf", 100}, {"subsample", 0.5}});
    const Matrix roots =
        findLearner(Task::Regression, "gradient_boosting").fit(set, trees, context)->predict(data, context.progress);
    return (roots.array() / typical).max(0.2).square();
}

} // namespace

void IntervalOptions::describe(Binder& binder) {
    binder
        .add("level", level, tr("Coverage aimed at"),
             tr("The share of actual values that a prediction interval should hold."))
        .range(0.5, 0.999);
    binder.add("width", width, tr("Width"), tr("Adaptive intervals are wider where errors tend to be larger."),
               {{"adaptive", tr("Adaptive")}, {"constant", tr("The same for all rows")}});
}

void sizeIntervals(const Dataset& data, const std::vector<Fold>& folds, const IntervalOptions& options,
                   std::uint64_t seed, const RunContext& context, std::vector<Contenders>& byFold) {
    context.progress.report(tr("Sizing the intervals"), 0);
    context.pool.run(static_cast<int>(folds.size()), [&](int fold) {
        const Rows rows = rowsOf(folds[fold].split, Sample::Validation);
        const Vector difficulty = options.width == IntervalOptions::Width::Constant
                                      ? Vector::Ones(data.rows())
                                      : difficultyOf(data, folds[fold], byFold[fold],
                                                     {deriveSeed(seed, "intervals", fold), 1, context.progress});
        for (Contender& model : byFold[fold]) {
            if (model.failed())
                continue;
            const Vector scaled = (model.predictions - data.target).cwiseAbs().cwiseQuotient(difficulty);
            model.halfWidths = difficulty * conformalHalfWidth(toNumbers(pickRows(scaled, rows)), options.level);
        }
    });
}

} // namespace wayfold
