#pragma once

#include "engine/core/progress.h"
#include "engine/result/result.h"

namespace wayfold::ui {

/// An .xlsx file: the answer with a list of the sheets, and then a sheet for each table that the window shows. Text is
/// stored as text, so no cell is a formula. Any thread may call it. Throws InputError.
std::string workbookOf(const Result& result, const Progress& progress = Progress());

} // namespace wayfold::ui
