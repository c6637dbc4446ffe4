#pragma once

#include "engine/explain/model_input.h"
#include "engine/explain/subject.h"

namespace wayfold {

inline constexpr const char* lastShareId = "market:last_share";

/// The terms that move the subject's shares of the `rows`. There can be thousands that do not.
std::vector<ModelInput> termsInUse(const Subject& subject, const Rows& rows);

/// The row of the same product in the period before; -1 for a new product.
int rowBefore(const MarketRows& market, int row);

/// Changes the share that the row's product had in the period before, and with it those of its groups. Does nothing for
/// a new product.
void setLastShare(MarketRows& market, int row, double share);

} // namespace wayfold
