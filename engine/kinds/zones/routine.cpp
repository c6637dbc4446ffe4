#include "engine/forecast/issued_forecasts.h"
#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/plan.h"

namespace wayfold {
namespace {

Strings keysOfCounts(const Study& study, const Table& table) {
    const auto spec = study.section<DemandSpec>("demand");
    if (spec.layout == DemandLayout::Trips) // Single trips are not revised, but two files may overlap.
        return table.names();
    Strings keys = spec.timeColumns();
    if (keys.empty())
        return {};
    const Strings ofSeries = spec.layout == DemandLayout::Series ? spec.keys()
                             : spec.layout == DemandLayout::Od   ? Strings{spec.origin, spec.destination}
                                                                 : Strings();
    keys.insert(keys.end(), ofSeries.begin(), ofSeries.end());
    return keys;
}

Table observedCounts(const Result& run, const StudyData& known, const StudyData& data, const std::string& since,
                     const Progress& progress) {
    Health unheard;
    const ZonePlan plan = planZoneStudy(run.study, known, unheard, progress);
    if (&known == &data)
        return observedIn(plan.history(), "zone", since);
    return observedIn(historyOfNewCounts(plan, run.study, data.table, unheard, progress), "zone", since);
}

} // namespace

Routine zoneRoutine() {
    return {keysOfCounts, issuedForecastsOf, observedCounts, checkedSeriesOf};
}

} // namespace wayfold
