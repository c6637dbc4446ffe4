#include "engine/learn/early_stopping.h"

#include "engine/core/error.h"

#include <cmath>

namespace wayfold {

bool EarlyStopping::improves(double loss) {
    if (!std::isfinite(loss))
        throw InputError(tr("Training diverged. Lower the learning rate."));
    ++rounds_;
    if (loss >= best_)
        return false;
    best_ = loss;
    bestRound_ = rounds_;
    return true;
}

FitSummary EarlyStopping::summary() const {
    if (exhausted())
        return {.ending = Ending::Converged, .iterations = bestRound_};
    return {
        .ending = Ending::LimitReached,
        .iterations = bestRound_,
        .warnings = {
            tr("Training was still improving at its limit of %1 rounds. A higher limit may fit better.").arg(rounds_)}};
}

} // namespace wayfold
