#include "engine/learn/series/smoothing/smoother.h"

namespace wayfold {

double Smoother::forecast(int ahead) const {
    const double damping = rates.damping;
    const double trendSteps = // φ + φ² + … + φ^ahead
        damping < 1 ? damping * (1 - std::pow(damping, ahead)) / (1 - damping) : ahead;
    const double base = level + trendSteps * trend;
    if (season.empty())
        return base;
    const double seasonal = season[(phase + ahead - 1) % season.size()];
    return seasonMultiplies ? base * seasonal : base + seasonal;
}

double Smoother::withoutSeason(double value) const {
    if (season.empty())
        return value;
    return seasonMultiplies ? value / season[phase] : value - season[phase];
}

} // namespace wayfold
