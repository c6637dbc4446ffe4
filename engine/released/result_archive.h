#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// A result with its fitted models, but without its study, in the fields of today's project format.
std::string resultToBytes(const Result& result);

/// Also reads what earlier releases wrote. Throws InputError.
Result resultFromBytes(std::string_view bytes, const Study& study);

} // namespace wayfold
