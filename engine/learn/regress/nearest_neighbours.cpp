#include "engine/learn/regress/regressor.h"

#include <nanoflann.hpp>

namespace wayfold {
namespace {

struct NeighbourOptions {
    enum class Weights : std::uint8_t { Uniform, Distance };
    int neighbours = 5;
    Weights weights = Weights::Uniform;

    void describe(Binder& binder) {
        binder.add("neighbours", neighbours, tr("Neighbours"), tr("How many of the most similar rows are averaged."))
            .range(1, 10'000)
            .searched(3, 100);
        binder.add("weights", weights, tr("Weights"), tr("Whether nearer rows count more."),
                   {{"uniform", tr("Equal")}, {"distance", tr("By inverse distance")}});
    }
};

/// Inputs × rows, in the form that nanoflann asks for.
struct PointCloud {
    const Matrix& points;

    // NOLINTBEGIN(readability-identifier-naming)
    std::size_t kdtree_get_point_count() const { return points.cols(); }
    double kdtree_get_pt(std::size_t row, std::size_t input) const { return points(input, row); }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
    // NOLINTEND(readability-identifier-naming)
};

/// Squared Euclidean distance in vector instructions.
struct SquaredDistance {
    using ElementType = double;
    using DistanceType = double;

    explicit SquaredDistance(const PointCloud& of) : cloud(of) {}
    double evalMetric(const double* query, std::uint32_t row, std::size_t inputs) const {
        return (Eigen::Map<const Vector>(query, static_cast<Index>(inputs)) - cloud.points.col(row)).squaredNorm();
    }
    // NOLINTNEXTLINE(readability-identifier-naming)
    double accum_dist(double a, double b, std::size_t /*input*/) const { return (a - b) * (a - b); }

    const PointCloud& cloud;
};

class NearestNeighbours : public Regressor {
public:
    NearestNeighbours() = default;
    NearestNeighbours(const RegressionProblem& problem, const NeighbourOptions& options, const FitContext& /*context*/)
        : points_(problem.fitX().transpose()), targets_(problem.fitY()), neighbours_(options.neighbours),
          byDistance_(options.weights == NeighbourOptions::Weights::Distance) {}

    Vector predict(const Matrix& x, const Progress& progress) const override {
        const PointCloud cloud{points_};
        const nanoflann::KDTreeSingleIndexAdaptor<SquaredDistance, PointCloud> tree(static_cast<int>(x.cols()), cloud,
                                                                                    {24});
        std::vector<std::uint32_t> found(neighbours_);
        Numbers squares(neighbours_);
        Vector predictions(x.rows());
        for (Index row = 0; row < x.rows(); ++row) {
            progress.check();
            const Vector query = x.row(row);
            const std::size_t count = tree.knnSearch(query.data(), found.size(), found.data(), squares.data());
            double sum = 0;
            double total = 0;
            for (std::size_t i = 0; i < count; ++i) {
                // Exact matches, which come first, take all the weight.
                const double weight = !byDistance_ ? 1 : squares[0] == 0 ? squares[i] == 0 : 1 / std::sqrt(squares[i]);
                sum += weight * targets_[found[i]];
                total += weight;
            }
            predictions[row] = sum / total;
        }
        return predictions;
    }

protected:
    void serializeState(Archive& archive) override { archive(points_, targets_, neighbours_, byDistance_); }

private:
    Matrix points_;
    Vector targets_;
    int neighbours_ = 0;
    bool byDistance_ = false;
};

} // namespace

Learner knnLearner() {
    return regressorOf<NearestNeighbours, NeighbourOptions>(
        {.id = "knn",
         .label = tr("Nearest neighbours"),
         .help = tr("The mean of the most similar training rows. Slow with many inputs.")});
}

} // namespace wayfold
