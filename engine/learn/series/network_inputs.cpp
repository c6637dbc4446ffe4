#include "engine/learn/series/network_inputs.h"

#include "engine/series/expectations.h"

#include <numbers>

namespace wayfold {
namespace {

/// Departures of scaled values are about a third, and changes within a step a tenth. These make them about 1, as the
/// network's other inputs are.
constexpr double departureGain = 3;
constexpr double changeGain = 10;
/// Scaled speeds lie around this, since their scale is a little above their mean.
constexpr double typicalScaledSpeed = 0.8;

double surprise(double count, double usual) {
    constexpr double damping = 0.3; // Of scaled counts, so that the quiet hours of the night do not dominate.
    return departureGain * (count - usual) / (std::abs(usual) + damping);
}

} // namespace

NetworkView NetworkView::of(const History& history, bool published) {
    NetworkView view{published, history.followsLevel && !published, !history.isCount};
    if (published) {
        const auto training = history.filled.topRows(history.trainingSteps);
        view.floor = training.colwise().minCoeff();
        view.scale = training.colwise().maxCoeff().transpose() - view.floor;
    } else {
        const Vector levels = history.levels();
        view.floor = Vector::Zero(history.zones());
        view.scale = levels.array().abs() + dampingShare * levels.cwiseAbs().mean();
    }
    view.scale = (view.scale.array() > 0).select(view.scale, 1);
    return view;
}

int NetworkView::covariates() const {
    constexpr int ofCounts = 12;
    return published ? 0 : ofCounts + (ofSpeeds ? 2 : 0);
}

/// Writes one input after another into a batch.
struct NetworkSamples::Cursor {
    float* next = nullptr;

