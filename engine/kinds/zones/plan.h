#pragma once

#include "engine/fitting/fitting.h"
#include "engine/kinds/zones/rows.h"
#include "engine/kinds/zones/rows/demand.h"
#include "engine/regression/regression_split.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The zones at one spatial scale, ready to fit.
struct ZoneScale {
    std::string name;
    std::shared_ptr<const History> history;
    RegressionData prepared;
    std::vector<Fold> folds;
    ZoneRowMaker maker;
    /// For each of the study's zones, its area at this scale. Empty for those zones themselves.
    Categories parents;

    /// The steps from `first` on at every horizon, up to as far beyond the data as that horizon reaches, or not beyond.
    std::vector<ZoneRowMaker::Span> spansFrom(int first, int end, bool goesBeyond) const;
};

/// All that is settled before a zone study fits.
struct ZonePlan {
    DemandSpec spec;
    ResidualOptions residuals;
    Lineup lineup;
    ZoneSystem zones;
    std::vector<Flow> flows;
    /// The study's own zones, then the coarser ones. Data without times have one scale of one step, and no folds.
    std::vector<ZoneScale> scales;
    /// For each origin, the sample of each step.
    std::vector<Split> steps;

    const History& history() const { return *scales.front().history; }
    bool isTimed() const { return !scales.front().folds.empty(); }
    /// Over all steps, for each zone; missing for one without data.
    Numbers totals() const;
    double trips() const;
};

/// The plain sums of the zones in each area, with the latest origin alone. Unlike a coarser scale, it keeps the trips
/// between the zones of one area.
ZoneScale summedScale(const ZonePlan& plan, const std::string& name, const Categories& areas);

/// As Analysis::predict().
Table predictDemand(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);

/// No scales when the rows have errors, which are then in `health`.
ZonePlan planZoneStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

} // namespace wayfold
