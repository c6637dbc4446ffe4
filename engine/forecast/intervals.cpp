#include "engine/forecast/intervals.h"

#include "engine/core/hash.h"
#include "engine/evaluate/conformal.h"
#include "engine/learn/block_predictions.h"
#include "engine/learn/registry.h"
#include "engine/learn/regress/regressor.h"

namespace wayfold {
namespace {

/// Between up to five equally large classes of the validation rows' `difficulties`.
Numbers cutsBetweenClasses(const Numbers& difficulties, double level) {
    constexpr double missesInAClass = 30; // Enough to place its quantile.
    const int count =
        std::clamp(static_cast<int>(static_cast<double>(difficulties.size()) * (1 - level) / missesInAClass), 1, 5);
    const Numbers rising = sorted(difficulties);
    Numbers cuts;
    for (int i = 1; i < count; ++i) {
        // Ties must not leave a class nearly empty.
        const double cut = quantileOfSorted(rising, static_cast<double>(i) / count);
        const auto below = std::lower_bound(rising.begin(), rising.end(), cut);
        const auto before = cuts.empty() ? rising.begin() : std::lower_bound(rising.begin(), rising.end(), cuts.back());
        if (below - before >= std::ssize(rising) / count / 2)
            cuts.push_back(cut);
    }
    return cuts;
}

std::uint64_t seedOfIntervals(std::uint64_t studySeed, int fold) {
    return deriveSeed(studySeed, "intervals", fold);
}

/// Without the dormant rows, whose exact zeros would narrow the intervals of all quiet zones to nothing.
Split withoutDormantRows(const Dataset& data, Split split) {
    for (const int row : data.dormantRows())
        split[row] = Sample::Unused;
    return split;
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

std::size_t IntervalRule::Classes::of(double difficulty) const {
    return std::upper_bound(cuts.begin(), cuts.end(), difficulty) - cuts.begin();
}

IntervalRule::IntervalRule(const Dataset& data, const Split& split, const Contenders& models,
                           const IntervalOptions& options, const FitContext& context) {
    const Split awake = withoutDormantRows(data, split);
    if (options.width == IntervalOptions::Width::Adaptive)
        learnDifficulty(data, rowsOf(awake, Sample::Train), models, context);

    for (auto [horizon, rows] : data.rowsByHorizon()) {
        std::erase_if(rows, [&](int row) { return awake[row] != Sample::Validation; });
        const Numbers difficulty = toNumbers(difficultyOf(data.select(rows), context.progress));
        Classes& classes = byHorizon_[horizon];
        classes.cuts = cutsBetweenClasses(difficulty, options.level);
        for (const Contender& model : models) {
            std::vector<Numbers> scaledErrors(classes.cuts.size() + 1);
            if (!model.failed())
                for (std::size_t i = 0; i < rows.size(); ++i)
                    scaledErrors[classes.of(difficulty[i])].push_back(
                        std::abs(model.predictions(rows[i], 0) - data.target[rows[i]]) / difficulty[i]);
            Numbers& factors = classes.factors.emplace_back();
            for (const Numbers& errors : scaledErrors)
                factors.push_back(conformalHalfWidth(errors, options.level));
        }
    }
}

void IntervalRule::learnDifficulty(const Dataset& data, Rows training, const Contenders& models,
                                   const FitContext& context) {
    constexpr Index mostRows = 40'000;
    std::vector<const Contender*> finished = finishers(models);
    // A naive baseline errs elsewhere than a model does.
    if (const auto isBaseline = [](const Contender* one) { return one->isBaseline; };
        !std::all_of(finished.begin(), finished.end(), isBaseline))
        std::erase_if(finished, isBaseline);
    if (training.empty() || data.features.cols() == 0)
        return;
    training = pick(training, subsample(std::ssize(training), mostRows, context.seed));
    TrainingSet set = TrainingSet::of(data, training, {});
    set.data.parts.clear();
    // The median error of all models, since some memorise their training rows. The root tames the largest errors.
    Numbers errors(finished.size());
    for (Index i = 0; i < set.fitRows; ++i) {
        for (std::size_t m = 0; m < finished.size(); ++m)
            errors[m] = std::abs(finished[m]->predictions(training[i], 0) - data.target[training[i]]);
        set.data.target[i] = std::sqrt(median(errors));
    }
    typicalRoot_ = set.data.target.mean();
    if (!(typicalRoot_ > 0))
        return;
    const Settings trees = Value::map({{"target", "value"},
                                       {"trees", 50},
                                       {"learning_rate", 0.15},
                                       {"max_depth", 5},
                                       {"min_leaf", 100},
                                       {"subsample", 0.5}});
    trees_ = findLearner(Task::Regression, "gradient_boosting").fit(set, trees, context);
}

Vector IntervalRule::difficultyOf(const Dataset& data, const Progress& progress, int threads) const {
    if (!trees_)
        return Vector::Ones(data.rows());
    const Vector roots = predictInBlocks(*trees_, data, JobPool(threads), progress);
    return (roots.array() / typicalRoot_).max(0.2).square();
}

Vector IntervalRule::halfWidthsOf(std::size_t model, const Dataset& data, const Vector& difficulty) const {
    Vector halfWidths(data.rows());
    for (Index row = 0; row < data.rows(); ++row) {
        const auto own = byHorizon_.lower_bound(data.series.ahead.empty() ? 0 : data.series.ahead[row]);
        const Classes& classes = own == byHorizon_.end() ? byHorizon_.rbegin()->second : own->second;
        halfWidths[row] = difficulty[row] * classes.factors[model][classes.of(difficulty[row])];
    }
    for (const int row : data.dormantRows())
        halfWidths[row] = 0;
    return halfWidths;
}

std::shared_ptr<const IntervalRule> intervalRuleOf(const Study& study, const Dataset& data, const Fold& fold,
                                                   const Contenders& models, const Progress& progress) {
    if (!models.empty() && models.front().intervalRule)
        return models.front().intervalRule;
    return std::make_shared<const IntervalRule>(data, fold.split, models, study.section<IntervalOptions>("intervals"),
                                                FitContext{seedOfIntervals(study.seed(), 0), 1, progress});
}

void sizeIntervals(const Dataset& data, const std::vector<Fold>& folds, const IntervalOptions& options,
                   std::uint64_t seed, const RunContext& context, std::vector<Contenders>& byFold) {
    context.progress.report(tr("Sizing the intervals"), 0);
    context.pool.run(static_cast<int>(folds.size()), [&](int fold) {
        Contenders& models = byFold[fold];
        const auto rule = std::make_shared<const IntervalRule>(
            data, folds[fold].split, models, options, FitContext{seedOfIntervals(seed, fold), 1, context.progress});
        const Vector difficulty =
            rule->difficultyOf(data, context.progress, context.pool.innerThreads(static_cast<int>(folds.size())));
        for (std::size_t m = 0; m < models.size(); ++m) {
            models[m].intervalRule = rule;
            if (!models[m].failed())
                models[m].halfWidths = rule->halfWidthsOf(m, data, difficulty);
        }
    });
}

ScoreBook scoreWithIntervals(const Study& study, const RegressionData& prepared, const FitPlan& fits,
                             std::vector<Contenders>& byFold, std::vector<Segment> segments,
                             const RunContext& context) {
    const auto options = study.section<IntervalOptions>("intervals");
    sizeIntervals(fits.data, fits.folds, options, study.seed(), context.part(fits.progressAfter, fits.progressAfter),
                  byFold);
    for (std::size_t fold = 0; fold < fits.folds.size(); ++fold)
        if (followsErrors(options, prepared, fits.folds[fold]))
            followErrors(prepared, fits.folds[fold], options.level, byFold[fold]);
    return {fits.data, fits.folds, byFold, std::move(segments), context.pool};
}

} // namespace wayfold
