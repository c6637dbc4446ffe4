#include "engine/learn/series/network_inputs.h"

#include "engine/core/dates.h"
#include "engine/learn/series/usual_counts.h"

#include <numbers>

namespace wayfold {
namespace {

/// 3 (count − usual) / (|usual| + 0.3), of scaled counts: about as large as the network's other inputs.
double surprise(double count, double usual) {
    return 3 * (count - usual) / (std::abs(usual) + 0.3);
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
        view.scale = levels.array().abs() + 0.1 * levels.cwiseAbs().mean();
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
    Cursor put{calendar_.data()};
    for (const auto& [t, ahead] : samples_) {
        const double days = history_.timeOf(t) / secondsPerDay;
        const double turn = 2 * std::numbers::pi * days;
        put(std::sin(turn), std::cos(turn), std::sin(2 * turn), std::cos(2 * turn));
        const double weekday = std::fmod(days + 3, 7); // From Monday; 1970 began on a Thursday.
        const bool isFreeDay = weekday >= 5 || history_.isHoliday(t);
        const bool isBeforeFreeDay = (weekday >= 4 && weekday < 6) || history_.isHoliday(t + history_.day());
        put(isFreeDay, isBeforeFreeDay);
    }
}

void NetworkSamples::computeProfiles() {
    UsualCounts usual(history_);
    firstStep_ = std::max(0, samples_.front().first - history_.horizon - shape_.window);
    weekly_.resize(history_.zones(), samples_.back().first - firstStep_ + 1);
    similar_ = weekly_;
    for (int i = 0; i < weekly_.cols(); ++i) {
        const int t = firstStep_ + i;
        weekly_.col(i) = usual.ofTheDay(t);
        similar_.col(i) = history_.isHoliday(t) ? usual.ofTheDay(t) : usual.similar(t);
    }
    for (Index sample = 0; sample < size() && view_.followsLevel; ++sample) {
        const int t = samples_[sample].first;
        levels_.col(sample) = usual.level(t);
        const ByZone recent = usual.typicalCount(t);
        scales_.col(sample) = (recent + 0.1 * recent.mean()).max(1e-3 * view_.scale.array());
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
            put(3 * (value - 0.8), 3 * (similar - 0.8), 10 * (value - history_.at(seen - 1, zone) * unit));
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
    put(history_.periodsBack(t, zone, history_.day()) * unit, history_.periodsBack(t, zone, history_.week()) * unit);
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
/// Otherwise Σ scale × √(e² + 0.02²) / Σ scale, a smooth absolute error in trips, which is what WAPE sums.
BatchLoss NetworkSamples::loss(int firstZone) const {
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
                const double size = std::sqrt(error * error + 0.02 * 0.02);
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
