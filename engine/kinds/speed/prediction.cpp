#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/speed/plan.h"
#include "engine/kinds/speed/rows/observations.h"
#include "engine/table/id_index.h"

#include <cmath>

namespace wayfold {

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
    const RegressionData rows =
        plan.inputs->rowsOf(detectors, [](int /*known*/, int /*step*/) { return true; }, progress);
    return withPredictions(rows.ids, fitted, rows.data, allRows(rows.data.rows()), progress);
}

} // namespace wayfold