    template <class... Values>
    void operator()(Values... values) {
        ((*next++ = static_cast<float>(values)), ...);
    }
};

NetworkSamples::NetworkSamples(const NetworkView& view, const SeriesShape& shape, const Dataset& data)
    : view_(view), shape_(shape), data_(data), history_(*data.series.history) {
    for (Index row = 0; row < data.rows(); ++row)
        if (samples_.empty() || samples_.back() != momentOf(row))
            samples_.push_back(momentOf(row));
    std::sort(samples_.begin(), samples_.end());
    samples_.erase(std::unique(samples_.begin(), samples_.end()), samples_.end());
    levels_ = Matrix::Ones(history_.zones(), size());
    scales_ = view.scale.replicate(1, size());
    if (view.published)
        return;
    computeProfiles();
    computeCalendar();
    relativeLevels_ = (view.scale / view.scale.mean()).array().log() / 2;
}

void NetworkSamples::computeCalendar() {
    constexpr int calendarInputs = 6;
    calendar_.resize(calendarInputs, size());
    const TimeAxis axis = history_.axis();
    Cursor put{calendar_.data()};
    for (const auto& [t, ahead] : samples_) {
        const Time time = axis.timeOf(Step{t});
        const double turn = 2 * std::numbers::pi * (time.seconds / axis.seasons().front().seconds);
        put(std::sin(turn), std::cos(turn), std::sin(2 * turn), std::cos(2 * turn));
        const bool isFreeDay = freeDays.holds(time) || history_.isHoliday(t);
        const bool isBeforeFreeDay =
            freeDays.holds(time.daysLater(1)) || history_.isHoliday(t + axis.stepsIn(secondsPerDay));
        put(isFreeDay, isBeforeFreeDay);
        seasonsBack_.push_back(
            {history_.stepPeriodsBack(t, axis.shortestSeason()), history_.stepPeriodsBack(t, axis.longestSeason())});
    }
}

void NetworkSamples::computeProfiles() {
    Expectations usual(history_);
    firstStep_ = std::max(0, samples_.front().first - history_.horizon - shape_.window);
    weekly_.resize(history_.zones(), samples_.back().first - firstStep_ + 1);
    similar_ = weekly_;
    for (int i = 0; i < weekly_.cols(); ++i) {
        const Step t{firstStep_ + i};
        weekly_.col(i) = usual.ofTheDay(t);
        similar_.col(i) = history_.isHoliday(t) ? usual.ofTheDay(t) : usual.similar(t);
    }
    if (!view_.followsLevel)
        return;
    constexpr double leastScale = 1e-3; // Of the scale in training, for when all zones have fallen silent.
    for (Index sample = 0; sample < size(); ++sample) {
        const Step t{samples_[sample].first};
        levels_.col(sample) = usual.level(t);
        const BySeries recent = usual.typical(t);
        scales_.col(sample) = (recent + dampingShare * recent.mean()).max(leastScale * view_.scale.array());
    }
}

Index NetworkSamples::countIn(Index rows) const {
    Moment last = {-1, 0};
    for (Index row = 0; row < rows; ++row)
        last = std::max(last, momentOf(row));
    return std::upper_bound(samples_.begin(), samples_.end(), last) - samples_.begin();
}

/// Oldest first. As published, the value alone; otherwise also the profile and how far the value is from both profiles.
void NetworkSamples::putWindow(int sample, int zone, Cursor& put) const {
    const auto [t, ahead] = samples_[sample];
    const double unit = 1 / scales_(zone, sample);
    const double profileUnit = unit * levels_(zone, sample);
    for (int back = shape_.window - 1; back >= 0; --back) {
        const int seen = std::max(0, t - ahead - back);
        const double value = (history_.at(seen, zone) - view_.floor[zone]) * unit;
        if (view_.published) {
            put(value);
            continue;
        }
        const double usual = weekly_(zone, seen - firstStep_) * profileUnit;
        const double similar = similar_(zone, seen - firstStep_) * profileUnit;
        if (view_.ofSpeeds) // Centred, with the latest change in place of the weaker profile.
            put(departureGain * (value - typicalScaledSpeed), departureGain * (similar - typicalScaledSpeed),
                changeGain * (value - history_.at(seen - 1, zone) * unit));
        else
            put(value, usual, surprise(value, usual));
        put(surprise(value, similar));
    }
}

/// What is known of the step itself. The network corrects the first: the weekly profile, or the last speed.
void NetworkSamples::putCovariates(int sample, int zone, Cursor& put) const {
    const auto [t, ahead] = samples_[sample];
    const double unit = 1 / scales_(zone, sample);
    const double weekly = weekly_(zone, t - firstStep_) * unit * levels_(zone, sample);
    const double similar = similar_(zone, t - firstStep_) * unit * levels_(zone, sample);
    if (view_.ofSpeeds)
        put(history_.at(t - ahead, zone) * unit, static_cast<double>(ahead) / history_.horizon);
    put(weekly, similar, surprise(similar, weekly));
    for (const int step : seasonsBack_[sample])
        put(history_.at(step, zone) * unit);
    for (const float value : calendar_.col(sample))
        put(value);
    put(relativeLevels_[zone]);
}

BatchSource NetworkSamples::inputs(int firstZone) const {
    return [firstZone, this](std::span<const int> samples, FloatMatrix& inputs) {
        const Index perZone = Index{shape_.window} * shape_.channels + shape_.covariates;
        inputs.resize(shape_.zones * perZone, std::ssize(samples));
        Cursor put{inputs.data()};
        for (const int sample : samples) {
            for (int zone = firstZone; zone < firstZone + shape_.zones; ++zone) {
                putWindow(sample, zone, put);
                if (!view_.published)
                    putCovariates(sample, zone, put);
            }
        }
    };
}

/// With e the error of the scaled value: as published and for speeds, the mean of e² over the zones that are forecast.
/// Otherwise Σ scale × √(e² + s²) / Σ scale, a smooth absolute error in trips, which is what WAPE sums.
BatchLoss NetworkSamples::loss(int firstZone) const {
    static constexpr double smoothing = 0.02; // s: far below usual errors, and enough to round the kink at 0.
    const bool isSquared = view_.published || view_.ofSpeeds;
    Vector weights = Vector::Zero(history_.zones());
    for (const int zone : data_.series.zones)
        weights[zone] = isSquared ? 1 : view_.scale[zone];
    weights /= std::max(weights.segment(firstZone, shape_.zones).sum(), 1e-300);

    return [firstZone, isSquared, weights, this](FloatMatrix& outputs, std::span<const int> samples) {
        double total = 0;
        for (int z = 0; z < outputs.cols(); ++z) {
            const int zone = firstZone + z;
            for (Index i = 0; i < outputs.rows(); ++i) {
                const double observed = history_.observed(samples_[samples[i]].first, zone);
                const double actual = (observed - view_.floor[zone]) / scales_(zone, samples[i]);
                const double error = std::isnan(actual) ? 0 : outputs(i, z) - actual;
                const double size = std::sqrt(error * error + smoothing * smoothing);
                total += weights[zone] * (isSquared ? error * error : size);
                outputs(i, z) = static_cast<float>(weights[zone] * (isSquared ? 2 * error : error / size));
            }
        }
        return total;
    };
}

Matrix NetworkSamples::predictionsOf(const Matrix& outputs) const {
    Matrix predictions(data_.rows(), 1);
    for (Index row = 0; row < data_.rows(); ++row) {
        const int zone = data_.series.zones[row];
        const auto sample = std::lower_bound(samples_.begin(), samples_.end(), momentOf(row)) - samples_.begin();
        predictions(row, 0) = view_.floor[zone] + scales_(zone, sample) * outputs(sample, zone);
    }
    return predictions;
}

} // namespace wayfold
