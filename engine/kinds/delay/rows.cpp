#include "engine/kinds/delay/rows.h"

#include "engine/core/error.h"
#include "engine/transit/feed.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The calls that each leg leaves and reaches.
std::vector<std::pair<int, int>> legsOfJourney(const TrainLegs& legs, int number) {
    const Journey& journey = legs.timetable.journeys[number];
    std::vector<std::pair<int, int>> ends;
    for (const int call : legs.leaving.empty() ? allRows(std::ssize(journey.calls)) : Rows{legs.leaving[number]})
        for (const int later : legs.features.callsAhead(journey, call))
            ends.emplace_back(call, later);
    return ends;
}

/// Both ends of such a leg tend to be interpolated between the same two positions, so that one gives the other away.
/// The rule goes by the planned time, since the actual one would keep the slow legs alone.
bool endsBeforeNextPosition(const Call& from, const Call& to) {
    return from.actualDeparture + (to.plannedArrival - from.plannedDeparture) <= from.departureKnown;
}

Vector publishedDelays(const TrainLegs& legs, const Dataset& data, Health& health) {
    Vector delays = data.features.col(data.baseline);
    int lacking = 0;
    for (Index row = 0; row < data.rows(); ++row) {
        const Journey& journey = legs.timetable.journeys[legs.origins[row].first];
        const Call& from = journey.calls[legs.origins[row].second];
        const Call& to = journey.calls[legs.destinations[row]];
        const double arrival = legs.timetable.feed->runs[journey.run].publishedArrival(from.inRun, to.inRun);
        if (std::isnan(arrival))
            ++lacking;
        else
            delays[row] = (arrival - to.plannedArrival) / secondsPerMinute;
    }
    if (lacking > 0)
        health.push_back(
            {.message = tr("Legs without a prediction from before their departure, where “Published” keeps "
                           "the departure delay"),
             .count = lacking});
    return delays;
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
        for (const auto& [i, later] : legsOfJourney(legs, j)) {
            const Call& from = journey.calls[i];
            const Call& to = journey.calls[later];
            LegFault fault = legs.features.inputsOf(journey, i, later, from.actualDeparture, inputs);
            if (fault == LegFault::None)
                fault = LegFeatures::faultOfRun(from, to);
            const bool underWay = legs.awaitsArrivals && fault == LegFault::NoArrival && !std::isnan(to.plannedArrival);
            if (fault == LegFault::None && endsBeforeNextPosition(from, to))
                fault = LegFault::BetweenPositions;
            if (fault != LegFault::None && !underWay) {
                if (legs.leaving.empty())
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
        // Gaps are part of all running data. They deserve a warning only when they are many, and a feed has many.
        if (fault == LegFault::FirstLeg || legs.timetable.feed || rows.size() < targets.size() / 10)
            health.back().severity = Severity::Note;
    }
    data.featureNames = legs.features.names();
    data.features =
        Eigen::Map<const Matrix>(allInputs.data(), std::ssize(data.featureNames), std::ssize(targets)).transpose();
    data.target = toVector(targets);
    data.weights = Vector::Ones(data.rows());
    data.baseline = findName(data.featureNames, "departure_delay");
    data.places = prepared.segments.codes;
    data.contextNames = context;
    data.context.resize(data.rows(), std::ssize(context));
    for (Index k = 0; k < data.context.cols(); ++k) {
        if (legs.timetable.feed && context[k] == publishedColumn) {
            data.context.col(k) = publishedDelays(legs, data, health);
            continue;
        }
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

void alignWith(const RegressionData& known, RegressionData& fresh) {
    Dataset& data = fresh.data;
    const Strings& names = known.data.featureNames;
    Matrix features = Matrix::Zero(data.rows(), std::ssize(names));
    for (Index k = 0; k < features.cols(); ++k) {
        if (const int own = findName(data.featureNames, names[k]); own >= 0)
            features.col(k) = data.features.col(own);
        else if (const int leg =
                     names[k].starts_with("leg=") ? findName(fresh.segments.levels, names[k].substr(4)) : -1;
                 leg >= 0)
            for (Index row = 0; row < data.rows(); ++row)
                features(row, k) = fresh.segments.codes[row] == leg ? 1 : 0;
        else if (names[k].find('=') == std::string::npos)
            throw InputError(tr("The new data lack the input “%1”, or it is not a number there.").arg(names[k]));
    }
    data.featureNames = names;
    data.features = std::move(features);
    data.baseline = known.data.baseline;
    std::vector<int> knownPlace;
    for (const std::string& level : fresh.segments.levels)
        knownPlace.push_back(findName(known.segments.levels, level));
    data.places = pick(knownPlace, fresh.segments.codes);
    if (!known.data.parts.empty())
        data.parts = data.places;
}

} // namespace wayfold
