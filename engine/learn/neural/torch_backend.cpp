#include "engine/learn/neural/torch_backend.h"

#include "engine/core/text.h"

#include <dlfcn.h>

#include <stdexcept>

namespace wayfold {

const TorchBackend& torchBackend() {
    static const TorchBackend* const backend = [] {
        // Found through the program's run path. Never unloaded, since LibTorch keeps threads.
        void* module = dlopen("libwayfold_torch.so", RTLD_NOW | RTLD_LOCAL);
        void* entry = module ? dlsym(module, "wayfoldTorchBackend") : nullptr;
        if (!entry)
            throw std::runtime_error(tr("The deep-learning module cannot be loaded: %1").arg(dlerror()));
        return reinterpret_cast<const TorchBackend* (*)()>(entry)();
    }();
    return *backend;
}

} // namespace wayfold
