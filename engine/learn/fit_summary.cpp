#include "engine/learn/fit_summary.h"

#include <algorithm>

namespace wayfold {

std::string describeEnding(Ending ending) {
    switch (ending) {
    case Ending::Converged:
        return tr("converged");
    case Ending::OnBound:
        return tr("on a bound");
    case Ending::LimitReached:
        return tr("limit reached");
    case Ending::Unbounded:
        return tr("no maximum");
    default:
        return tr("failed");
    }
}

void FitSummary::merge(const FitSummary& other) {
    ending = std::max(ending, other.ending);
    iterations = std::max(iterations, other.iterations);
    for (Strings FitSummary::* texts : {&FitSummary::warnings, &FitSummary::notes})
        for (const std::string& text : other.*texts)
            if (Strings& own = this->*texts; std::find(own.begin(), own.end(), text) == own.end())
                own.push_back(text);
}

} // namespace wayfold
