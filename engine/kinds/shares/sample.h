#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// The size of the simulated market, and the logit that its buyers follow.
struct MarketTruth {
    int brands = 15;
    int products = 120;
    int years = 5;
    int purchasesPerYear = 12'000;
    /// Per thousand in price, kilowatt and litre; for a diesel, a clean fuel, an SUV and ln(versions).
    double price = -0.08;
    double power = 0.015;
    double consumption = -0.25;
    double diesel = 0.5;
    double clean = 0.7;
    double suv = 0.6;
    double versions = 0.8;
    /// The spread of the brands' and products' appeal that no attribute shows.
    double hiddenAppeal = 0.4;
};

/// A register of new cars with the versions on sale. Ethanol and electric cars grow in number, and from the second year
/// on a subsidy lowers their price.
SampleStudy shareSample(const MarketTruth& truth = {}, std::uint64_t seed = 1);

} // namespace wayfold
