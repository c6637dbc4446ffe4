#pragma once

#include "engine/study/study.h"
#include "engine/surroundings/locations.h"
#include "engine/surroundings/weather_file.h"
#include "engine/transit/feed_spec.h"

namespace wayfold {

enum class DelayLayout : std::uint8_t { Detect, Darwin, Hsp, Stops, Table, Realtime, Positions };
enum class DelayFeatures : std::uint8_t { Basic, Live, Flags };

/// Which columns of a table of stop events hold what.
struct StopColumns {
    enum class DelayUnit : std::uint8_t { Minutes, Seconds };

    std::string journey;
    std::string date;
    std::string place;
    std::string plannedArrival;
    std::string plannedDeparture;
    std::string actualArrival;
    std::string actualDeparture;
    std::string arrivalDelay;
    std::string departureDelay;
    DelayUnit delayUnit = DelayUnit::Minutes;
    /// Conditions.
    std::string arrivalMeasured;
    std::string departureMeasured;
    std::string passing;
    /// Darwin's own timetable for drivers and signallers.
    std::string workingArrival;
    std::string workingPass;
    std::string workingDeparture;

    void describe(Binder& binder);
};

/// The [delay] section of a study.
struct DelaySpec {
    DelayLayout layout = DelayLayout::Detect;
    DelayFeatures features = DelayFeatures::Basic;
    bool firstLegs = true;
    bool perLeg = false;
    StopColumns columns;
    /// For a ready-made table.
    std::string target;
    std::string baseline;
    /// All the inputs of a ready-made table, or further ones for running data.
    Strings inputs;
    LocationFile locations;
    WeatherFile weather;
    /// A number of calls, "last" or "all".
    Value ahead = 1;
    double lateMinutes = 5;
    bool newDataContinue = true;
    FeedSpec feed;
    bool weekdayCategories = false;

    bool isOfNextCall() const { return ahead.text() == "1"; }
    bool isOfEveryCall() const { return folded(ahead.text()) == "all"; }
    /// The calls whose delay is predicted when a train leaves `call`, on a journey of `calls` calls.
    Rows callsAhead(int call, int calls) const;

    void describe(Binder& binder);
};

/// Running data always have one, the departure delay. A ready-made table has one if the study names it.
bool hasBaselineColumn(const Study& study);
/// The study's records are trip updates, with the agency's own predictions.
bool hasPublishedForecasts(const Study& study);

/// What the critical-difference diagram can rank by, and over.
inline const Strings delayRankMetrics = {"mae", "rmse", "r2", "within_minute", "exact_minute"};
Choice legBlocks();
Choice monthBlocks();

} // namespace wayfold
