#pragma once

#include "engine/table/column.h"

namespace wayfold {

enum class StatisticsPackage : std::uint8_t { Stata, Spss, Sas };

/// The column as ISO dates or times, where its display `format` says that the numbers count those; else the column.
Column withTimesSpelled(const Column& column, StatisticsPackage package, const std::string& format);

} // namespace wayfold
