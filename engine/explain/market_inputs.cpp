#include "engine/explain/market_inputs.h"

#include <span>

namespace wayfold {
namespace {

/// Each of the rows gets the next one's values.
Dataset withValuesPassedOn(const Dataset& data, std::span<const ModelInput> inputs, const Rows& rows) {
    Dataset changed = data;
    for (const ModelInput& input : inputs)
        for (std::size_t i = 0; i < rows.size(); ++i)
            input.set(changed, rows[i], input.valueIn(data, rows[(i + 1) % rows.size()]));
    return changed;
}

} // namespace

std::vector<ModelInput> termsInUse(const Subject& subject, const Rows& rows) {
    const std::vector<ModelInput> all = inputsOf(subject.data());
    const Vector intact = subject.predict(subject.data()).col(0);
    std::vector<ModelInput> used;
    // Halves that change nothing are passed over whole.
    for (std::vector<std::span<const ModelInput>> open = {all}; !open.empty();) {
        const std::span<const ModelInput> some = open.back();
        open.pop_back();
        if (some.empty() || subject.predict(withValuesPassedOn(subject.data(), some, rows)).col(0) == intact)
            continue;
        if (some.size() == 1)
            used.push_back(some.front());
        else
            open.insert(open.end(), {some.subspan(some.size() / 2), some.first(some.size() / 2)});
    }
    return used;
}

int rowBefore(const MarketRows& market, int row) {
    for (int earlier = row - 1; earlier >= 0 && market.periods[earlier] >= market.periods[row] - 1; --earlier)
        if (market.products[earlier] == market.products[row])
            return earlier;
    return -1;
}

void setLastShare(MarketRows& market, int row, double share) {
    const int before = rowBefore(market, row);
    if (before < 0)
        return;
    const double change = share - market.shares[before];
    market.shares[before] = share;
    for (ShareGrouping& grouping : market.groupings)
        for (int other = before; other < std::ssize(market.periods); ++other)
            if (market.periods[other] == market.periods[row] && grouping.groups[other] == grouping.groups[before])
                grouping.lastShares[other] += change;
}

} // namespace wayfold
