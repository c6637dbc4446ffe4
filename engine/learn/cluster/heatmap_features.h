#pragma once

#include "engine/core/matrix.h"
#include "engine/learn/learner.h"

namespace wayfold {

/// Images of equal size with cells from 0 to 1: one to a row, line by line.
struct Images {
    Matrix cells;
    int height = 0;
    int width = 0;
};

/// The codes of a small convolutional autoencoder that is trained on these images.
Matrix autoencoderFeatures(const Images& images, const FitContext& context);

/// The outputs of a TorchScript image model, for the images enlarged to `side` × `side`. This runs the file's code.
Matrix scriptFeatures(const Images& images, const std::string& torchScript, int side, const FitContext& context);

} // namespace wayfold
