#pragma once

#include <string>

namespace wayfold {

/// A formula as people read it: without the backticks around the names of its columns.
std::string withoutBackticks(const std::string& formula);

} // namespace wayfold
