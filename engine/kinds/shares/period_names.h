#pragma once

#include "engine/core/text.h"
#include "engine/table/periods.h"

namespace wayfold {

/// What follows the last of a market's periods.
struct NextPeriod {
    /// Such as "2025" or "Q1 2025"; empty where the labels are no dates.
    std::string name;
    /// 1 for years, and where the labels do not say.
    int inAYear = 1;

    static NextPeriod after(const Strings& periods, DateOrder order);
};

} // namespace wayfold
