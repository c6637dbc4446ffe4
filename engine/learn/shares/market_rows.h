#pragma once

#include "engine/core/archive.h"
#include "engine/core/numbers.h"

namespace wayfold {

/// Products pooled into groups whose shares matter, such as brands.
struct ShareGrouping {
    /// The id of the metric that scores it.
    std::string metric;
    /// For each row, its group; -1 for none.
    std::vector<int> groups;
    /// For each row, the share that its group had in the period before.
    Numbers lastShares;

    void serialize(Archive& archive) { archive(metric, groups, lastShares); }
};

/// Where the rows lie in a market. Rows are in order of period.
struct MarketRows {
    /// Consecutive periods have consecutive numbers. Empty unless the task is market shares.
    std::vector<int> periods;
    std::vector<int> products;
    /// What a forecast of a later period may know of each row; missing where sales are unknown.
    Numbers shares;
    std::vector<ShareGrouping> groupings;

    MarketRows select(const Rows& picked) const {
        if (periods.empty())
            return {};
        MarketRows own{pick(periods, picked), pick(products, picked), pick(shares, picked)};
        for (const ShareGrouping& grouping : groupings)
            own.groupings.push_back(
                {grouping.metric, pick(grouping.groups, picked), pick(grouping.lastShares, picked)});
        return own;
    }
    void serialize(Archive& archive) { archive(periods, products, shares, groupings); }
};

} // namespace wayfold
