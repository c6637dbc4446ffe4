#pragma once

#include "engine/learn/choice/family/panel_kernel.h"

namespace wayfold {

/// How one person's utilities depend on the parameters: each moves the coefficient of one term, by a factor at each
/// point.
struct PanelSlopes {
    /// Terms × rivals, each less the chosen option of its case.
    Matrix differences;
    /// Where the rivals of each case end.
    std::vector<Index> caseEnds;
    Rows termOfParameter;
    /// Points × parameters.
    Matrix factors;

    /// Parameters × parameters: the posterior mean of each point's information, less the outer product of its score.
    /// `points` has its posterior and its chances.
    Matrix meanCurvatureUnder(const TastePoints& points) const;
};

} // namespace wayfold
