#pragma once

#include "engine/core/files.h"
#include "engine/result/result.h"

namespace wayfold::ui {

/// The names of the files in `folder` that an export of the result may replace.
Strings filesAtRiskFromExport(const Result& result, const Path& folder);

} // namespace wayfold::ui
