#pragma once

#include "engine/project/stored_result.h"

namespace wayfold::format2 {

/// Stored with each result. Raise it with any change to a result's fields, so that a reader can tell what they meant.
inline constexpr int resultVersion = 7;

/// Gives the bytes of a fit's state a home, and returns their hash.
using StateSink = std::function<std::string(std::string)>;
/// Gives them back for that hash. Throws InputError.
using StateSource = std::function<std::string(const std::string&)>;

/// Without its study.
std::string encodeResult(const Result& result, const StateSink& keepState);
/// Its models are stand-ins, which keep `stateOf`. Throws InputError.
Result decodeResult(std::string_view bytes, const Study& study, const StateSource& stateOf);

/// As Fields::layout().
std::string resultLayout();

} // namespace wayfold::format2
