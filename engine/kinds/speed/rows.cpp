#include "engine/kinds/speed/rows.h"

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
                         const LagOptions& options, const Progress& progress, const Graph& graph)
    : training_(training), spec_(spec), targets_(std::move(targets)), neighbours_(std::move(neighbours)),
      freeSpeeds_(training.freeSpeeds()), lags_(training, targets_, neighbours_, spec.horizon, options, progress),
      graph_(graph.size() > 0 ? graph : Graph(training.size())) {
    if (spec.widerInputs)
        changes_ = LinkedChanges(seriesOf(training), graph_, targets_, spec.horizons(), progress);
}

TrafficSeries SpeedInputs::seriesOf(const Detectors& detectors) const {
    TrafficSeries series{carriedForward(detectors.speeds, freeSpeeds_),
                         Matrix::Zero(detectors.steps() + spec_.horizon + usualMargin, detectors.size()),
                         detectors.start, detectors.step};
    for (int station = 0; station < detectors.size(); ++station)
        for (int t = 0; t < series.usual.rows() && !std::isnan(freeSpeeds_[station]); ++t)
            series.usual(t, station) = usualSpeed(station, detectors.timeOf(t));
    return series;
}

std::string SpeedInputs::nameOfPlace(int place) const {
    return targets_.size() == 1 ? training_.stations[neighbours_[targets_.front()][place]] : std::to_string(place + 1);
}

double SpeedInputs::meanOnOtherDays(int station, double time, bool anyKind) const {
    constexpr int mostDays = 28; // On either side.
    const double day = dayOf(time);
    const double lastTrainingDay = dayOf(training_.timeOf(training_.steps() - 1));
    const double firstDay = std::max(dayOf(training_.start), std::min(day, lastTrainingDay) - mostDays);
    const double lastDay = std::min(lastTrainingDay, day + mostDays);
    double sum = 0;
    int count = 0;
    for (int later = 0; firstDay + later <= lastDay; ++later) {
        const double other = firstDay + later;
        if (other == day || (!anyKind && isWeekend(other) != isWeekend(day)))
            continue;
        const auto centre =
            static_cast<int>(std::lround((time + (other - day) * secondsPerDay - training_.start) / training_.step));
        for (int t = std::max(centre - 1, 0); t <= std::min(centre + 1, training_.steps() - 1); ++t) {
            const double speed = training_.speeds(t, station);
            if (!std::isnan(speed) && dayOf(training_.timeOf(t)) != day) {
                sum += speed;
                ++count;
            }
        }
    }
    return count > 0 ? sum / count : missing;
}

double SpeedInputs::usualSpeed(int station, double time) const {
    for (const bool anyKind : {false, true})
        if (const double usual = meanOnOtherDays(station, time, anyKind); !std::isnan(usual))
            return usual;
    return freeSpeeds_[station];
}

std::vector<SpeedInputs::Row> SpeedInputs::rowsWanted(const Detectors& detectors,
                                                      const std::function<bool(int, int)>& wanted) const {
    const auto isGap = [&](int step, int station) {
        return step < detectors.steps() && std::isnan(detectors.speeds(step, station));
    };
    const std::vector<int> horizons = spec_.horizons();
    std::vector<Row> rows;
    for (int known = lags_.longest() - 1; known < detectors.steps(); ++known) {
        for (const int ahead : horizons)
            for (const int station : targets_)
                if (const int step = known + ahead;
                    !isGap(known, station) && !isGap(step, station) && wanted(known, step))
                    rows.push_back({known, step, station});
        if (rows.size() > limits::rows)
            throw InputError(
                tr("There are more than %1 speeds to forecast. Use fewer stations or steps.").arg(limits::rows),
                "speed.target");
    }
    return rows;
}

/// v(t), and v(t − kτ) − v(t) for k = 1 to m − 1.
void SpeedInputs::addOwnSpeeds(const Matrix& speeds, Inputs& inputs) const {
    inputs.push_back({"speed=t", [&speeds](const Row& row) { return speeds(row.known, row.station); }});
    for (int back = lags_.delay; back < lags_.dimension * lags_.delay; back += lags_.delay)
        inputs.push_back({"speed=" + lagName(back + 1), [&speeds, back](const Row& row) {
                              return speeds(row.known - back, row.station) - speeds(row.known, row.station);
                          }});
    if (targets_.size() > 1)
        inputs.push_back({"speed=free", [this](const Row& row) { return freeSpeeds_[row.station]; }});
    if (spec_.everyStep)
        inputs.push_back({"speed=steps ahead", [](const Row& row) { return row.step - row.known; }});
}

/// The volume at the latest lag, and each older one minus that.
void SpeedInputs::addVolumes(const Lags::Exogenous& series, const Matrix& volumes, Inputs& inputs) {
    for (const int lag : series.lags) {
        inputs.push_back({"volume=" + lagName(lag), [&volumes, lag, latest = series.lags.front()](const Row& row) {
                              const double reference = lag == latest ? 0 : volumes(row.known - latest + 1, row.station);
                              return volumes(row.known - lag + 1, row.station) - reference;
                          }});
    }
}

/// The neighbour's speed at the latest lag minus the station's own, and each older one minus that latest. 0 without
/// one.
void SpeedInputs::addNeighbour(const Lags::Exogenous& series, const Matrix& speeds, Inputs& inputs) const {
    for (const int lag : series.lags) {
        const auto valueOf = [this, &speeds, lag, latest = series.lags.front(), place = series.place](const Row& row) {
            const int neighbour = neighbours_[row.station][place];
            if (neighbour < 0)
                return 0.0;
            const double reference =
                lag == latest ? speeds(row.known, row.station) : speeds(row.known - latest + 1, neighbour);
            return speeds(row.known - lag + 1, neighbour) - reference;
        };
        inputs.push_back({"neighbours=" + nameOfPlace(series.place) + " " + lagName(lag), valueOf});
    }
}

