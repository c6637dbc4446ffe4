#include "engine/kinds/speed/rows/detectors.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/series/record_times.h"
#include "engine/table/id_index.h"
#include "engine/table/number_parsing.h"
#include "engine/table/series_times.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr double fastest = 250;

Numbers timesOfRows(const Table& table, const SpeedSpec& spec, const TimeReading& reading,
                    std::set<double>& repeatedHours, Health& health) {
    if (spec.time.empty()) {
        const double start = parseMoment(spec.start, Expecting::Date).value_or(Moment()).local();
        if (spec.layout != SpeedSpec::Layout::Wide || std::isnan(start) || spec.step.empty())
            throw InputError(tr("Say which column holds the time. A table with a column for each station can have a "
                                "first step and a step instead."),
                             "speed.time");
        return evenSteps(start, start + (table.rowCount() - 1) * secondsOfStep(spec.step, "speed.step"),
                         table.rowCount());
    }
    const SeriesTimes series = blaming("speed.time", [&] { return SeriesTimes(table, spec.time, reading, health); });
    Numbers times = series.local();
    repeatedHours = series.repeatedHours();
    noteDropped(health, table, rowsWhere(table.rowCount(), [&](int row) { return std::isnan(times[row]); }),
                tr("Rows without a time"));
    const RecordTimes all(times);
    const TimeSpan kept = all.withoutStrays();
    const Rows strays =
        rowsWhere(table.rowCount(), [&](int row) { return !std::isnan(times[row]) && !kept.holds(times[row]); });
    if (!strays.empty()) {
        noteDropped(health, table, strays, all.describeStrays());
        health.back().field = "speed.time";
    }
    for (const int row : strays)
        times[row] = missing;
    return times;
}

/// Sets the start and the step, and returns the number of steps.
int layOutSteps(Numbers times, const SpeedSpec& spec, Detectors& detectors) {
    constexpr double mostCells = 1e8;

    times = sorted(std::move(times));
    times.erase(std::unique(times.begin(), times.end()), times.end());
    if (times.size() < 20)
        throw InputError(tr("Forecasts need at least 20 different times, and there are %1.").arg(times.size()),
                         "speed.time");
    Numbers gaps;
    for (std::size_t i = 1; i < times.size(); ++i)
        gaps.push_back(times[i] - times[i - 1]);
    detectors.start = times.front();
    detectors.step = spec.step.empty() ? sorted(gaps)[gaps.size() / 2] : secondsOfStep(spec.step, "speed.step");
    const double steps = std::floor((times.back() - times.front()) / detectors.step + 0.02) + 1;
    if (steps * detectors.size() > mostCells)
        throw InputError(
            tr("From %1 to %2 there are %3 steps for each of %4 stations, and at most %5 in all fit. Look "
               "for a wrong date, or use a longer step.")
                .arg(formatDate(times.front()), formatDate(times.back()), steps, detectors.size(), mostCells),
            "speed.step");
    return static_cast<int>(steps);
}

/// Each row's station, numbered along the road.
Categories stationsAlongRoad(const Table& table, const SpeedSpec& spec) {
    if (spec.station.empty())
        return {std::vector<int>(table.rowCount()), {"1"}};
    Categories stations = blaming("speed.station", [&] { return table.column(spec.station).categories(); });
    const Numbers given =
        spec.position.empty() ? Numbers() : blaming("speed.position", [&] { return table.numbers(spec.position); });
    Numbers positions;
    for (const std::string& name : stations.levels)
        positions.push_back(parseNumber(name).value_or(infinity));
    for (std::size_t row = 0; row < given.size(); ++row)
        if (stations.codes[row] >= 0 && !std::isnan(given[row]))
            positions[stations.codes[row]] = given[row];
    const Rows order = risingOrder(positions);
    const Rows places = risingOrder(Numbers(order.begin(), order.end()));
    for (int& code : stations.codes)
        code = code < 0 ? code : places[code];
    stations.levels = pick(stations.levels, order);
    return stations;
}

/// Sums the rows of each station and step.
class Cells {
public:
    Cells(int steps, int stations, bool zeroIsOutage)
        : zeroIsOutage_(zeroIsOutage), rows_(Matrix::Zero(steps, stations)), speeds_(rows_), vehicles_(rows_),
          weights_(rows_), weighted_(rows_) {
        vehicles_.setConstant(missing);
    }

    void add(int t, int station, double speed, double volume, int row) {
        if (volume >= 0)
            vehicles_(t, station) = volume + (std::isnan(vehicles_(t, station)) ? 0 : vehicles_(t, station));
        if (speed < 0 || speed > fastest)
            impossible.push_back(row);
        const bool plausible = speed >= 0 && speed <= fastest;
        if (!plausible || (speed == 0 && volume == 0)) // Without vehicles there is no speed.
            return;
        if (zeroIsOutage_ && speed == 0 && !(volume > 0)) {
            ++outages;
            return;
        }
        combined += rows_(t, station)++ > 0;
        speeds_(t, station) += speed;
        weights_(t, station) += volume > 0 ? volume : 0;
        weighted_(t, station) += volume > 0 ? volume * speed : 0;
    }

