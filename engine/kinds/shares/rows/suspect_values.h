#pragma once

#include "engine/kinds/shares/rows/market.h"

namespace wayfold {

/// Rows are single purchases, or nearly: a product has several in a period, and half of them sell at most two.
bool holdsPurchases(const Table& table, const MarketSpec& spec);

/// In the sales and the candidates. `supply` may be null.
void warnOfCodes(const Table& table, const Table* supply, const MarketSpec& spec, const DataOptions& options,
                 Health& health);

/// Such as a market share, a turnover or a count of rows.
void warnOfCandidatesThatAreTheSales(const Market& market, const MarketSpec& spec, Health& health);

} // namespace wayfold
