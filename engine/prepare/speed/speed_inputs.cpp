#include "engine/prepare/speed/speed_inputs.h"

#include "engine/core/error.h"
#include "engine/table/limits.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace wayfold {
namespace {

/// A gap takes the last value before it, and `first` where there is none.
Matrix carriedForward(Matrix values, const Numbers& first) {
    for (Index station = 0; station < values.cols(); ++station)
        for (Index t = 0; t < values.rows(); ++t)
            if (std::isnan(values(t, station)))
                values(t, station) = t > 0 ? values(t - 1, station) : std::isnan(first[station]) ? 0 : first[station];
    return values;
}

double dayOf(double time) {
    return std::floor(time / secondsPerDay);
}

bool isWeekend(double day) {
    return (std::lround(day) + 3) % 7 >= 5; // Day 0 was a Thursday.
}

std::string lagName(int lag) {
    return lag == 1 ? "t" : "t-" + std::to_string(lag - 1);
}

} // namespace

SpeedInputs::SpeedInputs(const Detectors& training, const SpeedSpec& spec, Rows targets, std::vector<Rows> neighbours,
                         const LagOptions& options, const Progress& progress)
    : training_(training), spec_(spec), targets_(std::move(targets)), neighbours_(std::move(neighbours)),
      freeSpeeds_(training.freeSpeeds()), lags_(training, targets_, neighbours_, spec.horizon, options, progress) {}

std::string SpeedInputs::nameOfPlace(int place) const {
    return targets_.size() == 1 ? training_.stations[neighbours_[targets_.front()][place]] : std::to_string(place + 1);
}

double SpeedInputs::usualSpeed(int station, double time, double day) const {
    constexpr int mostDays = 28;
    const double lastDay = dayOf(training_.timeOf(training_.steps() - 1));
    const double firstDay = std::max(dayOf(training_.start), std::min(day, lastDay) - mostDays);
    for (const bool anyKind : {false, true}) {
        double sum = 0;
        int count = 0;
        for (int later = 0; firstDay + later <= std::min(lastDay, day + mostDays); ++later) {
            const double other = firstDay + later;
            const long centre = std::lround((time + (other - day) * secondsPerDay - training_.start) / training_.step);
            for (long t = std::max(centre - 1, 0L); t <= centre + 1 && t < training_.steps() && other != day &&
                                                    (anyKind || isWeekend(other) == isWeekend(day));
                 ++t) {
                if (const double speed = training_.speeds(t, station);
                    !std::isnan(speed) && dayOf(training_.timeOf(static_cast<int>(t))) != day) {
                    sum += speed;
                    ++count;
                }
            }
        }
        if (count > 0)
            return sum / count;
    }
    return freeSpeeds_[station];
}

RegressionData SpeedInputs::rowsOf(const Detectors& detectors, const std::function<bool(int, int)>& wanted,
                                   const Progress& progress) const {
    struct Row {
        int known;
        int step;
        int station;
    };
    std::vector<Row> rows;
    for (int known = lags_.longest() - 1; known < detectors.steps(); ++known) {
        for (int step = known + (spec_.everyStep ? 1 : spec_.horizon); step <= known + spec_.horizon; ++step)
            for (const int station : targets_)
                if (!std::isnan(detectors.speeds(known, station) +
                                (step < detectors.steps() ? detectors.speeds(step, station) : 0)) &&
                    wanted(known, step))
                    rows.push_back({known, step, station});
        if (rows.size() > limits::rows)
            throw InputError(
                tr("There are more than %1 speeds to forecast. Use fewer stations or steps.").arg(limits::rows),
                "speed.target");
    }

    RegressionData prepared{.data = {.baseline = 0, .isAmount = true},
                            .segments = {.levels = pick(detectors.stations, targets_)}};
    Dataset& data = prepared.data;
    std::vector<std::function<double(const Row&)>> inputs;
    const auto add = [&](const std::string& name, std::function<double(const Row&)> input) {
        data.featureNames.push_back(name);
        inputs.push_back(std::move(input));
    };
    const Matrix speeds = carriedForward(detectors.speeds, freeSpeeds_);
    const Matrix volumes = carriedForward(detectors.volumes, Numbers(detectors.size()));
    add("speed=t", [&](const Row& row) { return speeds(row.known, row.station); });
    for (int back = lags_.delay; back < lags_.dimension * lags_.delay; back += lags_.delay)
        add("speed=" + lagName(back + 1), [&, back](const Row& row) {
            return speeds(row.known - back, row.station) - speeds(row.known, row.station);
        });
    if (targets_.size() > 1)
        add("speed=free", [&](const Row& row) { return freeSpeeds_[row.station]; });
    if (spec_.everyStep)
        add("speed=steps ahead", [](const Row& row) { return row.step - row.known; });
    for (const Lags::Exogenous& series : lags_.exogenous) {
        for (const int lag : series.lags) {
            const int latest = series.lags.front();
            add(series.place < 0 ? "volume=" + lagName(lag)
                                 : "neighbours=" + nameOfPlace(series.place) + " " + lagName(lag),
                [&, lag, latest](const Row& row) {
                    const int source = series.place < 0 ? row.station : neighbours_[row.station][series.place];
                    const Matrix& values = series.place < 0 ? volumes : speeds;
                    if (source < 0)
                        return 0.0;
                    return values(row.known - lag + 1, source) - (lag != latest ? values(row.known - latest + 1, source)
                                                                  : series.place < 0 ? 0
                                                                                     : speeds(row.known, row.station));
                });
        }
    }
    const auto usualAt = [&](const Row& row, int t) {
        return usualSpeed(row.station, detectors.timeOf(t), dayOf(detectors.timeOf(t)));
    };
    add("calendar=hour",
        [&](const Row& row) { return std::fmod(detectors.timeOf(row.step), secondsPerDay) / secondsPerHour; });
    add("calendar=weekend", [&](const Row& row) { return isWeekend(dayOf(detectors.timeOf(row.step))); });
    add("calendar=usual", [&](const Row& row) { return usualAt(row, row.step) - speeds(row.known, row.station); });
    add("calendar=usual change", [&](const Row& row) { return usualAt(row, row.step) - usualAt(row, row.known); });

    data.features.resize(std::ssize(rows), std::ssize(inputs));
    for (Index k = 0; k < data.features.cols(); ++k) {
        progress.check();
        for (Index i = 0; i < data.rows(); ++i)
            data.features(i, k) = inputs[k](rows[i]);
    }
    data.weights = Vector::Ones(data.rows());
    data.target.resize(data.rows());
    Categories times;
    for (int step = 0; step < detectors.steps() + spec_.horizon; ++step)
        times.levels.push_back(std::fmod(detectors.step, 60) == 0 ? isoMinute(detectors.timeOf(step))
                                                                  : isoSecond(detectors.timeOf(step)));
    Numbers ahead;
    for (Index i = 0; const Row& row : rows) {
        data.target[i++] = row.step < detectors.steps() ? detectors.speeds(row.step, row.station) : 0;
        prepared.times.push_back(detectors.timeOf(row.step));
        prepared.segments.codes.push_back(
            static_cast<int>(std::lower_bound(targets_.begin(), targets_.end(), row.station) - targets_.begin()));
        times.codes.push_back(row.step);
        ahead.push_back(row.step - row.known);
    }
    prepared.groupTimes = prepared.times;
    prepared.ids =
        Table({Column::ofCategories("station", prepared.segments), Column::ofCategories("time", std::move(times)),
               Column::ofNumbers("steps_ahead", std::move(ahead))});
    return prepared;
}

} // namespace wayfold
