#include "engine/fitting/announcement.h"

#include "engine/evaluate/metrics.h"

#include <mutex>

namespace wayfold {
namespace {

std::string rankingMetricOf(const Dataset& data) {
    if (data.isChoice())
        return "mean_log_likelihood";
    if (!data.market.periods.empty())
        return data.market.groupings.empty() ? "mean_log_likelihood" : data.market.groupings.front().metric;
    if (data.series.history)
        return data.series.history->isCount ? "wape" : "rmse";
    return "mae";
}

} // namespace

void announce(const std::string& label, const Matrix& predictions, const Dataset& data, const Fold& fold,
              const RunContext& context) {
    if (!context.onStanding)
        return;
    context.progress.check(); // A cancelled fit has not failed.
    const Rows test = rowsOf(fold.split, Sample::Test);
    Standing standing{label, rankingMetricOf(data), missing, !test.empty()};
    if (predictions.size() > 0)
        standing.score =
            valueOf(score(data, predictions, test.empty() ? rowsOf(fold.split, Sample::Train) : test), standing.metric);
    static std::mutex oneAtATime;
    const std::scoped_lock lock(oneAtATime);
    context.onStanding(standing);
}

} // namespace wayfold
