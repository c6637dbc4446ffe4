#include "engine/transit/positions.h"

#include "engine/transit/trajectory.h"

#include <algorithm>

namespace wayfold {
namespace {

using Fixes = std::vector<VehicleFix>;

/// Vehicles wait anywhere within this many metres of the first and the last stop.
constexpr double terminusRadius = 100;

/// The positions of a run, for each of its vehicles.
class VehicleTracks {
public:
    VehicleTracks(const FeedRecords& records, Health& health)
        : times_(records.times), latitudes_(records.table.numbers(records.columns.latitude)),
          longitudes_(records.table.numbers(records.columns.longitude)),
          vehicles_(records.columns.vehicle.empty()
                        ? Rows(times_.size())
                        : records.table.column(records.columns.vehicle).categories().codes) {
        noteDropped(health, records.table, rowsWhere(std::ssize(times_), [&](int row) { return !isPlaced(row); }),
                    tr("Positions without coordinates in degrees"));
    }

    std::vector<Fixes> of(const FeedRun& run) const {
        std::map<int, Fixes> byVehicle;
        for (const int row : run.records)
            if (Fixes& own = byVehicle[vehicles_[row]]; isPlaced(row) && (own.empty() || own.back().time < times_[row]))
                own.push_back({times_[row], {latitudes_[row], longitudes_[row]}, row});
        return transformed(byVehicle, [](const auto& entry) { return entry.second; });
    }

private:
    bool isPlaced(int row) const {
        return std::abs(latitudes_[row]) <= 90 && std::abs(longitudes_[row]) <= 180 &&
               (latitudes_[row] != 0 || longitudes_[row] != 0);
    }

    const Numbers& times_;
    Numbers latitudes_;
    Numbers longitudes_;
    Rows vehicles_;
};

/// Times one vehicle's passage of the stops of a run.
class StopTimer {
public:
    StopTimer(const Trajectory& way, const Numbers& stops, std::span<const VehicleFix> fixes, double plannedSeconds)
        : way_(way), stops_(stops), fixes_(fixes),
          leaving_(way.at(stops.front() + std::min(terminusRadius, (stops[1] - stops.front()) / 2))),
          ending_(way.at(stops.back() - std::min(terminusRadius, (stops.back() - stops[stops.size() - 2]) / 2))) {
        // The vehicle may have waited for much of the time between the two positions around the edge of a terminus. So
        // the time there comes from the position that lies under way, at the pace that the timetable gives the trip.
        const double pace = std::max(plannedSeconds, 0.0) / (stops.back() - stops.front());
        if (leaving_.point >= 0) {
            const Trajectory::Point& after = way.points()[leaving_.point];
            leaving_.time =
                std::max(way.points()[leaving_.point - 1].time, after.time - pace * (after.metres - stops.front()));
        }
        if (ending_.point >= 0) {
            const Trajectory::Point& before = way.points()[ending_.point - 1];
            ending_.time =
                std::min(way.points()[ending_.point].time, before.time + pace * (stops.back() - before.metres));
        }
    }

    void fill(std::vector<FeedCall>& calls) const {
        const std::size_t last = calls.size() - 1;
        for (std::size_t i = 0; i <= last; ++i) {
            FeedCall& call = calls[i];
            call.metres = stops_[i];
            if (i > 0)
                call.arrival = std::round((i == last ? ending_ : at(stops_[i] - radiusAfter(i - 1))).time);
            if (i == last)
                continue;
            const Trajectory::Passage left = i == 0 ? leaving_ : at(stops_[i] + radiusAfter(i));
            call.departure = std::round(left.time);
            if (left.point >= 0) {
                call.departureKnown = way_.points()[left.point].time;
                call.record = fixes_[way_.points()[left.point - 1].fix].row;
            }
        }
    }

private:
    double radiusAfter(std::size_t stop) const { return std::min(stopRadius, (stops_[stop + 1] - stops_[stop]) / 2); }

