#include "engine/core/version.h"

#include "build_info.h"

namespace wayfold {

std::string_view version() {
    return WAYFOLD_VERSION;
}

std::string_view engineFingerprint() {
    return WAYFOLD_ENGINE_FINGERPRINT;
}

} // namespace wayfold
