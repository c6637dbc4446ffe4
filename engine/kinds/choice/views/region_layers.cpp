#include "engine/kinds/choice/forecast/forecast_plan.h"
#include "engine/kinds/choice/views/choice_map.h"
#include "engine/result/forecast_flows.h"
#include "engine/zone_maps/zone_layers.h"

#include <cmath>

namespace wayfold {

std::vector<Column> addRegionLayers(const ChoiceRun& run, const Answers& answers, Map& map) {
    const Strings& alternatives = run.plan.data().choice.alternatives;
    const IdIndex ofDemand(run.plan.forecast->region->demand().zones);
    const Rows origins = transformed(run.plan.zones->ids, [&](const std::string& id) { return ofDemand.find(id); });
    std::vector<Column> columns;
    for (const Answer& answer : answers.all) {
        const bool isToday = answer.scenario < 0;
        if (isToday && &answer != &answers.all.front())
            continue;
        const auto valuesOf = [&](const Answer& of, const auto& measure) {
            return transformed(
                origins, [&](int origin) { return origin < 0 ? missing : std::invoke(measure, of.byOrigin[origin]); });
        };
        const auto addField = [&](const Strings& name, const auto& measure) {
            return columns.emplace_back(Column::ofNumbers(joined(name, ":"), valuesOf(answer, measure))).numbers();
        };
        const auto addLayer = [&](const std::string& id, const std::string& title, const Numbers& values,
                                  int decimals) -> MapLayer& {
            const std::string whole =
                isToday ? tr("Region today: %1").arg(title) : tr("%1: %2").arg(answer.name, title);
            MapLayer& layer =
                addMeasure(map, regionLayerPrefix + answer.name + ":" + id, whole, values, decimals, !isToday);
            layer.missingLabel = tr("No trips");
            return layer;
        };

        Rows order = allRows(std::ssize(alternatives));
        if (!isToday) // The alternative that changes most comes first.
            order = risingOrder(toNumbers(-answer.whole.change.cwiseAbs()));
        for (const int j : order) {
            const std::string& name = alternatives[j];
            addField({"trips", answer.name, name}, [j](const TripForecast& own) { return own.trips[j]; });
            const Numbers shares = addField({"share", answer.name, name},
                                            [j](const TripForecast& own) { return own.trips[j] / own.trips.sum(); });
            if (isToday) {
                addLayer("share:" + name, tr("share of %1 (%)").arg(name), toNumbers(100 * toVector(shares)), 1);
                continue;
            }
            const Numbers change =
                addField({"change", answer.name, name}, [j](const TripForecast& own) { return own.change[j]; });
            addField({"low", answer.name, name},
                     [j](const TripForecast& own) { return own.change[j] - own.halfWidths[j]; });
            addField({"high", answer.name, name},
                     [j](const TripForecast& own) { return own.change[j] + own.halfWidths[j]; });
            addLayer("change:" + name, tr("change in trips by %1").arg(name), change, 1).inReport = j == order.front();
        }
        if (answer.logit.empty())
            continue;
        const Numbers access = addField({"accessibility", answer.name}, &TripForecast::accessibility);
        if (isToday) {
            addLayer("accessibility", tr("accessibility (mean logsum)"), access, 2);
            continue;
        }
        const Vector before = toVector(valuesOf(answers.todayFor(answer), &TripForecast::accessibility));
        addLayer("accessibility", tr("change in accessibility"), toNumbers(toVector(access) - before), 3);
        if (!std::isnan(answer.whole.surplus))
            addLayer("surplus", tr("consumer surplus"), addField({"surplus", answer.name}, &TripForecast::surplus), 0);
    }
    return columns;
}

} // namespace wayfold
