#pragma once

#include "engine/core/progress.h"
#include "engine/series/inputs.h"

#include <map>
#include <memory>

namespace wayfold {

/// The steps on either side over which the usual speed is smoothed.
inline constexpr int usualMargin = 4;

struct Traffic {
    const History& history;
    /// Steps × stations: the usual speed. It goes on beyond the history, by the horizon and `usualMargin`.
    Matrix usual;
};

/// For each station and horizon, a ridge regression of its coming change on its own latest speeds and on those of the
/// stations that it is linked with. It is an input: it tells models that serve all stations who leads whom here.
class LinkedChanges {
public:
    LinkedChanges() = default;
    LinkedChanges(const Traffic& training, const Rows& targets, const Horizons& horizons, const Progress& progress);

    /// A training step gets the regression that was fitted without its fifth of the training period.
    double expected(const Traffic& traffic, int known, int ahead, int station) const;

private:
    static constexpr int parts = 5;
    struct Regression {
        Rows linked;
        /// By horizon: terms × (the parts, and then all of them).
        std::map<int, Matrix> coefficients;
    };

    static void fillTerms(const Traffic& traffic, int known, int ahead, int station, const Rows& linked, double* terms);
    int partOf(double time) const;

    std::map<int, Regression> byStation_;
    double start_ = 0;
    double end_ = 0;
};

/// Summaries of the last twelve steps at a station, around it, and in the whole network. All but the shares of the free
/// speed are differences of speeds. The last two arguments must outlive the group.
InputGroup trafficStateInputs(const std::shared_ptr<const Traffic>& traffic, const Numbers& freeSpeeds,
                              const LinkedChanges& changes);

} // namespace wayfold
