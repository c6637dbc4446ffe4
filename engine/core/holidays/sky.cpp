#include "engine/core/holidays/sky.h"

#include <array>
#include <cmath>
#include <numbers>

namespace wayfold::calendars {
namespace {

constexpr double meanLunation = 29.530588861; // Days.
constexpr double firstMeanNewMoon = 10'962.59766;
constexpr double daysPerCentury = 36'525;

double sinOfDegrees(double degrees) {
    return std::sin(degrees * std::numbers::pi / 180);
}

/// The days by which the astronomers' even time is ahead of UTC: 64 seconds in 2000, and about 60 more each century.
double clockLag(double moment) {
    return (64 + 60 * (moment - firstMeanNewMoon) / daysPerCentury) / 86'400;
}

/// days × sin(sun × the sun's anomaly + moon × the moon's anomaly + node × the moon's angle from its node)
struct MoonTerm {
    double days;
    int sun;
    int moon;
    int node;
};

constexpr std::array<MoonTerm, 14> moonTerms = {{{-0.40720, 0, 1, 0},
                                                 {0.17241, 1, 0, 0},
                                                 {0.01608, 0, 2, 0},
                                                 {0.01039, 0, 0, 2},
                                                 {0.00739, -1, 1, 0},
                                                 {-0.00514, 1, 1, 0},
                                                 {0.00208, 2, 0, 0},
                                                 {-0.00111, 0, 1, -2},
                                                 {-0.00057, 0, 1, 2},
                                                 {0.00056, 1, 2, 0},
                                                 {-0.00042, 0, 3, 0},
                                                 {0.00042, 1, 0, 2},
                                                 {0.00038, 1, 0, -2},
                                                 {-0.00024, -1, 2, 0}}};

} // namespace

// Both series are the leading terms of Jean Meeus's.
double newMoon(int lunation) {
    const double centuries = lunation * meanLunation / daysPerCentury;
    const double squared = centuries * centuries;
    const double sunAnomaly = 2.5534 + 29.10535670 * lunation;
    const double moonAnomaly = 201.5643 + 385.81693528 * lunation + 0.0107582 * squared;
    const double fromNode = 160.7108 + 390.67050284 * lunation - 0.0016118 * squared;
    double moment = firstMeanNewMoon + meanLunation * lunation + 0.00015437 * squared;
    for (const MoonTerm& term : moonTerms)
        moment += term.days * sinOfDegrees(term.sun * sunAnomaly + term.moon * moonAnomaly + term.node * fromNode);
    return moment - clockLag(moment);
}

int lunationAt(double moment) {
    const auto nearest = static_cast<int>(std::lround((moment - firstMeanNewMoon) / meanLunation));
    return newMoon(nearest) < moment ? nearest : nearest - 1;
}

double sunLongitude(double moment) {
    const double t = (moment + clockLag(moment) + 25'567.5) / daysPerCentury; // Centuries since 1900.
    const double mean = 279.69668 + 36'000.76892 * t + 0.0003025 * t * t;
    const double anomaly = 358.47583 + 35'999.04975 * t - 0.00015 * t * t;
    const double ellipse = (1.91946 - 0.004789 * t) * sinOfDegrees(anomaly) +
                           (0.020094 - 0.0001 * t) * sinOfDegrees(2 * anomaly) + 0.000293 * sinOfDegrees(3 * anomaly);
    const double venus =
        0.00134 * sinOfDegrees(243.23 + 22'518.7541 * t) + 0.00154 * sinOfDegrees(306.57 + 45'037.5082 * t);
    const double jupiter = 0.002 * sinOfDegrees(42.69 + 32'964.3577 * t);
    const double moon = 0.00179 * sinOfDegrees(350.74 + 445'267.1142 * t);
    const double slowDrift = 0.00178 * sinOfDegrees(231.19 + 20.2 * t);
    const double aberrationAndNutation = -0.00569 - 0.00479 * sinOfDegrees(259.18 - 1'934.142 * t);
    return std::fmod(mean + ellipse + venus + jupiter + moon + slowDrift + aberrationAndNutation, 360);
}

double whenSunReaches(double longitude, double near) {
    constexpr double daysPerDegree = 365.2422 / 360;
    constexpr int rounds = 5; // The sun's speed is within 4% of its mean, so each round leaves 4% of the error.
    double moment = near;
    for (int round = 0; round < rounds; ++round)
        moment += daysPerDegree * std::remainder(longitude - sunLongitude(moment), 360);
    return moment;
}

} // namespace wayfold::calendars
