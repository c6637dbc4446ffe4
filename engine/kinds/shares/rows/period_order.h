#pragma once

#include "engine/kinds/shares/rows/market.h"

namespace wayfold {

/// The positions of `names` from the earliest to the latest. Throws InputError when they do not tell.
Rows periodsInOrder(const Strings& names, MarketSpec::PeriodOrder rule, DateOrder dateOrder);

/// An error where years stand beside their own quarters or months, with a remedy for each length.
void refuseOverlappingPeriods(const Table& table, const std::string& column, const DataOptions& options,
                              Health& health);

/// Warns when the first or last period seems to be only a part of one: it has fewer months than the others in `table`,
/// or far fewer sales than any near it.
void warnOfPartPeriods(const Market& market, const Table& table, const std::string& column, const DataOptions& options,
                       Health& health);

} // namespace wayfold
