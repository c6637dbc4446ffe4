#include "engine/learn/neural/network_training.h"

#include "engine/learn/early_stopping.h"

namespace wayfold {
namespace {

class Adam {
public:
    Adam(Index size, double rate) : rate_(rate), first_(FloatVector::Zero(size)), second_(FloatVector::Zero(size)) {}

    void step(FloatVector& parameters, const FloatVector& gradient) {
        constexpr float tiny = 1e-30F; // Keeps the moments of dead units out of the slow denormal range.
        firstDecay_ *= 0.9;
        secondDecay_ *= 0.999;
        first_.array() = 0.9F * first_.array() + 0.1F * gradient.array() + tiny;
        second_.array() = 0.999F * second_.array() + 0.001F * gradient.array().square() + tiny;
        const auto rate = static_cast<float>(rate_ * std::sqrt(1 - secondDecay_) / (1 - firstDecay_));
        parameters.array() -= rate * first_.array() / (second_.array().sqrt() + 1e-8F);
    }

private:
    double rate_;
    double firstDecay_ = 1;
    double secondDecay_ = 1;
    FloatVector first_;
    FloatVector second_;
};

/// Scaled to a mean of 1, so that the learning rate and the penalty keep their meaning.
FloatVector relativeWeights(const Vector& weights) {
    return (weights / weights.mean()).cast<float>();
}

} // namespace

FitSummary trainNetwork(DenseNetwork& network, const Matrix& inputs, Index fitRows, const BatchLoss& loss,
                        const TrainingOptions& options, Random& random, const Progress& progress) {
    const FloatMatrix byRow = inputs.transpose().cast<float>();
    Rows fitted = allRows(fitRows);
    const Rows held = rowsWhere(inputs.rows(), [&](int row) { return row >= fitRows; });
    DenseNetwork::Layers layers(1);
    FloatMatrix slope;
    FloatVector gradient;
    Adam adam(network.parameters().size(), options.learningRate);

    const auto pass = [&](std::span<const int> rows, bool learn) {
        double total = 0;
        for (std::size_t first = 0; first < rows.size(); first += options.batch) {
            progress.check();
            const auto batch = rows.subspan(first, std::min<std::size_t>(options.batch, rows.size() - first));
            layers[0].resize(std::ssize(batch), byRow.rows());
            for (Index i = 0; i < layers[0].rows(); ++i)
                layers[0].row(i) = byRow.col(batch[i]);
            network.forward(layers);
            slope = layers.back();
            total += loss(slope, batch);
            if (learn) {
                slope /= static_cast<float>(batch.size());
                network.backward(layers, slope, static_cast<float>(options.l2), gradient);
                adam.step(network.parameters(), gradient);
            }
        }
        return total;
    };

    EarlyStopping stopping(options.patience);
    FloatVector best = network.parameters();
    for (int epoch = 0; epoch < options.maxEpochs && !stopping.exhausted(); ++epoch) {
        random.shuffle(fitted);
        const double fittedLoss = pass(fitted, true);
        if (stopping.improves(held.empty() ? fittedLoss : pass(held, false)))
            best = network.parameters();
    }
    network.parameters() = best;
    return stopping.summary();
}

BatchLoss choiceLoss(const Dataset& data) {
    constexpr float unavailable = -1e4F;
    const FloatMatrix mask = (1 - data.choice.available.transpose().cast<float>().array()) * unavailable;
    return [&data, mask, weights = relativeWeights(data.weights)](FloatMatrix& outputs, std::span<const int> rows) {
        for (Index i = 0; i < outputs.rows(); ++i)
            outputs.row(i) += mask.col(rows[i]);
        softmaxRows(outputs);
        Eigen::ArrayXf weight(outputs.rows());
        Eigen::ArrayXf ofChosen(outputs.rows());
        for (Index i = 0; i < outputs.rows(); ++i) {
            weight[i] = weights[rows[i]];
            ofChosen[i] = outputs(i, data.chosen(rows[i]))--;
        }
        outputs.array().colwise() *= weight;
        return -static_cast<double>((weight * ofChosen.log()).sum());
    };
}

BatchLoss mixtureLoss(const Matrix& likelihoods, const Vector& weights) {
    const FloatMatrix byRow = likelihoods.transpose().cwiseMax(1e-30).cast<float>();
    return [byRow, relative = relativeWeights(weights)](FloatMatrix& outputs, std::span<const int> rows) {
        softmaxRows(outputs);
        Eigen::ArrayXXf joint(outputs.rows(), outputs.cols());
        Eigen::ArrayXf weight(outputs.rows());
        for (Index i = 0; i < outputs.rows(); ++i) {
            joint.row(i) = byRow.col(rows[i]);
            weight[i] = relative[rows[i]];
        }
        joint *= outputs.array();
        const Eigen::ArrayXf mixed = joint.rowwise().sum();
        // ∂loss / ∂output is the prior weight less the posterior weight.
        outputs.array() = (outputs.array() - joint.colwise() / mixed).colwise() * weight;
        return -static_cast<double>((weight * mixed.log()).sum());
    };
}

} // namespace wayfold
