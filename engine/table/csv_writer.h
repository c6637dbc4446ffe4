#pragma once

#include "engine/table/table.h"

namespace wayfold {

/// UTF-8 with commas, decimal points and numbers that read back exactly. Text that a spreadsheet would run as a
/// formula gets an apostrophe in front.
std::string toCsv(const Table& table);

/// Between two of `quote`, which is doubled inside.
std::string enclosed(std::string_view text, char quote);

} // namespace wayfold
