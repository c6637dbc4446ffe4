#include "engine/kinds/zones/rows.h"

#include "engine/core/dates.h"
#include "engine/kinds/zones/rows/zone_inputs.h"
#include "engine/regression/calendar.h"

#include <functional>

namespace wayfold {
namespace {

Rows zonesWithARow(const History& history, int t) {
    return rowsWhere(history.zones(),
                     [&](int zone) { return t >= history.steps() || !std::isnan(history.observed(t, zone)); });
}

void nameFeatures(const std::vector<ZoneInput>& inputs, Index rows, Dataset& data) {
    for (const ZoneInput& input : inputs)
        data.featureNames.emplace_back(input.name);
    data.features.resize(rows, std::ssize(inputs));
}

} // namespace

RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end,
                        const Strings& alsoInputs) {
    const History& history = *shared;
    RegressionData prepared{.data = {.baseline = 0, .series = {shared}, .isAmount = true},
                            .segments = {.levels = zoneIds}};
    Dataset& data = prepared.data;
    Index count = 0;
    for (int t = first; t < end; ++t)
        count += std::ssize(zonesWithARow(history, t));
    data.target = Vector::Zero(count);
    data.weights = Vector::Ones(count);

    if (history.followsLevel)
        data.contextNames = {"overall_level"};
    data.context.resize(count, std::ssize(data.contextNames));
    ZoneInputs inputs(history, first, alsoInputs);
    Categories times;
    Index row = 0;
    for (int t = first; t < end; ++t) {
        const std::vector<ZoneInput> ofStep = inputs.next();
        if (t == first)
            nameFeatures(ofStep, count, data);
        times.levels.push_back(isoMinute(history.timeOf(t)));
        for (const int zone : zonesWithARow(history, t)) {
            for (Index k = 0; k < data.features.cols(); ++k)
                data.features(row, k) = ofStep[k].values[zone];
            data.context.row(row).setConstant(inputs.overallLevel());
            data.target[row++] = t < history.steps() ? history.observed(t, zone) : 0;
            data.series.steps.push_back(t);
            data.series.zones.push_back(zone);
            prepared.times.push_back(history.timeOf(t));
            prepared.issued.push_back(history.timeOf(t - history.horizon));
            times.codes.push_back(t - first);
        }
    }
    data.places = data.series.zones;
    prepared.observed = prepared.times;
    prepared.groupTimes = prepared.times;
    prepared.segments.codes = data.series.zones;
    prepared.ids =
        Table({Column::ofCategories("zone", prepared.segments), Column::ofCategories("time", std::move(times))});
    return prepared;
}

RegressionData ZoneRowMaker::rowsOf(const std::shared_ptr<const History>& history, const std::vector<Span>& spans,
                                    Health* health) const {
    std::vector<RegressionData> parts;
    for (const Span& span : spans) {
        std::shared_ptr<const History> own = history;
        if (span.horizon != history->horizon) {
            const auto changed = std::make_shared<History>(*history);
            changed->horizon = span.horizon;
            own = changed;
        }
        RegressionData& part = parts.emplace_back(zoneRows(own, zoneIds, span.first, span.end, alsoInputs));
        if (horizons.size() > 1)
            part.ids.put(Column::ofNumbers("steps_ahead", Numbers(part.data.rows(), span.horizon)));
    }
    RegressionData prepared = horizons.size() > 1 ? stacked(std::move(parts)) : std::move(parts.front());
    prepared.data.series.fitsEachHorizon = horizons.size() > 1;
    addHolidayInputs(history->holidays, prepared);
    const int gaps = weather.addInputs(prepared);
    if (health)
        SeriesWeather::noteGaps(gaps, prepared.data.rows(), *health);
    return prepared;
}

} // namespace wayfold
