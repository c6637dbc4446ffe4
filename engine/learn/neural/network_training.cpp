#include "engine/learn/neural/network_training.h"

#include "engine/learn/early_stopping.h"
#include "engine/learn/lanes/arrays.h"

namespace wayfold {
namespace {

class Adam {
public:
    Adam(Index size, double rate) : rate_(rate), first_(FloatVector::Zero(size)), second_(FloatVector::Zero(size)) {}

    void step(FloatVector& parameters, const FloatVector& gradient) {
        firstDecay_ *= 0.9;
        secondDecay_ *= 0.999;
        const auto rate = static_cast<float>(rate_ * std::sqrt(1 - secondDecay_) / (1 - firstDecay_));
        stepByAdam(spanOf(parameters), gradient.data(), first_.data(), second_.data(), rate);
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

BatchSource batchesOf(const Matrix& inputs) {
    return [byRow = FloatMatrix(inputs.transpose().cast<float>())](std::span<const int> rows, FloatMatrix& batch) {
        batch.resize(byRow.rows(), std::ssize(rows));
        for (Index i = 0; i < batch.cols(); ++i)
            batch.col(i) = byRow.col(rows[i]);
    };
}

FitSummary trainByAdam(FloatVector& parameters, Index rows, Index fitRows, const BatchPass& pass,
                       const TrainingOptions& options, Random& random, const Progress& progress,
                       const ParameterBounds& bounds) {
    Rows fitted = allRows(fitRows);
    const Rows held = rowsWhere(rows, [&](int row) { return row >= fitRows; });
    FloatVector gradient;
    Adam adam(parameters.size(), options.learningRate);
    FloatVector averaged = parameters;
    const auto sweep = [&](std::span<const int> all, bool learn) {
        float steps = 0;
        double total = 0;
        for (std::size_t first = 0; first < all.size(); first += options.batch) {
            progress.check();
            total += pass(all.subspan(first, std::min<std::size_t>(options.batch, all.size() - first)),
                          learn ? &gradient : nullptr);
            if (learn)
                adam.step(parameters, gradient);
            if (learn && bounds.least.size() > 0)
                parameters = parameters.cwiseMax(bounds.least).cwiseMin(bounds.most);
            if (learn && options.averageWeights)
                averaged += (parameters - averaged) / ++steps;
        }
        return total;
    };

    EarlyStopping stopping(options.patience);
    FloatVector best = parameters;
    for (int epoch = 0; epoch < options.maxEpochs && !stopping.exhausted(); ++epoch) {
        random.shuffle(fitted);
        const double fittedLoss = sweep(fitted, true);
        if (options.averageWeights)
            std::swap_ranges(parameters.begin(), parameters.end(), averaged.begin());
        if (stopping.improves(held.empty() ? fittedLoss : sweep(held, false)))
            best = parameters;
        if (options.averageWeights) // Training goes on from the last step.
            parameters = averaged;
    }
    parameters = best;
    return stopping.summary();
}

FitSummary trainNetwork(DenseNetwork& network, const Matrix& inputs, Index fitRows, const BatchLoss& loss,
                        const TrainingOptions& options, Random& random, const Progress& progress,
                        const ParameterBounds& bounds) {
    const BatchSource source = batchesOf(inputs);
    FloatMatrix byRow;
    DenseNetwork::Layers layers(1);
    FloatMatrix slope;
    const BatchPass pass = [&](std::span<const int> batch, FloatVector* gradient) {
        source(batch, byRow);
        layers[0] = byRow.transpose();
        network.forward(layers);
        slope = layers.back();
        const double total = loss(slope, batch);
        if (gradient) {
            slope /= static_cast<float>(batch.size());
            network.backward(layers, slope, static_cast<float>(options.l2), *gradient);
        }
        return total;
    };
    return trainByAdam(network.parameters(), inputs.rows(), fitRows, pass, options, random, progress, bounds);
}

BatchLoss blendLoss(const Matrix& errors) {
    const double typical = std::max(std::sqrt(errors.array().square().mean()), 1e-150);
    return [source = batchesOf(errors / typical)](FloatMatrix& outputs, std::span<const int> rows) {
        FloatMatrix byRow;
        source(rows, byRow);
        const Eigen::ArrayXXf ofMember = byRow.transpose();
        softmaxRows(outputs);
        const Eigen::ArrayXf blended = (outputs.array() * ofMember).rowwise().sum();
        outputs.array() *= (ofMember.colwise() - blended).colwise() * blended;
        return static_cast<double>(blended.square().sum()) / 2;
    };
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
