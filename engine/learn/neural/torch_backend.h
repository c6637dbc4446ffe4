#pragma once

// The boundary to the LibTorch module, which is C++17 and is loaded when first needed.
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace wayfold {

/// A network as a pure function of its state: all weights and running statistics in one array that the caller owns.
/// Inputs and outputs are one row after another. Safe to use from several threads.
class TorchNetwork {
public:
    /// Receives the outputs of a batch, and replaces them with ∂loss / ∂output.
    using Slope = std::function<void(float* outputs)>;

    virtual ~TorchNetwork() = default;
    virtual int inputs() const = 0;
    virtual int outputs() const = 0;
    /// `uniform` draws from -1 to 1.
    virtual std::vector<float> initialState(const std::function<float()>& uniform) const = 0;
    virtual void predict(const float* state, const float* x, int rows, float* outputs) const = 0;
    /// One training pass: updates the running statistics in `state`, and fills `gradient`, which is as long.
    virtual void differentiate(float* state, const float* x, int rows, const Slope& slope, float* gradient) const = 0;
};

struct TabNetShape {
    int inputs = 0;
    int decisionWidth = 8;
    int attentionWidth = 8;
    int steps = 3;
    int sharedLayers = 2;
    int ownLayers = 2;
    int virtualBatch = 512;
    double relaxation = 1.3;
    double sparsity = 1e-3;
};

struct CnnShape {
    int inputs = 0;
    int filters = 5;
    int kernel = 5;
    int pool = 2;
    std::vector<int> dense = {16, 8};
};

/// A row is one step: for each zone, window × channels and then the covariates. There is one output for each zone.
struct SeriesShape {
    int zones = 0;
    int window = 0;
    int channels = 0;
    int covariates = 0;
    std::vector<int> lstmLayers;
    std::vector<int> graphLayers;
    bool published = false;
    /// The entries of the normalised adjacency matrix.
    std::vector<int> from;
    std::vector<int> to;
    std::vector<float> weights;
};

/// The outputs are the rebuilt image and then its code.
struct AutoencoderShape {
    int height = 0;
    int width = 0;
    int code = 8;
};

/// From the cells of one grey image to its features.
using ImageEncoder = std::function<std::vector<float>(const float* cells, int height, int width)>;

class TorchBackend {
public:
    virtual ~TorchBackend() = default;
    /// For the calling thread's work from now on.
    virtual void useThreads(int threads) const = 0;
    virtual std::unique_ptr<TorchNetwork> make(const TabNetShape& shape) const = 0;
    virtual std::unique_ptr<TorchNetwork> make(const CnnShape& shape) const = 0;
    virtual std::unique_ptr<TorchNetwork> make(const SeriesShape& shape) const = 0;
    virtual std::unique_ptr<TorchNetwork> make(const AutoencoderShape& shape) const = 0;
    /// From the bytes of a TorchScript file. Both this and the encoder throw std::runtime_error.
    virtual ImageEncoder imageEncoder(const std::string& torchScript, int side) const = 0;
};

/// Loads the module on the first call. Throws std::runtime_error when it is not installed.
const TorchBackend& torchBackend();

} // namespace wayfold
