#pragma once

#include "engine/table/table.h"

#include <functional>

namespace wayfold {

bool hasAnyWord(const std::string& name, const Strings& words);

/// The first column that has one of `words` in its name and passes `test`; earlier words are tried first. Empty when
/// there is none.
std::string columnNamed(const Table& table, const Strings& words, const std::function<bool(const Column&)>& test = {});

} // namespace wayfold
