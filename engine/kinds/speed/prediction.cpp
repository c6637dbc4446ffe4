#include "engine/kinds/speed/plan.h"
#include "engine/kinds/speed/rows/observations.h"
#include "engine/regression/forecaster.h"
#include "engine/table/id_index.h"

#include <cmath>

namespace wayfold {
namespace {

/// The new speeds continue the study's own, or replace them where they overlap; then also the step at which they
/// start. Those that start earlier, or more than 50,000 steps after its end, stand alone.
std::pair<Detectors, int> continuing(const Detectors& own, const Detectors& later) {
    constexpr double longestGap = 50'000;
    const double offset = std::round((later.start - own.start) / own.step);
    if (offset < 0 || offset > own.steps() + longestGap)
        return {later, 0};
    const auto first = static_cast<int>(offset);
    const auto join = [&](Matrix values, const Matrix& more) {
        if (values.size() == 0)
            return values;
        values.conservativeResizeLike(
            Matrix::Constant(std::max(own.steps(), first + later.steps()), own.size(), missing));
        values.middleRows(first, more.rows()) = more;
        return values;
    };
    return {{own.stations, join(own.speeds, later.speeds), join(own.volumes, later.volumes), own.start, own.step},
            first};
}

} // namespace

Table predictSpeeds(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress) {
    Health old;
    const SpeedPlan plan = planSpeedStudy(fitted.study, known, old, progress);
    SpeedSpec spec = plan.spec;
    spec.step = std::to_string(std::lround(plan.detectors.step)) + "s";
    const auto options = fitted.study.section<DataOptions>("data");
    const Detectors read =
        Detectors::read(observationsIn(fresh.table, spec, options, health), spec, options.timeReading(), health);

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
    const auto [whole, first] = spec.newDataContinue ? continuing(plan.detectors, detectors) : std::pair(detectors, 0);
    const int end = first + detectors.steps();
    const RegressionData rows = plan.rowsOf(
        whole, [&, first = first](int known, int step) { return step >= first && known < end; }, health, progress);
    const Contenders models = contendersOf(fitted, plan.prepared.data, progress);
    return forecastTable(fitted, Forecaster(fitted.study, plan.prepared, plan.folds.front(), models, progress), rows,
                         health);
}

} // namespace wayfold
