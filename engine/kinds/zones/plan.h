#pragma once

#include "engine/forecast/ahead/ahead_task.h"
#include "engine/forecast/series_task.h"
#include "engine/kinds/zones/rows.h"
#include "engine/kinds/zones/rows/demand.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The zones at one spatial scale.
using ZoneScale = SeriesTask;

/// All that is settled before a zone study fits.
struct ZonePlan {
    DemandSpec spec;
    ResidualOptions residuals;
    Lineup lineup;
    ZoneSystem zones;
    std::vector<Flow> flows;
    /// The study's own zones, then the coarser ones. Data without times have one scale of one step, and no folds.
    std::vector<ZoneScale> scales;
    Ledger ledger;
    /// Null unless the study forecasts pairs.
    std::shared_ptr<const PairTrips> pairs;
    /// Where several keys make a series: a row for each series, and a column for each key. Otherwise it is empty.
    Table keyColumns;
    /// Where the study says how far ahead. Its scales then have no rows and no folds, and the coarser ones no history.
    std::optional<AheadTask> ahead;

    const History& history() const { return *scales.front().history; }
    bool isTimed() const { return ahead || !scales.front().folds.empty(); }
    /// Over all steps, for each zone; missing for one without data.
    Numbers totals() const { return history().totals(); }
    double trips() const;
    /// Of the sum of all zones or series.
    std::string nameOfAll() const;
};

/// Of the plan's zones.
History historyOfNewCounts(const ZonePlan& plan, const Study& study, const Table& fresh, Health& health,
                           const Progress& progress);
/// As Analysis::predict().
Table predictDemand(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);

/// No scales when the rows have errors, which are then in `health`.
ZonePlan planZoneStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

} // namespace wayfold
