#pragma once

#include "engine/kinds/zones/views.h"

namespace wayfold {

/// The residual clusters and their drivers at each scale, side by side.
class ScaleClusters {
public:
    /// `finest` has the clusters of the study's own zones, if there are any. `plan` must outlive this.
    ScaleClusters(const ZonePlan& plan, const Result& finest);

    /// A coarser zone has the means of its zones' attributes.
    void add(const ZoneScale& scale, const ZoneForecasts& forecasts, const RunContext& context);
    void addTo(Result& result) const;

private:
    struct Found {
        std::string scale;
        /// For each of the study's own zones, its cluster or that of its coarser zone; missing for none.
        Numbers clusterOfZone;
        Table members;
        Table drivers;
        Figure heatmaps;
        /// Without panels where the zones have no attributes.
        Figure driverFigure;
    };

    void keep(const ZoneScale& scale, const Result& clustered);

    const ZonePlan& plan_;
    Study study_;
    std::vector<Found> found_;
};

/// 1 where two groupings are the same, and about 0 where they agree by chance. Rows that either lacks do not count.
double adjustedRandIndex(const Numbers& one, const Numbers& other);

} // namespace wayfold