    /// Between the positions around a terminus, the vehicle moves only from its start or until its end.
    Trajectory::Passage at(double metres) const {
        const Trajectory::Passage passage = way_.at(metres);
        if (passage.point < 0)
            return passage;
        using Point = Trajectory::Point;
        const Point from =
            passage.point == leaving_.point ? Point{leaving_.time, stops_.front()} : way_.points()[passage.point - 1];
        const Point to =
            passage.point == ending_.point ? Point{ending_.time, stops_.back()} : way_.points()[passage.point];
        return {std::lerp(from.time, to.time, (metres - from.metres) / (to.metres - from.metres)), passage.point};
    }

    const Trajectory& way_;
    const Numbers& stops_;
    std::span<const VehicleFix> fixes_;
    Trajectory::Passage leaving_;
    Trajectory::Passage ending_;
};

/// A layover need not be at the terminus. A vehicle may pass the first stops early, empty, to wait further on, or wait
/// just short of its last stop. Those stops then have no times.
void forgetLayovers(std::vector<FeedCall>& calls) {
    constexpr double shortestLayover = 240;
    constexpr double clearlyEarly = 120;
    constexpr double nearEnd = 400;
    const double endOfFirstQuarter = std::lerp(calls.front().metres, calls.back().metres, 0.25);
    const auto forget = [&](std::size_t first, std::size_t end) {
        for (FeedCall& call : std::span(calls).subspan(first, end - first))
            call.arrival = call.departure = call.departureKnown = missing;
    };
    for (std::size_t i = 0; i + 1 < calls.size(); ++i) {
        const FeedCall& from = calls[i];
        FeedCall& to = calls[i + 1];
        const double delay = from.departure - from.plannedDeparture;
        const double lost = std::fmax(to.arrival - to.plannedArrival, to.departure - to.plannedDeparture) - delay;
        if (lost >= shortestLayover && delay <= -clearlyEarly && from.metres <= endOfFirstQuarter) {
            forget(0, i + 1);
            to.arrival = missing;
        } else if (lost >= shortestLayover && i + 2 == calls.size() && to.metres - from.metres <= nearEnd) {
            forget(i + 1, i + 2);
        }
    }
}

int countTimed(const FeedRun& run) {
    return static_cast<int>(std::ranges::count_if(
        run.calls, [](const FeedCall& call) { return !std::isnan(std::fmin(call.arrival, call.departure)); }));
}

class RunTracker {
public:
    RunTracker(const FeedRecords& records, double longestGap) : records_(records), longestGap_(longestGap) {}

    /// Of several vehicles on one trip, the one that is timed at most stops counts.
    void track(const FeedRun& planned, const TripPath& path, const std::vector<Fixes>& vehicles) {
        std::optional<Pass> best;
        for (const Fixes& fixes : vehicles) {
            if (planned.lacksStart)
                trackEveryPass(planned, path, fixes);
            else if (Pass own = passOf(planned, path, fixes); !best || countTimed(own.run) > countTimed(best->run))
                best = std::move(own);
        }
        if (best)
            keep(std::move(*best));
    }

    std::vector<FeedRun> runs;
    Numbers errors;
    std::size_t fixesUsed = 0;

private:
    struct Pass {
        FeedRun run;
        Trajectory way;
    };

    Pass passOf(const FeedRun& planned, const TripPath& path, std::span<const VehicleFix> fixes) const {
        Pass pass{planned, Trajectory(path, fixes, longestGap_)};
        const double seconds = planned.calls.back().plannedArrival - planned.calls.front().plannedDeparture;
        StopTimer(pass.way, path.stops(), fixes, seconds).fill(pass.run.calls);
        if (!planned.lacksStart)
            forgetLayovers(pass.run.calls);
        return pass;
    }

    void keep(Pass pass) {
        const Numbers own = pass.way.errorsLeavingOneOut();
        errors.insert(errors.end(), own.begin(), own.end());
        fixesUsed += pass.way.points().size();
        runs.push_back(std::move(pass.run));
    }

    /// A vehicle on a trip by frequency goes along it again and again. Each pass takes the start that is planned
    /// nearest.
    void trackEveryPass(const FeedRun& planned, const TripPath& path, std::span<const VehicleFix> fixes) {
        std::size_t first = 0;
        double reached = 0;
        const double length = path.stops().back() - path.stops().front();
        for (std::size_t fix = 0; fix <= fixes.size(); ++fix) {
            const auto feet = fix < fixes.size() ? path.feetOf(fixes[fix].place) : std::vector<TripPath::Foot>();
            const auto onwards =
                std::ranges::find_if(feet, [&](auto& foot) { return foot.metres > reached - length / 2; });
            if (fix < fixes.size() && (feet.empty() || onwards != feet.end())) {
                reached = feet.empty() ? reached : std::max(reached, onwards->metres);
                continue;
            }
            keepAtNearestStart(planned, path, fixes.subspan(first, fix - first));
            first = fix;
            reached = 0;
        }
    }

