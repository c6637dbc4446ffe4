#include "engine/torch/functional_network.h"

#include <ATen/ops/from_blob.h>
#include <ATen/ops/upsample_nearest2d.h>
#include <torch/csrc/jit/serialization/import.h>

#include <sstream>

namespace wayfold {

ImageEncoder loadImageEncoder(const std::string& torchScript, int side) {
    const auto firstLine = [](const std::exception& error) {
        const std::string text = error.what();
        return std::runtime_error(text.substr(0, text.find('\n', 1)));
    };
    try {
        std::istringstream stream(torchScript);
        const auto module = std::make_shared<torch::jit::Module>(torch::jit::load(stream, c10::kCPU));
        module->eval();
        return [module, side, firstLine](const float* cells, int height, int width) {
            try {
                const c10::InferenceMode inference;
                // Grey, from −1 to 1, as image networks expect.
                const at::Tensor small = at::from_blob(const_cast<float*>(cells), {1, 1, height, width});
                c10::IValue output =
                    module->forward({at::upsample_nearest2d(small, {side, side}).mul(2).sub(1).repeat({1, 3, 1, 1})});
                if (output.isTuple())
                    output = c10::IValue(output.toTupleRef().elements().at(0));
                const at::Tensor features = output.toTensor().to(at::kFloat).contiguous();
                return std::vector<float>(features.data_ptr<float>(), features.data_ptr<float>() + features.numel());
            } catch (const std::exception& error) {
                throw firstLine(error);
            }
        };
    } catch (const std::exception& error) {
        throw firstLine(error);
    }
}

} // namespace wayfold
