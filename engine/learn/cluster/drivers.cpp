#include "engine/learn/cluster/drivers.h"

#include "engine/learn/boost/booster.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/standardiser.h"

namespace wayfold {
namespace {

constexpr int foldCount = 10;

/// Filled with the medians of the `training` rows, and standardised on them.
Matrix preparedOn(Matrix attributes, const Rows& training) {
    for (Index k = 0; k < attributes.cols(); ++k) {
        const double middle = median(pick(toNumbers(attributes.col(k)), training));
        attributes.col(k) =
            attributes.col(k).array().isNaN().select(std::isnan(middle) ? 0 : middle, attributes.col(k));
    }
    return Standardiser::of(pickRows(attributes, training)).apply(attributes);
}

/// Dealt cluster by cluster, so that every fold has its share of each.
std::vector<int> stratifiedFolds(const std::vector<int>& clusters, Random& random) {
    Rows order = allRows(std::ssize(clusters));
    random.shuffle(order);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return clusters[a] < clusters[b]; });
    std::vector<int> folds(clusters.size());
    for (int dealt = 0; const int row : order)
        folds[row] = dealt++ % foldCount;
    return folds;
}

Booster oneAgainstRest(const Matrix& own, const Matrix& rest, Random& random, const FitContext& context) {
    const bool ownIsSmaller = own.rows() < rest.rows();
    const Matrix added = smote(ownIsSmaller ? own : rest, std::abs(own.rows() - rest.rows()), random);
    Matrix features(own.rows() + rest.rows() + added.rows(), own.cols());
    features << own, rest, added;
    Vector labels = Vector::Constant(features.rows(), ownIsSmaller ? 1 : 0);
    labels.head(own.rows()).setOnes();
    labels.segment(own.rows(), rest.rows()).setZero();
    Booster booster;
    booster.train({.features = features,
                   .labels = labels,
                   .fitRows = features.rows(),
                   .objective = {{"objective", "binary:logistic"}, {"base_score", "0.5"}}},
                  {.maxDepth = 3, .learningRate = 0.3, .maxRounds = 20, .patience = 20, .colsample = 0.7, .bins = 64},
                  {random.next(), 1, context.progress});
    return booster;
}

/// The positions of the `count` smallest values, in rising order. Ties keep their order.
Rows smallestOf(const Eigen::Ref<const Vector>& values, Index count) {
    Rows smallest(count);
    const auto withPosition = [&](int i) { return std::pair(values[i], i); };
    std::ranges::partial_sort_copy(allRows(values.size()), smallest, {}, withPosition, withPosition);
    return smallest;
}

} // namespace

Matrix smote(const Matrix& rows, Index count, Random& random) {
    const Matrix squares = squaredDistances(rows, rows);
    const Index near = std::min<Index>(5, rows.rows() - 1);
    std::vector<Rows> byDistance(rows.rows());
    Matrix made(count, rows.cols());
    for (Index i = 0; i < count; ++i) {
        const int row = random.below(rows.rows());
        if (byDistance[row].empty())
            byDistance[row] = smallestOf(squares.col(row), 1 + near);
        const int other = near == 0 ? row : byDistance[row][1 + random.below(near)];
        made.row(i) = rows.row(row) + random.uniform() * (rows.row(other) - rows.row(row));
    }
    return made;
}

Drivers::Drivers(const Matrix& attributes, const std::vector<int>& clusters, const FitContext& context)
    : gains(Matrix::Zero(attributes.cols(), *std::max_element(clusters.begin(), clusters.end()) + 1)) {
    const auto count = static_cast<double>(clusters.size());
    Random random(context.seed);
    const std::vector<int> folds = stratifiedFolds(clusters, random);
    Matrix margins = Matrix::Constant(attributes.rows(), gains.cols(), -infinity);
    for (int fold = 0; fold < std::min<Index>(foldCount, attributes.rows()); ++fold) {
        const Rows held = rowsWhere(attributes.rows(), [&](int row) { return folds[row] == fold; });
        const Matrix x =
            preparedOn(attributes, rowsWhere(attributes.rows(), [&](int row) { return folds[row] != fold; }));
        for (int cluster = 0; cluster < gains.cols(); ++cluster) {
            const auto side = [&](bool own) {
                return pickRows(x, rowsWhere(x.rows(), [&](int row) {
                                    return folds[row] != fold && (clusters[row] == cluster) == own;
                                }));
            };
            const Matrix own = side(true);
            const Matrix rest = side(false);
            if (own.rows() == 0 || rest.rows() == 0)
                continue;
            const Booster booster = oneAgainstRest(own, rest, random, context);
            gains.col(cluster) += booster.gains(x.cols());
            const Matrix predicted = booster.margins(pickRows(x, held), context.progress);
            for (Index i = 0; i < predicted.rows(); ++i)
                margins(held[i], cluster) = predicted(i, 0);
        }
    }
    for (int cluster = 0; cluster < gains.cols(); ++cluster) {
        gains.col(cluster) /= std::max(gains.col(cluster).sum(), 1e-300);
        majority =
            std::max(majority, static_cast<double>(std::count(clusters.begin(), clusters.end(), cluster)) / count);
    }
    for (Index row = 0; row < margins.rows(); ++row) {
        int named = 0;
        margins.row(row).maxCoeff(&named);
        accuracy += named == clusters[row] ? 1 / count : 0;
    }
    explains = accuracy > majority + 1.645 * std::sqrt(majority * (1 - majority) / count) + 1e-9;
}

} // namespace wayfold
