#pragma once

#include <string_view>

namespace wayfold {

std::string_view version();

/// A hash of the sources that decide what a fit gives. Cached fits of other sources are not reused.
std::string_view engineFingerprint();

} // namespace wayfold
