#include "engine/regression/intervals.h"

#include "engine/core/hash.h"
#include "engine/evaluate/conformal.h"
#include "engine/learn/registry.h"
#include "engine/learn/regress/regressor.h"

namespace wayfold {
namespace {

/// For every row, a positive number in proportion to the error that can be expected of it.
Vector difficultyOf(const Dataset& data, const Split& split, const Contenders& models, const FitContext& context) {
    constexpr Index mostRows = 40'000;
    std::vector<const Contender*> finished = finishers(models);
    // A naive baseline errs elsewhere than a model does.
    if (const auto isBaseline = [](const Contender* one) { return one->isBaseline; };
        !std::all_of(finished.begin(), finished.end(), isBaseline))
        std::erase_if(finished, isBaseline);
    Rows rows = rowsOf(split, Sample::Train);
    if (rows.empty())
        return Vector::Ones(data.rows());
    rows = pick(rows, subsample(std::ssize(rows), mostRows, context.seed));
    TrainingSet set = TrainingSet::of(data, rows, {});
    set.data.parts.clear();
    // The median error of all models, since some memorise their training rows. The root tames the largest errors.
    Numbers errors(finished.size());
    for (Index i = 0; i < set.fitRows; ++i) {
        for (std::size_t m = 0; m < finished.size(); ++m)
            errors[m] = std::abs(finished[m]->predictions(rows[i], 0) - data.target[rows[i]]);
        set.data.target[i] = std::sqrt(median(errors));
    }
    const double typical = set.data.target.mean();
    if (!(typical > 0) || data.features.cols() == 0)
        return Vector::Ones(data.rows());
    const Settings trees = Value::map({{"target", "value"},
                                       {"trees", 50},
                                       {"learning_rate", 0.15},
                                       {"max_depth", 5},
                                       {"min_leaf", 100},
                                       {"subsample", 0.5}});
    const Matrix roots =
        findLearner(Task::Regression, "gradient_boosting").fit(set, trees, context)->predict(data, context.progress);
    return (roots.array() / typical).max(0.2).square();
}

/// For every row, which of up to five equally large classes of the validation rows its difficulty falls into.
std::vector<int> classesOf(const Vector& difficulty, const Rows& validation, double level) {
    constexpr double missesInAClass = 30; // Enough to place its quantile.
    const int count =
        std::clamp(static_cast<int>(static_cast<double>(validation.size()) * (1 - level) / missesInAClass), 1, 5);
    const Numbers rising = sorted(toNumbers(pickRows(difficulty, validation)));
    Numbers cuts;
    for (int i = 1; i < count; ++i) {
        // Ties must not leave a class nearly empty.
        const double cut = quantileOfSorted(rising, static_cast<double>(i) / count);
        const auto below = std::lower_bound(rising.begin(), rising.end(), cut);
        const auto before = cuts.empty() ? rising.begin() : std::lower_bound(rising.begin(), rising.end(), cuts.back());
        if (below - before >= std::ssize(rising) / count / 2)
            cuts.push_back(cut);
    }
    std::vector<int> classes;
    for (const double value : difficulty)
        classes.push_back(static_cast<int>(std::upper_bound(cuts.begin(), cuts.end(), value) - cuts.begin()));
    return classes;
}

} // namespace

void IntervalOptions::describe(Binder& binder) {
    binder
        .add("level", level, tr("Coverage aimed at"),
             tr("The share of actual values that a prediction interval should hold."))
        .range(0.5, 0.999);
    binder.add("width", width, tr("Width"), tr("Adaptive intervals are wider where errors tend to be larger."),
               {{"adaptive", tr("Adaptive")}, {"constant", tr("The same for all rows")}});
    binder
        .add("follow", follow, tr("Follow recent errors"),
             tr("In a split by time, the intervals of each test day are resized by the errors of the two weeks before "
                "it."))
        .formerly(false);
}

void sizeIntervals(const Dataset& data, const std::vector<Fold>& folds, const IntervalOptions& options,
                   std::uint64_t seed, const RunContext& context, std::vector<Contenders>& byFold) {
    context.progress.report(tr("Sizing the intervals"), 0);
    // Their exact zeros would narrow the intervals of all quiet zones to nothing.
    const Rows dormant = data.dormantRows();
    context.pool.run(static_cast<int>(folds.size()), [&](int fold) {
        Split split = folds[fold].split;
        for (const int row : dormant)
            split[row] = Sample::Unused;
        const Rows rows = rowsOf(split, Sample::Validation);
        const Vector difficulty =
            options.width == IntervalOptions::Width::Constant
                ? Vector::Ones(data.rows())
                : difficultyOf(data, split, byFold[fold], {deriveSeed(seed, "intervals", fold), 1, context.progress});
        const std::vector<int> classes = classesOf(difficulty, rows, options.level);
        for (Contender& model : byFold[fold]) {
            if (model.failed())
                continue;
            const Vector scaled = (model.predictions - data.target).cwiseAbs().cwiseQuotient(difficulty);
            std::vector<Numbers> ofClass(*std::max_element(classes.begin(), classes.end()) + 1);
            for (const int row : rows)
                ofClass[classes[row]].push_back(scaled[row]);
            Numbers factors;
            for (const Numbers& errors : ofClass)
                factors.push_back(conformalHalfWidth(errors, options.level));
            model.halfWidths = difficulty.cwiseProduct(toVector(pick(factors, classes)));
            for (const int row : dormant)
                model.halfWidths[row] = 0;
        }
    });
}

} // namespace wayfold
