#include "engine/learn/boost/booster.h"

#include "engine/core/error.h"
#include "engine/learn/early_stopping.h"

#include <xgboost/c_api.h>

#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/learn/linear_algebra.h"
#include <charconv>

namespace wayfold {
namespace {

using RowMajorFloats = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Handle = std::shared_ptr<void>;

void check(int status) {
    if (status == 0)
        return;
    const std::string_view message = XGBGetLastError();
    throw std::runtime_error("XGBoost: " + std::string(message.substr(0, message.find('\n'))));
}

Handle newBooster(std::vector<DMatrixHandle> cached) {
    check(XGBSetGlobalConfig(R"({"verbosity": 0})"));
    BoosterHandle booster = nullptr;
    check(XGBoosterCreate(cached.data(), cached.size(), &booster));
    return {booster, XGBoosterFree};
}

Handle newMatrix(const RowMajorFloats& features, int threads) {
    DMatrixHandle matrix = nullptr;
    check(XGDMatrixCreateFromMat_omp(features.data(), features.rows(), features.cols(),
                                     std::numeric_limits<float>::quiet_NaN(), &matrix, threads));
    return {matrix, XGDMatrixFree};
}

Handle matrixOf(const BoostProblem& problem, Index first, Index count, int threads) {
    Handle matrix = newMatrix(problem.features.middleRows(first, count).cast<float>(), threads);
    const auto attach = [&](const char* field, const Matrix& all) {
        const RowMajorFloats values = all.middleRows(first, count).cast<float>();
        check(XGDMatrixSetFloatInfo(matrix.get(), field, values.data(), values.size()));
    };
    attach("label", problem.labels);
    if (const Vector& weights = problem.weights; weights.size() > 0 && weights.minCoeff() < weights.maxCoeff())
        attach("weight", weights / weights.mean());
    if (problem.margins.size() > 0)
        attach("base_margin", problem.margins);
    return matrix;
}

void configure(BoosterHandle booster, const BoostProblem& problem, const BoostOptions& options,
               const FitContext& context) {
    const auto set = [&](const std::string& name, const std::string& value) {
        check(XGBoosterSetParam(booster, name.c_str(), value.c_str()));
    };
    set("tree_method", "hist");
    set("base_score", "0");
    for (const auto& [name, value] : problem.objective)
        set(name, value);
    for (const auto& [name, value] :
         std::initializer_list<std::pair<const char*, double>>{{"max_depth", options.maxDepth},
                                                               {"eta", options.learningRate},
                                                               {"subsample", options.subsample},
                                                               {"colsample_bytree", options.colsample},
                                                               {"alpha", options.l1},
                                                               {"lambda", options.l2},
                                                               {"max_delta_step", options.maxDeltaStep},
                                                               {"min_child_weight", options.minChildWeight},
                                                               {"max_bin", options.bins},
                                                               {"nthread", context.threads},
                                                               {"seed", static_cast<double>(context.seed >> 33)}})
        set(name, exactNumber(value));
}

/// What XGBoost's predictions of this `type` give: 1 for margins, and 2 for contributions.
Matrix predictionsOf(BoosterHandle booster, const RowMajorFloats& features, int type) {
    const std::string request =
        R"({"type": )" + std::to_string(type) +
        R"(, "training": false, "iteration_begin": 0, "iteration_end": 0, "strict_shape": true})";
    const Handle rows = newMatrix(features, 1);
    const bst_ulong* shape = nullptr;
    bst_ulong dimensions = 0;
    const float* values = nullptr;
    check(XGBoosterPredictFromDMatrix(booster, rows.get(), request.c_str(), &shape, &dimensions, &values));
    return Eigen::Map<const RowMajorFloats>(values, features.rows(), static_cast<Index>(shape[dimensions - 1]))
        .cast<double>();
}

/// Of rows that the booster has cached, so that only the newest trees are walked.
Eigen::ArrayXf marginsSoFar(BoosterHandle booster, DMatrixHandle rows) {
    const char* request =
        R"({"type": 1, "training": true, "iteration_begin": 0, "iteration_end": 0, "strict_shape": true})";
    const bst_ulong* shape = nullptr;
    bst_ulong dimensions = 0;
    const float* margins = nullptr;
    check(XGBoosterPredictFromDMatrix(booster, rows, request, &shape, &dimensions, &margins));
    return Eigen::Map<const Eigen::ArrayXf>(margins, static_cast<Index>(shape[0]));
}

/// One round of reweighted least squares on the absolute loss. XGBoost's own ignores the learning rate before 2.0.
void boostAbsolute(BoosterHandle booster, DMatrixHandle rows, const BoostProblem& problem) {
    const Eigen::ArrayXf errors =
        marginsSoFar(booster, rows) - problem.labels.head(problem.fitRows).array().cast<float>();
    Eigen::ArrayXf weights = ((errors / static_cast<float>(problem.absoluteBend)).square() + 1).rsqrt();
    weights /= weights.mean(); // So that a leaf's weight is about its rows.
    Eigen::ArrayXf gradients = weights * errors;
    check(XGBoosterBoostOneIter(booster, rows, gradients.data(), weights.data(), problem.fitRows));
}

/// The trees of each class, while they grow.
class UtilityTrees {
public:
    UtilityTrees(const std::vector<UtilityInputs>& inputs, const BoostProblem& problem, const BoostOptions& options,
                 const FitContext& context)
        : problem_(problem), heldOut_(problem.labels.size() - problem.fitRows),
          weights_(problem.weights / problem.weights.mean()) {
        for (const UtilityInputs& own : inputs) {
            fitted_.push_back(newMatrix(own.features.topRows(problem.fitRows).cast<float>(), context.threads));
            watched_.push_back(heldOut_ > 0
                                   ? newMatrix(own.features.bottomRows(heldOut_).cast<float>(), context.threads)
                                   : fitted_.back());
            const Strings signs = transformed(own.directions, [](int sign) { return std::to_string(sign); });
            FitContext ofClass = context;
            ofClass.seed = deriveSeed(context.seed, "class", static_cast<int>(boosters_.size()));
            boosters_.push_back(newBooster({fitted_.back().get(), watched_.back().get()}));
            configure(
                boosters_.back().get(),
                {.features = own.features, .objective = {{"monotone_constraints", "(" + joined(signs, ",") + ")"}}},
                options, ofClass);
        }
    }

