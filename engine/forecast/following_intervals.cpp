#include "engine/core/dates.h"
#include "engine/evaluate/conformal.h"
#include "engine/forecast/intervals.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// Positions among the rising `times`: two weeks, so that every weekday counts alike, or as much more as it takes to
/// expect 100 misses.
std::pair<std::ptrdiff_t, std::ptrdiff_t> windowBefore(const Numbers& times, double moment, double level) {
    const auto positionOf = [&](double time) {
        return std::lower_bound(times.begin(), times.end(), time) - times.begin();
    };
    const std::ptrdiff_t end = positionOf(moment);
    const auto fewest = static_cast<std::ptrdiff_t>(100 / (1 - level));
    const std::ptrdiff_t first = std::min(positionOf(moment - 14 * secondsPerDay), end - fewest);
    return {std::max<std::ptrdiff_t>(first, 0), end};
}

void followErrorsIn(const Rows& ofHorizon, const RegressionData& prepared, const Fold& fold, double level,
                    Contenders& models) {
    Rows known = ofHorizon;
    std::erase_if(known, [&](int row) {
        const bool isHeldOut = fold.split[row] == Sample::Validation || fold.split[row] == Sample::Test;
        return !isHeldOut || std::isnan(prepared.data.target[row]);
    });
    known = pick(known, risingOrder(pick(prepared.observed, known)));
    const Numbers times = pick(prepared.observed, known);
    std::map<double, Rows> byDay;
    for (const int row : ofHorizon)
        if (fold.split[row] == Sample::Test)
            byDay[std::floor(prepared.issued[row] / secondsPerDay) * secondsPerDay].push_back(row);

    for (Contender& model : models) {
        if (model.failed() || model.halfWidths.hasNaN())
            continue;
        const Vector sized = model.halfWidths;
        for (const auto& [midnight, rows] : byDay) {
            const auto [first, end] = windowBefore(times, midnight, level);
            Numbers ratios;
            for (const int row : std::span(known).subspan(first, end - first))
                if (sized[row] > 0)
                    ratios.push_back(std::abs(model.predictions(row, 0) - prepared.data.target[row]) / sized[row]);
            const double factor = conformalHalfWidth(std::move(ratios), level);
            if (!(factor > 0))
                continue;
            for (const int row : rows)
                model.halfWidths[row] = factor * sized[row];
        }
    }
}

} // namespace

bool followsErrors(const IntervalOptions& options, const RegressionData& prepared, const Fold& fold) {
    return options.follow && !fold.periods.empty() && !prepared.issued.empty();
}

void followErrors(const RegressionData& prepared, const Fold& fold, double level, Contenders& models) {
    for (const auto& [horizon, rows] : prepared.data.rowsByHorizon())
        followErrorsIn(rows, prepared, fold, level, models);
}

} // namespace wayfold
