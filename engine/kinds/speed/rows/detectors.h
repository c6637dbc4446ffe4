#pragma once

#include "engine/kinds/speed/keys.h"
#include "engine/series/history.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// Detector data as they were read. Models work on their history().
struct Detectors {
    /// In order along the road.
    Strings stations;
    /// Steps × stations; missing in gaps. There may be no volumes.
    Matrix speeds;
    Matrix volumes;
    /// Seconds since 1970 on the local clock, and between steps.
    double start = 0;
    double step = 300;

    /// Combines rows of one station and step by volume, and reports them, gaps and impossible values.
    static Detectors read(const Table& table, const SpeedSpec& spec, const TimeReading& reading, Health& health);
    /// The stations that a table names, for forms.
    static Strings stationsIn(const Table& table, const SpeedSpec& spec);

    int steps() const { return static_cast<int>(speeds.rows()); }
    int size() const { return static_cast<int>(stations.size()); }
    double timeOf(int t) const { return TimeAxis::ofSeconds({start}, step).timeOf(Step{t}).seconds; }
    /// With the volumes as its companion. Its gaps are not filled.
    History history() const {
        return {
            .observed = speeds, .start = start, .step = step, .isCount = false, .keys = stations, .companion = volumes};
    }
    /// Throws InputError that lists the stations.
    int find(const std::string& station) const;
    Detectors firstSteps(int count) const;
    /// For each station, the 85th percentile of its speeds.
    Numbers freeSpeeds() const;
};

} // namespace wayfold
