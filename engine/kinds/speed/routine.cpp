#include "engine/forecast/issued_forecasts.h"
#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/plan.h"

namespace wayfold {
namespace {

Strings keysOfSpeeds(const Study& study, const Table& /*table*/) {
    const SpeedSpec spec = SpeedSpec::of(study);
    if (spec.time.empty())
        return {};
    return {spec.time, spec.layout == SpeedSpec::Layout::Long ? spec.station : ""};
}

Table observedSpeeds(const Result& run, const StudyData& known, const StudyData& data, const std::string& since,
                     const Progress& progress) {
    Health unheard;
    const SpeedPlan plan = planSpeedStudy(run.study, known, unheard, progress);
    const Detectors detectors = detectorsOfNewData(plan, run.study, data.table, unheard);
    History history = detectors.history();
    history.keys = detectors.stations;
    return observedIn(history, "station", since);
}

} // namespace

Routine speedRoutine() {
    return {.recordKeys = keysOfSpeeds,
            .issued = issuedForecastsOf,
            .observed = observedSpeeds,
            .checked = checkedSeriesOf,
            .unit = [](const Study& study) { return SpeedSpec::of(study).unit; }};
}

} // namespace wayfold
