#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/forecaster.h"
#include "engine/kinds/speed/plan.h"
#include "engine/kinds/speed/rows/observations.h"
#include "engine/table/id_index.h"

#include <cmath>

namespace wayfold {
namespace {

/// The new speeds continue the study's own, or replace them where they overlap; then also the step at which they
/// start. Those that start earlier, or more than 50,000 steps after its end, stand alone.
std::pair<History, Step> continuing(History own, const History& later) {
    constexpr double longestGap = 50'000;
    const double offset = std::round(own.axis().positionOf({later.start}));
    if (offset < 0 || offset > own.steps() + longestGap)
        return {later, Step{0}};
    const Step first{static_cast<int>(offset)};
    own.continueWith(later, first);
    return {std::move(own), first};
}

} // namespace

Detectors detectorsOfNewData(const SpeedPlan& plan, const Study& study, const Table& fresh, Health& health) {
    SpeedSpec spec = plan.spec;
    spec.step = std::to_string(std::lround(plan.detectors.step)) + "s";
    const auto options = study.section<DataOptions>("data");
    return Detectors::read(observationsIn(fresh, spec, options, health), spec, options.timeReading(), health);
}

Table predictSpeeds(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress) {
    Health old;
    const SpeedPlan plan = planSpeedStudy(fitted.study, known, old, progress);
    const SpeedSpec& spec = plan.spec;
    const Detectors read = detectorsOfNewData(plan, fitted.study, fresh.table, health);

    // The models know the stations by their place.
    Detectors detectors{plan.detectors.stations,
                        Matrix::Constant(read.steps(), plan.detectors.size(), missing),
                        {},
                        read.start,
                        read.step};
    if (read.volumes.size() > 0)
        detectors.volumes = detectors.speeds;
    const IdIndex index(read.stations);
    Strings absent;
    for (int station = 0; station < detectors.size(); ++station) {
        const int found = index.find(detectors.stations[station]);
        if (found < 0)
            absent.push_back(detectors.stations[station]);
        else
            detectors.speeds.col(station) = read.speeds.col(found);
        if (found >= 0 && read.volumes.size() > 0)
            detectors.volumes.col(station) = read.volumes.col(found);
    }
    if (!absent.empty())
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("The new data lack the stations %1. As neighbours, they count as flowing freely.")
                            .arg(quotedList(absent))});
    const History later = detectors.history();
    const auto [whole, first] = spec.newDataContinue ? continuing(plan.history(), later) : std::pair(later, Step{0});
    if (plan.ahead) {
        History continued = continuing(plan.history(), later).first;
        if (continued.start != plan.history().start) // The models count their seasons from there.
            throw InputError(tr("The new speeds must continue those of the study, which start at %1.")
                                 .arg(isoMinute(plan.history().start)));
        continued.filled = carriedForward(continued.observed, plan.detectors.freeSpeeds());
        return forecastAfter(*plan.ahead, std::move(continued), fitted, progress);
    }
    Aims aims = plan.maker.horizons.from(std::max(first - spec.horizon, Step{0}), first + later.steps());
    std::erase_if(aims, [first = first](const Aim& aim) { return aim.step < first; });
    const RegressionData rows =
        plan.maker.rowsOf(std::make_shared<const History>(plan.inputs->completed(whole)), aims, progress, &health);
    const Contenders models = contendersOf(fitted, plan.prepared.data, progress);
    return forecastTable(fitted, Forecaster(fitted.study, plan.prepared, plan.folds.front(), models, progress), rows,
                         health);
}

} // namespace wayfold
