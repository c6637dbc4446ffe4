#include "engine/kinds/delay/rows.h"

#include "engine/core/error.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The calls that each leg leaves and reaches.
std::vector<std::pair<int, int>> legsOfJourney(const LegFeatures& features, const Journey& journey) {
    std::vector<std::pair<int, int>> legs;
    for (int call = 0; call < std::ssize(journey.calls); ++call)
        for (const int later : features.callsAhead(journey, call))
            legs.emplace_back(call, later);
    return legs;
}

} // namespace

RegressionData prepareLegs(const Table& table, TrainLegs& legs, const Strings& context, Health& health,
                           const Progress& progress) {
    const std::vector<Journey>& journeys = legs.timetable.journeys;
    RegressionData prepared{.segments = {.levels = legs.features.legNames()}};
    Dataset& data = prepared.data;
    std::map<LegFault, Rows> faulty;
    Numbers inputs;
    Numbers allInputs;
    Numbers targets;
    Rows tableRows;
    CategoryBuilder journeyIds;
    CategoryBuilder dates;
    std::size_t calls = 0;
    for (const Journey& journey : journeys)
        calls += journey.calls.size();
    allInputs.reserve(calls * legs.features.names().size());
    for (int j = 0; j < std::ssize(journeys); ++j) {
        progress.check();
        const Journey& journey = journeys[j];
        for (const auto& [i, later] : legsOfJourney(legs.features, journey)) {
            const Call& from = journey.calls[i];
            const Call& to = journey.calls[later];
            LegFault fault = legs.features.inputsOf(journey, i, later, from.actualDeparture, inputs);
            if (fault == LegFault::None)
                fault = LegFeatures::faultOfRun(from, to);
            const bool underWay = legs.awaitsArrivals && fault == LegFault::NoArrival && !std::isnan(to.plannedArrival);
            if (fault != LegFault::None && !underWay) {
                faulty[fault].push_back(fault == LegFault::NoArrival ? to.row : from.row);
                continue;
            }
            allInputs.insert(allInputs.end(), inputs.begin(), inputs.end());
            targets.push_back(underWay ? 0 : to.arrivalDelay());
            tableRows.push_back(from.row);
            legs.origins.emplace_back(j, i);
            legs.destinations.push_back(later);
            data.groups.push_back(j);
            prepared.times.push_back(from.plannedDeparture + from.toLocal);
            prepared.issued.push_back(from.actualDeparture + from.toLocal);
            prepared.observed.push_back(to.actualArrival + to.toLocal);
            prepared.groupTimes.push_back(journey.start);
            prepared.segments.codes.push_back(legs.features.legOf(journey, i, later));
            journeyIds.add(journey.id);
            dates.add(isoMinute(prepared.times.back()));
        }
    }
    for (auto& [fault, rows] : faulty) {
        std::sort(rows.begin(), rows.end());
        noteDropped(health, table, rows, describeFault(fault));
        // Gaps are part of all running data. They deserve a warning only when they are many.
        if (fault == LegFault::FirstLeg || rows.size() < targets.size() / 10)
            health.back().severity = Severity::Note;
    }
    data.featureNames = legs.features.names();
    data.features =
        Eigen::Map<const Matrix>(allInputs.data(), std::ssize(data.featureNames), std::ssize(targets)).transpose();
    data.target = toVector(targets);
    data.weights = Vector::Ones(data.rows());
    data.baseline = LegFeatures::baselineColumn;
    data.places = prepared.segments.codes;
    data.contextNames = context;
    data.context.resize(data.rows(), std::ssize(context));
    for (Index k = 0; k < data.context.cols(); ++k) {
        data.context.col(k) =
            toVector(pick(blaming("ensembles", [&] { return table.numbers(context[k]); }), tableRows));
        if (!data.context.col(k).allFinite())
            throw InputError(
                tr("“%1” is missing at the start of some legs, so a gate cannot depend on it.").arg(context[k]),
                "ensembles");
    }
    prepared.ids =
        Table({Column::ofCategories("journey", journeyIds.finish()), Column::ofCategories("leg", prepared.segments),
               Column::ofCategories("planned_departure", dates.finish())});
    return prepared;
}

} // namespace wayfold
