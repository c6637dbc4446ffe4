#include "engine/learn/cluster/heatmap_features.h"

#include "engine/core/error.h"
#include "engine/learn/neural/torch_training.h"

namespace wayfold {

Matrix autoencoderFeatures(const Images& images, const FitContext& context) {
    constexpr int batch = 32;
    constexpr Index steps = 400; // Longer training spends the code on each image's own noise.
    const AutoencoderShape shape{images.height, images.width};
    const auto network = torchBackend().make(shape);
    const Index count = images.cells.rows();
    const Matrix centred = images.cells.rowwise() - images.cells.colwise().mean();
    const Matrix inputs = centred / std::max(std::sqrt(centred.array().square().mean()), 1e-12);
    const BatchSource source = batchesOf(inputs);
    const BatchLoss loss = [&](FloatMatrix& outputs, std::span<const int> rows) {
        FloatMatrix originals;
        source(rows, originals);
        const auto cells = static_cast<float>(originals.rows());
        auto errors = outputs.leftCols(originals.rows());
        errors = (errors - originals.transpose()) / cells;
        // The penalty lets units of the code that explain little fall silent, so that distances follow the patterns.
        constexpr float penalty = 0.01F;
        auto code = outputs.rightCols(shape.code);
        const double total = cells * errors.squaredNorm() + penalty * code.squaredNorm();
        code *= penalty;
        return total / 2;
    };
    const int epochs = static_cast<int>(std::max<Index>(5, steps / ((count + batch - 1) / batch)));
    FloatVector state;
    trainTorchNetwork(*network, state, source, count, count, loss,
                      {.learningRate = 0.003, .batch = batch, .maxEpochs = epochs, .patience = epochs, .l2 = 0.002},
                      {context.seed, 1, context.progress});
    return torchOutputs(*network, state, source, count, 256, context.progress).rightCols(shape.code);
}

Matrix scriptFeatures(const Images& images, const std::string& torchScript, int side, const FitContext& context) {
    const TorchBackend& backend = torchBackend();
    backend.useThreads(context.threads);
    Matrix features;
    try {
        const ImageEncoder encode = backend.imageEncoder(torchScript, side);
        for (Index row = 0; row < images.cells.rows(); ++row) {
            context.progress.report(tr("Encoding the heatmaps"),
                                    static_cast<double>(row) / static_cast<double>(images.cells.rows()));
            const FloatVector cells = images.cells.row(row).cast<float>();
            const std::vector<float> code = encode(cells.data(), images.height, images.width);
            features.conservativeResize(images.cells.rows(), std::ssize(code));
            features.row(row) = Eigen::Map<const FloatVector>(code.data(), std::ssize(code)).cast<double>();
        }
    } catch (const std::runtime_error& error) {
        throw InputError(
            tr("The file is not a TorchScript model for images of 3 × %1 × %1: %2").arg(side, error.what()));
    }
    if (features.size() == 0 || !features.allFinite())
        throw InputError(tr("The image model gives no finite numbers for the heatmaps."));
    return features.rowwise() - features.colwise().mean();
}

} // namespace wayfold
