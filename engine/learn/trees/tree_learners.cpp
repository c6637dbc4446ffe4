#include "engine/core/hash.h"
#include "engine/core/job_pool.h"
#include "engine/learn/regress/regressor.h"
#include "engine/learn/trees/tree.h"

namespace wayfold {
namespace {

/// ŷ = offset + factor × Σ tree(x)
class TreeSum : public Regressor {
public:
    Vector predict(const Matrix& x, const Progress& progress) const override {
        if (std::ranges::all_of(trees_, &Tree::isSmall))
            return predictBySmallTrees(x, progress);
        constexpr Index rowsAtOnce = 131'072;
        Vector predictions(x.rows());
        for (Index first = 0; first < x.rows(); first += rowsAtOnce) {
            const Matrix byRow = x.middleRows(first, std::min(rowsAtOnce, x.rows() - first)).transpose();
            Vector sums = Vector::Constant(byRow.cols(), offset_);
            for (const Tree& tree : trees_) {
                progress.check();
                tree.addPredictions(byRow, factor_, sums);
            }
            predictions.segment(first, sums.size()) = sums;
        }
        return predictions;
    }

protected:
    void setTrees(std::vector<Tree> trees, double factor, double offset) {
        trees_ = std::move(trees);
        factor_ = factor;
        offset_ = offset;
        editSummary().iterations = static_cast<int>(trees_.size());
    }
    void serializeState(Archive& archive) override { archive(trees_, factor_, offset_); }

private:
    Vector predictBySmallTrees(const Matrix& x, const Progress& progress) const {
        constexpr Index cachedRows = 480;
        Vector sums = Vector::Constant(x.rows(), offset_);
        for (Index first = 0; first < x.rows(); first += cachedRows) {
            progress.check();
            const Matrix block = x.middleRows(first, std::min(cachedRows, x.rows() - first));
            for (const Tree& tree : trees_)
                tree.addPredictionsOfSmall(block, factor_, &sums[first]);
        }
        return sums;
    }

    std::vector<Tree> trees_;
    double factor_ = 1;
    double offset_ = 0;
};

Parameter& describeTrees(Binder& binder, int& trees) {
    return binder.add("trees", trees, tr("Trees"), tr("More trees fit more steadily, and take longer."))
        .range(1, 10'000);
}

struct ForestOptions {
    int trees = 100;
    TreeOptions tree;
    bool bootstrap = true;

    void describe(Binder& binder) {
        describeTrees(binder, trees);
        tree.describe(binder);
        binder.add("bootstrap", bootstrap, tr("Bootstrap"), tr("Each tree sees rows drawn with replacement."))
            .advanced();
    }
};

struct ExtraTreesOptions : ForestOptions {
    ExtraTreesOptions() : ForestOptions{.tree = {.randomThresholds = true}, .bootstrap = false} {}
};

class Forest : public TreeSum {
public:
    Forest() = default;
    Forest(const RegressionProblem& problem, const TreeOptions& options, const FitContext& context)
        : Forest(problem, ForestOptions{1, options, false}, context) {}
    Forest(const RegressionProblem& problem, const ForestOptions& options, const FitContext& context) {
        const RankedInputs inputs(problem.fitX());
        std::vector<Tree> trees(options.trees);
        JobPool(context.threads).run(options.trees, [&](int index) {
            Random random(deriveSeed(context.seed, "tree", index));
            std::vector<int> counts(problem.fitRows, 0);
            for (int draw = 0; draw < problem.fitRows; ++draw)
                ++counts[options.bootstrap ? random.below(problem.fitRows) : draw];
            trees[index] = Tree(inputs, problem.y, counts, options.tree, random, context.progress);
        });
        setTrees(std::move(trees), 1.0 / options.trees, 0);
    }
};

struct BoostingOptions {
    int trees = 100;
    double learningRate = 0.1;
    TreeOptions tree = {.maxDepth = 3};
    double subsample = 1;

    void describe(Binder& binder) {
        describeTrees(binder, trees);
        binder.add("learning_rate", learningRate, tr("Learning rate"), tr("How much of each tree is added."))
            .range(1e-4, 1)
            .searched(0.03, 0.3);
        tree.describe(binder);
        binder.add("subsample", subsample, tr("Share of rows"), tr("The share of rows drawn for each tree."))
            .range(0.01, 1);
    }
};

/// Friedman's gradient boosting for squared error: each tree fits the residuals of those before it.
class GradientBoosting : public TreeSum {
public:
    GradientBoosting() = default;
    GradientBoosting(const RegressionProblem& problem, const BoostingOptions& options, const FitContext& context) {
        const RankedInputs inputs(problem.fitX());
        Matrix byRow; // For large trees.
        const double start = problem.fitY().mean();
        Vector residuals = problem.fitY().array() - start;
        std::vector<int> counts(problem.fitRows, 0);
        std::fill_n(counts.begin(),
                    std::max(1, static_cast<int>(options.subsample * static_cast<double>(counts.size()))), 1);
        Random random(context.seed);
        std::vector<Tree> trees;
        while (std::ssize(trees) < options.trees) {
            if (options.subsample < 1)
                random.shuffle(counts);
            const Tree& tree = trees.emplace_back(inputs, residuals, counts, options.tree, random, context.progress);
            if (tree.isSmall()) {
                tree.addPredictionsOfSmall(problem.fitX(), -options.learningRate, residuals.data());
                continue;
            }
            if (byRow.size() == 0)
                byRow = problem.fitX().transpose();
            tree.addPredictions(byRow, -options.learningRate, residuals);
        }
        setTrees(std::move(trees), options.learningRate, start);
    }
};

Learner about(std::string id, std::string label, std::string help, FitCost cost) {
    return {.id = std::move(id),
            .label = std::move(label),
            .help = std::move(help),
            .isRandom = true,
            .cost = std::move(cost)};
}

} // namespace

Learner treeLearner() {
    return regressorOf<Forest, TreeOptions>(about("tree", tr("Decision tree"),
                                                  tr("One tree of if-then rules. It overfits unless you limit it."),
                                                  {.microseconds = 0.2}),
                                            Scaling::Irrelevant);
}

Learner randomForestLearner() {
    return regressorOf<Forest, ForestOptions>(about("random_forest", tr("Random forest"),
                                                    tr("The mean of many trees, each grown on a resample of the rows."),
                                                    {.microseconds = 8, .effort = inProportionTo("trees")}),
                                              Scaling::Irrelevant);
}

Learner extraTreesLearner() {
    return regressorOf<Forest, ExtraTreesOptions>(about("extra_trees", tr("Extra trees"),
                                                        tr("The mean of many trees that split at random thresholds."),
                                                        {.microseconds = 5, .effort = inProportionTo("trees")}),
                                                  Scaling::Irrelevant);
}

Learner gradientBoostingLearner() {
    return regressorOf<GradientBoosting, BoostingOptions>(
        about("gradient_boosting", tr("Gradient boosting"),
              tr("Small trees, each correcting the errors of those before it."),
              {.microseconds = 1.7, .effort = inProportionTo("trees")}),
        Scaling::Irrelevant);
}

} // namespace wayfold
