#include "engine/fitting/prospect.h"

#include "engine/core/text.h"

#include <cmath>

namespace wayfold {

std::string roughDuration(double seconds) {
    if (seconds < 7.5)
        return tr("a few seconds");
    if (seconds < 100)
        return tr("about %1 seconds").arg(seconds < 30 ? 5 * std::round(seconds / 5) : 10 * std::round(seconds / 10));
    if (seconds < 6000)
        return tr("about %1 minutes").arg(seconds < 1200 ? std::round(seconds / 60) : 10 * std::round(seconds / 600));
    return tr("about %1 hours").arg(std::round(seconds / 3600));
}

} // namespace wayfold
