#include "engine/transit/trip_updates.h"

#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The columns of arrivals, or of departures.
struct UpdatedEvents {
    Numbers times;
    Numbers delays;

    /// A time counts over a delay.
    double of(int row, double planned) const { return std::isnan(times[row]) ? planned + delays[row] : times[row]; }
};

class UpdateReader {
public:
    explicit UpdateReader(const FeedRecords& records)
        : records_(records),
          arrivals_{records.instantsIn(records.columns.arrivalTime), numbersIn(records.columns.arrivalDelay)},
          departures_{records.instantsIn(records.columns.departureTime), numbersIn(records.columns.departureDelay)},
          sequences_(numbersIn(records.columns.sequence)),
          relationships_(relationshipsIn(records.table, records.columns.stopRelationship,
                                         {"scheduled", "skipped", "no_data", "unscheduled"})),
          stops_(records.columns.stop.empty() ? Categories{Rows(records.table.rowCount(), -1)}
                                              : records.table.column(records.columns.stop).categories()) {}

    /// When the vehicle is at the row's stop, or else when the row was recorded.
    double dueOf(int row) const {
        const double own = std::fmin(arrivals_.times[row], departures_.times[row]);
        return std::isnan(own) ? records_.times[row] : own;
    }

    void fill(FeedRun& run) {
        std::map<std::pair<double, int>, int> ofAddedTrip;
        for (const int row : run.records) {
            if (std::isnan(sequences_[row]) && stops_.codes[row] < 0)
                continue; // It is about the whole trip.
            int call = 0;
            if (run.trip >= 0) {
                call = callOf(run, row);
            } else {
                const std::pair key = {std::isnan(sequences_[row]) ? -1 : sequences_[row], stops_.codes[row]};
                call = ofAddedTrip.try_emplace(key, run.calls.size()).first->second;
                run.calls.resize(ofAddedTrip.size());
            }
            if (call >= 0)
                apply(row, run.calls[call]);
            else
                strays.push_back(row);
        }
        if (run.trip < 0)
            std::ranges::stable_sort(run.calls, {}, [&](const FeedCall& call) { return dueOf(call.record); });
    }

    /// Updates of a stop that their trip does not have.
    Rows strays;

private:
    Numbers numbersIn(const std::string& column) const {
        return column.empty() ? Numbers(records_.table.rowCount(), missing) : records_.table.numbers(column);
    }

    /// By the sequence where the stop agrees, and else the visit to that stop that is planned nearest; -1 for none.
    int callOf(const FeedRun& run, int row) const {
        const std::vector<StopTime>& planned = records_.schedule.trips[run.trip].stops;
        const std::string id = stops_.codes[row] < 0 ? std::string() : stops_.levels[stops_.codes[row]];
        const auto idOf = [&](std::size_t call) -> const std::string& {
            return records_.schedule.stops[planned[call].stop].id;
        };
        const std::size_t numbered = std::ranges::find(planned, sequences_[row], &StopTime::sequence) - planned.begin();
        if (numbered < planned.size() && (id.empty() || idOf(numbered) == id))
            return static_cast<int>(numbered);
        Rows visits = rowsWhere(std::ssize(planned), [&](int call) { return idOf(call) == id; });
        if (visits.empty() && numbered < planned.size())
            return static_cast<int>(numbered); // It calls at another platform.
        if (visits.empty())
            visits = rowsWhere(std::ssize(planned), [&](int call) { return labelKey(idOf(call)) == labelKey(id); });
        const auto miss = [&](int call) { return std::abs(run.calls[call].plannedArrival - dueOf(row)); };
        return visits.empty() ? -1 : std::ranges::min(visits, {}, miss);
    }

    /// Rows come in order of time, so the last one decides. One without times leaves those that were measured.
    void apply(int row, FeedCall& call) const {
        enum Relationship : std::uint8_t { Skipped = 1, NoData = 2 };
        const double recorded = records_.times[row];
        call.isSkipped = relationships_[row] == Skipped;
        if (call.record < 0 || std::isnan(call.departure))
            call.record = row;
        if (call.isSkipped || relationships_[row] == NoData)
            return;
        const double arrival = arrivals_.of(row, call.plannedArrival);
        double departure = departures_.of(row, call.plannedDeparture);
        // Many feeds give one time for a stop that has one in the timetable.
        const bool hasOneTime = call.plannedArrival == call.plannedDeparture;
        departure = std::isnan(departure) && hasOneTime ? arrival : departure;
        const double reached = std::isnan(arrival) && hasOneTime && std::isnan(call.arrival) ? departure : arrival;
        const auto settle = [&](double time, double& measured, double& estimated) {
            if (std::isnan(time))
                return;
            measured = time <= recorded ? time : missing;
            estimated = time <= recorded ? missing : time;
        };
        settle(reached, call.arrival, call.estimatedArrival);
        settle(departure, call.departure, call.estimatedDeparture);
        const bool isNews = call.predictions.empty() || call.predictions.back().second != reached;
        if (!std::isnan(reached) && isNews)
            call.predictions.emplace_back(recorded, reached);
    }

    const FeedRecords& records_;
    UpdatedEvents arrivals_;
    UpdatedEvents departures_;
    Numbers sequences_;
    Rows relationships_;
    Categories stops_;
};

} // namespace

std::vector<FeedRun> runsOfUpdates(const FeedRecords& records, Health& health, const Progress& progress) {
    UpdateReader reader(records);
    std::vector<FeedRun> runs =
        records.runs(transformed(allRows(records.table.rowCount()), [&](int row) { return reader.dueOf(row); }));
    std::erase_if(runs, [](const FeedRun& run) { return run.trip < 0 && run.status != FeedRun::Status::Added; });
    Rows withoutStart;
    for (FeedRun& run : runs) {
        progress.check();
        if (run.lacksStart)
            withoutStart.insert(withoutStart.end(), run.records.begin(), run.records.end());
        else
            reader.fill(run);
    }
    std::erase_if(runs, [](const FeedRun& run) { return run.lacksStart; });
    std::ranges::sort(withoutStart);
    noteDropped(health, records.table, withoutStart, tr("Updates of trips by frequency that give no start time"));
    std::ranges::sort(reader.strays);
    noteDropped(health, records.table, reader.strays, tr("Updates of a stop that their trip does not have"));
    return runs;
}

} // namespace wayfold
