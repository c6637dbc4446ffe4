#include "engine/learn/neural/torch_backend.h"

#include "engine/core/platform.h"
#include "engine/core/text.h"

#include <stdexcept>

namespace wayfold {

const TorchBackend& torchBackend() {
    static const TorchBackend* const backend = [] {
        const Module torch("wayfold_torch");
        void* entry = torch.function("wayfoldTorchBackend");
        if (!entry)
            throw std::runtime_error(tr("The deep-learning module cannot be loaded: %1").arg(torch.failure()));
        // OpenBLAS has one thread count for the whole process, and fits run side by side.
        if (void* limit = torch.function("openblas_set_num_threads"))
            reinterpret_cast<void (*)(int)>(limit)(1);
        return reinterpret_cast<const TorchBackend* (*)()>(entry)();
    }();
    return *backend;
}

} // namespace wayfold
