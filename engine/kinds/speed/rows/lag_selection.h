#pragma once

#include "engine/core/progress.h"
#include "engine/kinds/speed/rows/detectors.h"

namespace wayfold {

/// The lags that models see, with the curves that they were read from. With several stations, the curves are means.
struct Lags {
    Lags() = default;
    /// `neighbours` are those of neighboursOf().
    Lags(const Detectors& training, const Rows& targets, const std::vector<Rows>& neighbours, int horizon,
         const LagOptions& options, const Progress& progress);

    struct Exogenous {
        /// The place among a station's neighbours; -1 for its own volume.
        int place = -1;
        /// Cross mutual information with the speed to forecast, from lag 1.
        Numbers information;
        /// In rising order.
        std::vector<int> lags;
    };

    /// From lag 0, and from dimension 1.
    Numbers information;
    Numbers falseNeighbours;
    /// The first minimum of the information; 0 when it has none.
    int minimum = 0;
    int delay = 1;
    int dimension = 1;
    std::vector<Exogenous> exogenous;

    int longest() const;
};

} // namespace wayfold