    void keepAtNearestStart(const FeedRun& planned, const TripPath& path, std::span<const VehicleFix> fixes) {
        const std::vector<FeedCall> calls = passOf(planned, path, fixes).run.calls;
        const auto left = std::ranges::find_if(calls, [](const FeedCall& call) { return !std::isnan(call.departure); });
        if (left == calls.end())
            return;
        const double observedStart = left->departure - left->plannedDeparture; // The plan starts at 0.
        const double start = std::ranges::min(records_.schedule.trips[planned.trip].starts(), {},
                                              [&](double one) { return std::abs(one - observedStart); });
        FeedRun run = plannedRun(records_.schedule, records_.zone, planned.trip, planned.day, start, planned.offset);
        run.records = transformed(fixes, &VehicleFix::row);
        keep(passOf(run, path, fixes));
    }

    const FeedRecords& records_;
    double longestGap_;
};

double usualInterval(const std::vector<FeedRun>& runs, const VehicleTracks& tracks) {
    Numbers intervals;
    for (const FeedRun& run : runs)
        for (const Fixes& fixes : tracks.of(run))
            for (std::size_t i = 1; i < fixes.size(); ++i)
                intervals.push_back(fixes[i].time - fixes[i - 1].time);
    return median(std::move(intervals));
}

} // namespace

std::string Exactness::describe() const {
    if (std::isnan(typicalError))
        return tr("Times at stops are interpolated between positions.");
    return tr("Times at stops are interpolated between positions that are typically %1 s apart, and never over more "
              "than "
              "%2 s. A position that is left out is missed by %3 s in the median, and by more than %4 s one time in "
              "ten.")
        .arg(std::round(interval), std::round(longestGap), std::round(typicalError), std::round(largeError));
}

TrackedRuns runsOfPositions(const FeedRecords& records, double longestGap, TripPaths& paths, Health& health,
                            const Progress& progress) {
    constexpr double shortGap = 180;
    constexpr double longGap = 900;
    const VehicleTracks tracks(records, health);
    std::vector<FeedRun> planned = records.runs(records.times);
    std::erase_if(planned, [](const FeedRun& run) { return run.trip < 0; });
    Exactness exactness{.interval = usualInterval(planned, tracks), .longestGap = longestGap};
    if (std::isnan(longestGap))
        exactness.longestGap = std::min(std::fmax(2.5 * exactness.interval, shortGap), longGap);

    RunTracker tracker(records, exactness.longestGap);
    Strings unplaced;
    std::size_t fixes = 0;
    for (const FeedRun& run : planned) {
        progress.check();
        if (const TripPath& path = paths.of(run.trip); path.exists()) {
            tracker.track(run, path, tracks.of(run));
            fixes += run.records.size();
        } else {
            unplaced.push_back(run.id);
        }
    }
    if (!unplaced.empty() && unplaced.size() == planned.size())
        throw InputError(tr("The timetable does not say where its stops are. Add a file of stations with coordinates."),
                         records.section() + ".locations.file");
    if (!unplaced.empty())
        health.push_back(
            {.severity = Severity::Warning,
             .message =
                 tr("Trips with a stop that has no coordinates are left out: %1.").arg(quotedList(unplaced, 3))});
    if (fixes > tracker.fixesUsed)
        health.push_back(
            {.message =
                 tr("Positions that repeat another or lie off their trip, as on a detour or on the way to the depot"),
             .count = static_cast<int>(fixes - tracker.fixesUsed),
             .dropped = true});
    if (const Numbers errors = sorted(std::move(tracker.errors)); !errors.empty()) {
        exactness.typicalError = quantileOfSorted(errors, 0.5);
        exactness.largeError = quantileOfSorted(errors, 0.9);
    }
    return {std::move(tracker.runs), exactness};
}

} // namespace wayfold
