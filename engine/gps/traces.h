#pragma once

#include "engine/gps/mode_labels.h"
#include "engine/study/description.h"
#include "engine/study/guesses.h"

namespace wayfold {

struct Result;
struct ZoneSystem;

/// The trips of a study whose data are GPS fixes.
struct Traces {
    /// Throws InputError when there is no trip.
    Traces(const Study& study, const Table& fixes, const StudyData& data, Health& health, const Progress& progress);

    GpsSpec spec;
    std::vector<Track> tracks;
    ModeLabels labels;
    std::vector<Trip> trips;
    /// What the study sees of them.
    Table table;
    /// What the OD table is between: the study's zones, or else the cells of a grid.
    std::shared_ptr<const ZoneSystem> zones;
    bool areZonesCells = false;
};

bool usesTraces(const Study& study);
/// [gps], and with `withModes` also [[modes]].
std::vector<Section> traceSections(bool withModes);

/// Adds trips.csv, the table of devices, their facts, the map of tracks, and the OD table with its files.
void addTraceViews(const Traces& traces, Result& result);

} // namespace wayfold