    Matrix speeds() const {
        return (weights_.array() > 0 && rows_.array() > 1)
            .select(weighted_.cwiseQuotient(weights_), speeds_.cwiseQuotient(rows_));
    }
    const Matrix& volumes() const { return vehicles_; }

    Rows impossible;
    int combined = 0;
    int outages = 0;

private:
    bool zeroIsOutage_;
    Matrix rows_;
    Matrix speeds_;
    Matrix vehicles_;
    Matrix weights_;
    Matrix weighted_;
};

void noteGaps(const Detectors& detectors, Health& health) {
    const Rows gappy = rowsWhere(detectors.size(), [&](int station) { return detectors.speeds.col(station).hasNaN(); });
    if (gappy.empty())
        return;
    int first = 0;
    while (!detectors.speeds.row(first).hasNaN())
        ++first;
    const auto count = static_cast<int>(detectors.speeds.array().isNaN().count());
    health.push_back(
        {.severity = Severity::Warning,
         .message =
             tr("%1 speeds are missing at %2, the first at %3. Nothing is forecast for or from a gap.")
                 .arg(count, quotedList(pick(detectors.stations, gappy), 3), formatMinute(detectors.timeOf(first))),
         .count = count});
}

} // namespace

Strings Detectors::stationsIn(const Table& table, const SpeedSpec& spec) {
    if (spec.layout == SpeedSpec::Layout::Long)
        return spec.station.empty() || table.find(spec.station) ? stationsAlongRoad(table, spec).levels : Strings();
    Strings names = table.names();
    std::erase_if(names, [&](const std::string& name) { return folded(name) == folded(spec.time); });
    return names;
}

Detectors Detectors::read(const Table& table, const SpeedSpec& spec, const TimeReading& reading, Health& health) {
    const bool wide = spec.layout == SpeedSpec::Layout::Wide;
    if (!wide && spec.speed.empty())
        throw InputError(tr("Say which column holds the speed."), "speed.speed");
    std::set<double> repeatedHours;
    const Numbers times = timesOfRows(table, spec, reading, repeatedHours, health);
    // A row of totals or units must not pass for a station.
    if (const Rows timed = rowsWhere(table.rowCount(), [&](int row) { return !std::isnan(times[row]); });
        std::ssize(timed) < table.rowCount())
        return read(table.select(timed), spec, reading, health);
    const Categories stations = wide ? Categories{.levels = stationsIn(table, spec)} : stationsAlongRoad(table, spec);
    Detectors detectors{stations.levels};
    Cells cells(layOutSteps(times, spec, detectors), detectors.size(), spec.zeroIsOutage);
    const bool counted = !wide && !spec.volume.empty();
    const Numbers volumes = counted ? blaming("speed.volume", [&] { return table.numbers(spec.volume); })
                                    : Numbers(table.rowCount(), missing);
    for (int column = 0; column < (wide ? detectors.size() : 1); ++column) {
        const Numbers speeds = blaming(wide ? "speed.layout" : "speed.speed",
                                       [&] { return table.numbers(wide ? stations.levels[column] : spec.speed); });
        for (int row = 0; row < table.rowCount(); ++row)
            if (const int station = wide ? column : stations.codes[row]; station >= 0)
                cells.add(static_cast<int>((times[row] - detectors.start) / detectors.step + 0.02), station,
                          speeds[row], volumes[row], row);
    }
    detectors.speeds = cells.speeds();
    if (counted)
        detectors.volumes = cells.volumes();
    for (int t = 0; t < detectors.volumes.rows(); ++t)
        if (detectors.step <= secondsPerHour && repeatedHours.contains(startOfHour(detectors.timeOf(t))))
            detectors.volumes.row(t) /= 2;

    noteDropped(health, table, rowsWhere(std::ssize(stations.codes), [&](int row) { return stations.codes[row] < 0; }),
                tr("Rows without a station"));
    noteDropped(health, table, cells.impossible, tr("Speeds below 0 or above %1").arg(fastest));
    if (cells.outages > 0)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("Speeds of exactly 0 are taken for an outage, and count as missing."),
                          .count = cells.outages,
                          .remedies = {{tr("They are standstills"), "speed.zero_is_outage", false}},
                          .field = "speed.zero_is_outage"});
    if (cells.combined > 0)
        health.push_back(
            {.message =
                 counted
                     ? tr("Rows of one station and step, such as lanes or a repeated hour, were combined by volume.")
                     : tr("Rows of one station and step were averaged, since there are no volumes to weigh them by."),
             .count = cells.combined});
    noteGaps(detectors, health);
    return detectors;
}

int Detectors::find(const std::string& station) const {
    const int found = IdIndex(stations).find(station);
    if (found < 0)
        throw InputError(tr("There is no station “%1”. The data have %2.").arg(station, quotedList(stations, 20)));
    return found;
}

Detectors Detectors::firstSteps(int count) const {
    return {stations, speeds.topRows(count), volumes.size() > 0 ? Matrix(volumes.topRows(count)) : volumes, start,
            step};
}

Numbers Detectors::freeSpeeds() const {
    Numbers levels;
    for (const auto& ofStation : speeds.colwise())
        levels.push_back(quantileOfSorted(sorted(withoutMissing(toNumbers(ofStation))), 0.85));
    return levels;
}

} // namespace wayfold