    void addRound() {
        const Matrix shares = sharesOf(fitted_, 0, problem_.fitRows);
        const auto weights = weights_.head(problem_.fitRows).array();
        for (Index j = 0; j < shares.cols(); ++j) {
            const auto share = shares.col(j).array();
            const auto isChosen =
                (problem_.labels.head(problem_.fitRows).array() == static_cast<double>(j)).cast<double>();
            Eigen::ArrayXf gradients = (weights * (share - isChosen)).cast<float>();
            Eigen::ArrayXf curvatures = (weights * 2 * share * (1 - share)).max(1e-16).cast<float>();
            check(XGBoosterBoostOneIter(boosters_[j].get(), fitted_[j].get(), gradients.data(), curvatures.data(),
                                        problem_.fitRows));
        }
    }

    /// On the held rows, or without any on the fitted ones.
    double loss() const {
        const Index first = heldOut_ > 0 ? problem_.fitRows : 0;
        const Matrix shares = sharesOf(watched_, first, problem_.labels.size() - first);
        double sum = 0;
        for (Index row = 0; row < shares.rows(); ++row)
            sum -= weights_[first + row] * std::log(shares(row, static_cast<Index>(problem_.labels[first + row])));
        return sum / weights_.tail(shares.rows()).sum();
    }

