#include "engine/core/point_index.h"
#include "engine/learn/regress/regressor.h"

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

class NearestNeighbours : public Regressor {
public:
    NearestNeighbours() = default;
    NearestNeighbours(const RegressionProblem& problem, const NeighbourOptions& options, const FitContext& /*context*/)
        : cloud_{problem.fitX().transpose()}, targets_(problem.fitY()), neighbours_(options.neighbours),
          byDistance_(options.weights == NeighbourOptions::Weights::Distance) {}

    Vector predict(const Matrix& x, const Progress& progress) const override {
        const KdTree tree(static_cast<int>(x.cols()), cloud_, {24});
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
    void serializeState(Archive& archive) override { archive(cloud_.points, targets_, neighbours_, byDistance_); }

private:
    PointCloud cloud_;
    Vector targets_;
    int neighbours_ = 0;
    bool byDistance_ = false;
};

} // namespace

Learner knnLearner() {
    return regressorOf<NearestNeighbours, NeighbourOptions>(
        {.id = "knn",
         .label = tr("Nearest neighbours"),
         .help = tr("The mean of the most similar training rows. Slow with many inputs."),
         .cost = {.microseconds = 1.5}});
}

} // namespace wayfold
