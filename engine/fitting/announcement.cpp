#include "engine/fitting/announcement.h"

#include "engine/evaluate/metrics.h"

#include <mutex>

namespace wayfold {

void announce(const std::string& label, const Matrix& predictions, const Dataset& data, const Fold& fold,
              const RunContext& context) {
    if (!context.onStanding)
        return;
    context.progress.check(); // A cancelled fit has not failed.
    const Rows test = rowsOf(fold.split, Sample::Test);
    Standing standing{label, context.rankedBy, missing, !test.empty()};
    if (predictions.size() > 0)
        standing.score =
            valueOf(score(data, predictions, test.empty() ? rowsOf(fold.split, Sample::Train) : test), standing.metric);
    static std::mutex oneAtATime;
    const std::scoped_lock lock(oneAtATime);
    context.onStanding(standing);
}

} // namespace wayfold
