#include "engine/learn/series/smoothing/smoothed_series.h"

namespace wayfold {
namespace {

bool opensSeries(double value) {
    return value != 0 && !std::isnan(value);
}

/// Older values add time, and say little of the present.
int mostValuesToSmooth(const std::vector<int>& periods) {
    constexpr int mostSeasons = 6;
    int most = 600;
    for (const int period : periods)
        most = std::max(most, mostSeasons * period);
    return most;
}

} // namespace

SmoothedSeries SmoothedSeries::fit(std::span<const double> values, const std::vector<int>& periods,
                                   SmoothingMethod method) {
    const auto opening = static_cast<int>(std::ranges::find_if(values, opensSeries) - values.begin());
    auto end = static_cast<int>(values.size());
    if (opening == end)
        return {};
    while (std::isnan(values[end - 1]))
        --end;
    int first = end;
    for (int t = end - 1, wanted = mostValuesToSmooth(periods); t >= opening && wanted > 0; --t)
        if (!std::isnan(values[t])) {
            first = t;
            --wanted;
        }
    return {method(values.subspan(first, end - first), periods), first};
}

SmoothingPass::SmoothingPass(const SmoothedSeries& fitted, std::span<const double> values)
    : fitted_(fitted), values_(values), smoother_(fitted.smoother) {
    if (const std::size_t period = smoother_.season.size(); period > 0) // Back from step `first` to step 0.
        smoother_.phase = (smoother_.phase + period - fitted.first % period) % period;
}

double SmoothingPass::forecast(int known, int step) {
    while (next_ <= known && next_ < std::ssize(values_))
        takeInNext();
    if (!isOpen_)
        return 0;
    const double value = smoother_.forecast(step - next_ + 1);
    return std::isfinite(value) ? value : 0;
}

/// Steps before those of the fit have no estimated start, so they begin from the value that opens the series.
void SmoothingPass::takeInNext() {
    const double value = values_[next_];
    if (next_ == fitted_.first) {
        smoother_ = fitted_.smoother;
        isOpen_ = true;
    } else if (!isOpen_ && opensSeries(value)) {
        smoother_.level = smoother_.withoutSeason(value);
        smoother_.trend = 0;
        isOpen_ = true;
    }
    smoother_.takeIn(isOpen_ ? value : missing);
    ++next_;
}

} // namespace wayfold
