#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"
#include "engine/studies/result.h"

#include <functional>

namespace wayfold {

/// What a fitted model or ensemble predicts for other data. `find` gives it, and any member, by name.
Matrix predictWith(const std::function<const FittedEntry&(const std::string&)>& find, const std::string& name,
                   const Dataset& data, const Progress& progress);

/// The same among `models`.
Matrix predictWith(const std::vector<FittedEntry>& models, const std::string& name, const Dataset& data,
                   const Progress& progress);

} // namespace wayfold