    Handle firstRounds(std::size_t ofClass, int rounds) const {
        BoosterHandle trees = nullptr;
        check(XGBoosterSlice(boosters_[ofClass].get(), 0, rounds, 1, &trees));
        return {trees, XGBoosterFree};
    }

private:
    Matrix sharesOf(const std::vector<Handle>& rows, Index first, Index count) const {
        Matrix utilities = problem_.margins.middleRows(first, count);
        for (Index j = 0; j < utilities.cols(); ++j)
            utilities.col(j).array() += marginsSoFar(boosters_[j].get(), rows[j].get()).cast<double>();
        return maskedSoftmax(utilities, Matrix::Ones(count, utilities.cols()));
    }

    const BoostProblem& problem_;
    Index heldOut_;
    Vector weights_;
    std::vector<Handle> fitted_;
    std::vector<Handle> watched_;
    std::vector<Handle> boosters_;
};

void addRound(BoosterHandle booster, DMatrixHandle rows, const BoostProblem& problem, int round) {
    if (problem.absoluteBend > 0)
        boostAbsolute(booster, rows, problem);
    else
        check(XGBoosterUpdateOneIter(booster, round, rows));
}

double lossOn(BoosterHandle booster, DMatrixHandle rows, int round) {
    const char* name = "rows";
    const char* report = nullptr;
    check(XGBoosterEvalOneIter(booster, round, &rows, &name, 1, &report));
    const std::string_view text = report; // "[7]\trows-mlogloss:0.69"
    double loss = missing;
    std::from_chars(text.data() + text.rfind(':') + 1, text.data() + text.size(), loss);
    return loss;
}

} // namespace

void BoostOptions::describe(Binder& binder) {
    binder.add("max_depth", maxDepth, tr("Tree depth"), tr("Deeper trees find more interactions, and overfit sooner."))
        .range(1, 20)
        .searched(2, 9);
    binder.add("learning_rate", learningRate, tr("Learning rate"), tr("How much of each tree is added."))
        .range(1e-4, 1)
        .searched(0.04, 0.3);
    binder.add("subsample", subsample, tr("Share of rows"), tr("The share of rows drawn for each tree."))
        .range(0.01, 1)
        .searched(0.5, 1);
    binder.add("colsample", colsample, tr("Share of columns"), tr("The share of columns drawn for each tree."))
        .range(0.01, 1);
    binder.add("l1", l1, tr("L1 penalty"), tr("Sets weak leaves to zero.")).range(0, 1e6).advanced();
    binder.add("l2", l2, tr("L2 penalty"), tr("Shrinks all leaves.")).range(0, 1e6).advanced();
    binder.add("max_delta_step", maxDeltaStep, tr("Largest leaf step"), tr("Caps each leaf's value; 0 sets no cap."))
        .range(0, 1e6)
        .advanced();
    binder.add("min_child_weight", minChildWeight, tr("Least leaf weight"), tr("The evidence that a leaf needs."))
        .range(0, 1e6)
        .searched(1, 50)
        .advanced();
    binder.add("max_rounds", maxRounds, tr("Most rounds"), tr("The most rounds of trees."))
        .range(1, 100'000)
        .advanced();
    binder.add("patience", patience, tr("Patience"), tr("Stop after this many rounds with no gain on validation rows."))
        .range(0, 100'000)
        .whenEmpty(tr("Never stop early"))
        .advanced();
    binder.add("bins", bins, tr("Bins"), tr("Each column is cut into at most this many intervals."))
        .range(2, 65'536)
        .advanced();
}

FitSummary Booster::train(const BoostProblem& problem, const BoostOptions& options, const FitContext& context) {
    const Index heldOut = problem.features.rows() - problem.fitRows;
    if (problem.features.cols() == 0)
        throw InputError(tr("Trees need at least one attribute or trait to split on."));
    if (options.patience == 0)
        return trainAllRounds(problem, options, context);
    const Handle fitted = matrixOf(problem, 0, problem.fitRows, context.threads);
    const Handle watched = heldOut > 0 ? matrixOf(problem, problem.fitRows, heldOut, context.threads) : fitted;
    const Handle booster = newBooster({fitted.get(), watched.get()});
    configure(booster.get(), problem, options, context);

    EarlyStopping stopping(options.patience);
    for (int round = 0; round < options.maxRounds && !stopping.exhausted(); ++round) {
        context.progress.check();
        addRound(booster.get(), fitted.get(), problem, round);
        stopping.improves(lossOn(booster.get(), watched.get(), round));
    }
    BoosterHandle best = nullptr;
    check(XGBoosterSlice(booster.get(), 0, stopping.bestRound(), 1, &best));
    handle_ = {best, XGBoosterFree};
    return stopping.summary();
}

FitSummary Booster::trainUtilities(std::vector<Booster>& boosters, const std::vector<UtilityInputs>& inputs,
                                   const BoostProblem& problem, const BoostOptions& options,
                                   const FitContext& context) {
    UtilityTrees trees(inputs, problem, options, context);
    const bool stopsEarly = options.patience > 0;
    EarlyStopping stopping(options.patience);
    for (int round = 0; round < options.maxRounds && !(stopsEarly && stopping.exhausted()); ++round) {
        context.progress.check();
        trees.addRound();
        if (stopsEarly)
            stopping.improves(trees.loss());
    }
    boosters.resize(inputs.size());
    for (std::size_t j = 0; j < boosters.size(); ++j)
        boosters[j].handle_ = trees.firstRounds(j, stopsEarly ? stopping.bestRound() : options.maxRounds);
    return stopsEarly ? stopping.summary() : FitSummary{.iterations = options.maxRounds};
}

FitSummary Booster::trainAllRounds(const BoostProblem& problem, const BoostOptions& options,
                                   const FitContext& context) {
    const Handle fitted = matrixOf(problem, 0, problem.fitRows, context.threads);
    handle_ = newBooster({fitted.get()});
    configure(handle_.get(), problem, options, context);
    for (int round = 0; round < options.maxRounds; ++round) {
        context.progress.check();
        addRound(handle_.get(), fitted.get(), problem, round);
    }
    // A slice lets go of the training rows.
    BoosterHandle trees = nullptr;
    check(XGBoosterSlice(handle_.get(), 0, options.maxRounds, 1, &trees));
    handle_ = {trees, XGBoosterFree};
    return {.iterations = options.maxRounds};
}

Matrix Booster::margins(const Matrix& features, const Progress& progress) const {
    constexpr Index block = 4096;
    Matrix all;
    for (Index first = 0; first < features.rows(); first += block) {
        progress.check();
        const Index count = std::min(block, features.rows() - first);
        const Matrix own = predictionsOf(handle_.get(), features.middleRows(first, count).cast<float>(), 1);
        all.resize(features.rows(), own.cols());
        all.middleRows(first, count) = own;
    }
    return all;
}

Matrix Booster::contributions(const Matrix& features) const {
    return predictionsOf(handle_.get(), features.cast<float>(), 2);
}

Vector Booster::gains(Index features) const {
    bst_ulong count = 0;
    bst_ulong dimensions = 0;
    const char** names = nullptr;
    const bst_ulong* shape = nullptr;
    const float* scores = nullptr;
    check(XGBoosterFeatureScore(handle_.get(), R"({"importance_type": "total_gain"})", &count, &names, &dimensions,
                                &shape, &scores));
    Vector gains = Vector::Zero(features);
    for (bst_ulong i = 0; i < count; ++i)
        gains[std::stoi(names[i] + 1)] = scores[i]; // "f12"
    return gains;
}

void Booster::serialize(Archive& archive) {
    std::string bytes;
    if (!archive.reading() && !archive.describing()) {
        bst_ulong size = 0;
        const char* buffer = nullptr;
        check(XGBoosterSaveModelToBuffer(handle_.get(), R"({"format": "ubj"})", &size, &buffer));
        bytes.assign(buffer, size);
    }
    archive(bytes);
    if (archive.reading()) {
        handle_ = newBooster({});
        check(XGBoosterSetParam(handle_.get(), "nthread", "1"));
        check(XGBoosterLoadModelFromBuffer(handle_.get(), bytes.data(), bytes.size()));
    }
}

} // namespace wayfold
