#include "engine/series/series_rows.h"

namespace wayfold {

SeriesRows SeriesRows::select(const Rows& picked) const {
    if (!history)
        return {};
    return {history,         pick(steps, picked), pick(zones, picked), ahead.empty() ? ahead : pick(ahead, picked),
            fitsEachHorizon, expectedInput,       levelColumn,         startColumn,
            unitColumn};
}

Rows SeriesRows::dormant() const {
    if (!history || !history->isCount)
        return {};
    std::vector<int> quietSteps(history->zones());
    for (int zone = 0; zone < history->zones(); ++zone)
        while (quietSteps[zone] < history->steps() && history->filled(quietSteps[zone], zone) == 0)
            ++quietSteps[zone];
    return rowsWhere(std::ssize(steps), [&](int row) {
        return std::min(steps[row] - aheadOf(row), history->steps() - 1) < quietSteps[zones[row]];
    });
}

void SeriesRows::serialize(Archive& archive) {
    History held = history ? *history : History();
    archive(held, steps, zones, ahead, fitsEachHorizon, expectedInput, levelColumn, startColumn, unitColumn);
    if (archive.reading() && held.zones() > 0)
        history = std::make_shared<const History>(std::move(held));
}

} // namespace wayfold
