#pragma once

#include "engine/learn/dataset.h"

namespace wayfold {

/// The half-width of a forecast's interval: a product of powers of the forecast, the series' level and swing and the
/// steps ahead, with a factor for holidays. The powers are fitted to the errors of backtests, and the size is their
/// conformal quantile.
class ErrorScale {
public:
    /// From the errors of `forecasts` in the `rows` of `data`, which are those of datasetOf().
    ErrorScale(const Dataset& data, const Vector& forecasts, const Rows& rows, double level);
    explicit ErrorScale(const Numbers& coefficients) : coefficients_(toVector(coefficients)) {}

    Numbers coefficients() const { return toNumbers(coefficients_); }
    Vector halfWidthsOf(const Dataset& data, const Vector& forecasts) const;

private:
    Vector coefficients_;
};

} // namespace wayfold
