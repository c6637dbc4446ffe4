#pragma once

#include "engine/learn/series/smoothing/smoother.h"

namespace wayfold {

/// Estimates a smoother from values that start with an observed one, and the periods that its season may have.
using SmoothingMethod = Smoother (*)(std::span<const double> values, const std::vector<int>& periods);

/// A smoother and its place in a series.
struct SmoothedSeries {
    /// As it is before step `first`.
    Smoother smoother;
    /// -1 for a series that had not opened.
    int first = -1;

    /// From the latest values since the series opened, which it does with its first value other than 0.
    static SmoothedSeries fit(std::span<const double> values, const std::vector<int>& periods, SmoothingMethod method);

    void serialize(Archive& archive) { archive(smoother, first); }
};

/// One pass over a series, which may go on beyond the values of the fit. It keeps references to both.
class SmoothingPass {
public:
    SmoothingPass(const SmoothedSeries& fitted, std::span<const double> values);

    /// For a later `step`, from the values up to `known`, which must not fall from call to call. It is 0 until the
    /// series opens.
    double forecast(int known, int step);

private:
    void takeInNext();

    const SmoothedSeries& fitted_;
    std::span<const double> values_;
    Smoother smoother_;
    int next_ = 0;
    bool isOpen_ = false;
};

} // namespace wayfold
