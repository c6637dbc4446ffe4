#pragma once

#include "engine/kinds/zones/pairs/pair_trips.h"
#include "engine/kinds/zones/rows/absent_rows.h"
#include "engine/kinds/zones/rows/records.h"
#include "engine/series/history.h"

namespace wayfold {

struct Flow {
    int origin = 0;
    int destination = 0;
    double trips = 0;
};

/// Records joined to zones.
class ZoneDemand {
public:
    /// Reports the join in `health`: ids that were respelled, data without zones and zones without data. Stray dates
    /// and a part first or last step are left out.
    ZoneDemand(DemandRecords records, DemandSpec spec, const ZoneSystem& zones, const Table& table, Health& health);

    bool timed() const { return records_.timed; }
    /// Each zone's production or attraction in each step; one step for data without times. With `parent`, zones are
    /// first merged into `parents` coarser ones, so that trips between their parts no longer count. Gaps and repeated
    /// times go into `health`.
    History history(Health& health, const std::vector<int>& parent = {}, int parents = 0) const;
    /// The trips between different zones before `end`, largest first.
    std::vector<Flow> flows(double end = infinity) const;
    /// The trips that leave their zone, in the steps of `modelled`, which is history().
    std::vector<PairRecord> pairRecords(const History& modelled) const;
    /// From the file to `modelled`, which is history().
    Ledger ledgerTo(const History& modelled) const;

private:
    void joinPlaces(const ZoneSystem& zones, Health& health);
    void dropRecordsOutsideZones(const Table& table, Health& health);
    void dropStraysAndPartSteps(const Table& table, Health& health);
    void noteShortLives(const Tally& tally, Health& health) const;
    RecordTimes recordTimes() const;
    /// Sets the history's start, and returns its number of steps.
    int spanOf(History& history) const;
    int stepOf(const History& history, double time) const;
    Tally tally(const History& history, int steps, const std::vector<int>& parent) const;

    DemandRecords records_;
    DemandSpec spec_;
    int zones_;
    /// For each place of the records; -1 when it is no zone.
    std::vector<int> zoneOf_;
};

/// Links each zone to the `count` with which it exchanges most trips, weighted by their share of the largest such flow.
Graph flowGraph(const std::vector<Flow>& flows, int zones, int count);

} // namespace wayfold