/// The hour, the kind of day, usual(t + h) − v(t), and usual(t + h) − usual(t).
void SpeedInputs::addCalendar(const TrafficSeries& series, Inputs& inputs) {
    const auto timeOf = [&series](const Row& row) { return series.start + row.step * series.step; };
    inputs.push_back(
        {"calendar=hour", [timeOf](const Row& row) { return std::fmod(timeOf(row), secondsPerDay) / secondsPerHour; }});
    inputs.push_back({"calendar=weekend", [timeOf](const Row& row) { return isWeekend(dayOf(timeOf(row))); }});
    inputs.push_back({"calendar=usual", [&series](const Row& row) {
                          return series.usual(row.step, row.station) - series.speeds(row.known, row.station);
                      }});
    inputs.push_back({"calendar=usual change", [&series](const Row& row) {
                          return series.usual(row.step, row.station) - series.usual(row.known, row.station);
                      }});
}

void SpeedInputs::addTrafficState(const TrafficSeries& series, const std::vector<Row>& rows, const Progress& progress,
                                  Dataset& data) const {
    const TrafficState state(series, graph_, freeSpeeds_, changes_);
    const Strings names = TrafficState::names();
    data.featureNames.insert(data.featureNames.end(), names.begin(), names.end());
    data.features.conservativeResize(Eigen::NoChange, std::ssize(data.featureNames));
    for (Index i = 0; i < data.rows(); ++i) {
        progress.check();
        const Row& row = rows[i];
        data.features.row(i).tail(std::ssize(names)) =
            toVector(state.valuesOf(row.known, row.step - row.known, row.station));
    }
}

SeriesRows SpeedInputs::placeInHistory(const Detectors& detectors, const std::vector<Row>& rows) const {
    const bool holdsTraining = detectors.start == training_.start;
    const auto history = std::make_shared<History>(
        History{.observed = detectors.speeds,
                .filled = carriedForward(detectors.speeds, freeSpeeds_),
                .graph = graph_,
                .start = detectors.start,
                .step = detectors.step,
                .horizon = spec_.horizon,
                .trainingSteps = holdsTraining ? std::min(training_.steps(), detectors.steps()) : 0,
                .isCount = false});
    const bool hasSeveral = spec_.horizons().size() > 1;
    SeriesRows series{.history = history, .fitsEachHorizon = hasSeveral && !spec_.everyStep};
    for (const Row& row : rows) {
        series.steps.push_back(row.step);
        series.zones.push_back(row.station);
        if (hasSeveral)
            series.ahead.push_back(row.step - row.known);
    }
    return series;
}

void SpeedInputs::describeRows(const Detectors& detectors, const std::vector<Row>& rows,
                               RegressionData& prepared) const {
    Categories times;
    const bool inWholeMinutes = std::fmod(detectors.step, secondsPerMinute) == 0;
    for (int step = 0; step < detectors.steps() + spec_.horizon; ++step)
        times.levels.push_back(inWholeMinutes ? isoMinute(detectors.timeOf(step)) : isoSecond(detectors.timeOf(step)));
    Numbers actual;
    Numbers ahead;
    for (const Row& row : rows) {
        const auto target = std::lower_bound(targets_.begin(), targets_.end(), row.station) - targets_.begin();
        actual.push_back(row.step < detectors.steps() ? detectors.speeds(row.step, row.station) : 0);
        ahead.push_back(row.step - row.known);
        times.codes.push_back(row.step);
        prepared.issued.push_back(detectors.timeOf(row.known));
        prepared.times.push_back(detectors.timeOf(row.step));
        prepared.segments.codes.push_back(static_cast<int>(target));
    }
    prepared.data.target = toVector(actual);
    prepared.data.weights = Vector::Ones(std::ssize(rows));
    prepared.data.places = prepared.segments.codes;
    prepared.observed = prepared.times;
    prepared.groupTimes = prepared.times;
    prepared.ids =
        Table({Column::ofCategories("station", prepared.segments), Column::ofCategories("time", std::move(times)),
               Column::ofNumbers("steps_ahead", std::move(ahead))});
}

RegressionData SpeedInputs::rowsOf(const Detectors& detectors, const std::function<bool(int, int)>& wanted,
                                   const Progress& progress) const {
    const std::vector<Row> rows = rowsWanted(detectors, wanted);
    const TrafficSeries traffic = seriesOf(detectors);
    const Matrix& speeds = traffic.speeds;
    const Matrix volumes = carriedForward(detectors.volumes, Numbers(detectors.size()));
    Inputs inputs;
    addOwnSpeeds(speeds, inputs);
    for (const Lags::Exogenous& series : lags_.exogenous) {
        if (series.place < 0)
            addVolumes(series, volumes, inputs);
        else
            addNeighbour(series, speeds, inputs);
    }
    addCalendar(traffic, inputs);

    RegressionData prepared{.data = {.baseline = 0, .isAmount = true},
                            .segments = {.levels = pick(detectors.stations, targets_)}};
    Dataset& data = prepared.data;
    data.features.resize(std::ssize(rows), std::ssize(inputs));
    for (Index k = 0; k < data.features.cols(); ++k) {
        progress.check();
        data.featureNames.push_back(inputs[k].name);
        for (Index i = 0; i < data.rows(); ++i)
            data.features(i, k) = inputs[k].valueOf(rows[i]);
    }
    if (spec_.widerInputs)
        addTrafficState(traffic, rows, progress, data);
    data.series = placeInHistory(detectors, rows);
    describeRows(detectors, rows, prepared);
    return prepared;
}

} // namespace wayfold
