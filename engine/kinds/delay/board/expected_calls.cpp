#include "engine/kinds/delay/board/expected_calls.h"

#include "engine/forecast/forecaster.h"
#include "engine/kinds/delay/every_call.h"
#include "engine/kinds/delay/late_chance.h"
#include "engine/surroundings/calendar.h"
#include "engine/transit/feed.h"

#include <algorithm>

namespace wayfold {
namespace {

/// In minutes.
struct DelayForecast {
    double delay = 0;
    double halfWidth = missing;
    /// Of the model that made it; may be null.
    std::shared_ptr<const LateChance> chance;
};

/// How late journeys usually start, in minutes.
struct StartDelays {
    StartDelays(const DelayPlan& plan, double level) {
        Numbers delays;
        for (const Journey& journey : plan.legs->timetable.journeys)
            if (!journey.calls.empty() && !std::isnan(journey.calls.front().departureDelay()))
                delays.push_back(journey.calls.front().departureDelay());
        if (delays.empty())
            return;
        usual = median(delays);
        halfWidth =
            quantileOfSorted(sorted(transformed(delays, [&](double one) { return std::abs(one - usual); })), level);
        lateShare = mean(transformed(delays, [&](double one) { return one > plan.spec.lateMinutes ? 1.0 : 0.0; }));
    }

    double usual = 0;
    double halfWidth = missing;
    double lateShare = missing;
};

class BoardForecaster {
public:
    BoardForecaster(const PresentRunning& present, const DelayPlan& plan, const Result& fitted,
                    const RunContext& context)
        : present_(present), plan_(plan), fitted_(fitted), context_(context),
          starts_(plan, fitted.study.section<IntervalOptions>("intervals").level), forecasts_(present.services.size()) {
    }

    void forecastByStudy(const StudyData& fresh) {
        const std::string model = recommendedModelOf(fitted_);
        // A trip that the records do not mention has no row for the study's own inputs.
        const Rows services = rowsWhere(std::ssize(present_.services), [&](int one) {
            return present_.timetable.journeys[present_.services[one].journey].calls.front().row >= 0;
        });
        if (model.empty() || services.empty())
            return;
        Health unheard;
        TrainLegs legs = trainLegsOf(present_.timetable, plan_.spec, fresh,
                                     fitted_.study.section<DataOptions>("data").timeReading(), unheard);
        if (plan_.spec.newDataContinue)
            legs.features.continueFrom(plan_.legs->features);
        const Contenders models = contendersOf(fitted_, plan_.prepared.data, context_.progress);
        forecast(services, std::move(legs), fresh.table,
                 Forecaster(fitted_.study, plan_.prepared, plan_.folds.front(), models, context_.progress), model,
                 plan_.followsErrors);
    }

    void forecastOtherCalls() {
        constexpr double mostRows = 150'000;
        const Rows services = rowsWhere(std::ssize(present_.services), [&](int one) {
            const CurrentService& service = present_.services[one];
            return service.call + 1 + std::ssize(forecasts_[one]) <
                   std::ssize(present_.timetable.journeys[service.journey].calls);
        });
        const std::optional<EveryCallFit> fit =
            services.empty() ? std::nullopt
                             : EveryCallFit::of(plan_, {}, mostRows, fitted_.study, context_.unannounced());
        if (!fit)
            return;
        TrainLegs legs{present_.timetable, EveryCallFit::featuresOf(present_.timetable, plan_.spec)};
        if (plan_.spec.newDataContinue)
            legs.features.continueFrom(fit->legs.features);
        forecast(services, std::move(legs), {},
                 Forecaster(fitted_.study, fit->rows, fit->fold, fit->fits, context_.progress), EveryCallFit::modelName,
                 false);
    }

    std::vector<ExpectedCall> callsOf(int number) const {
        const CurrentService& service = present_.services[number];
        const Journey& journey = present_.timetable.journeys[service.journey];
        const double leaving = departureOf(service);
        const double delay = (leaving - journey.calls[service.call].plannedDeparture) / secondsPerMinute;
        std::vector<ExpectedCall> calls;
        if (!service.hasStarted) {
            const double spread = secondsPerMinute * starts_.halfWidth;
            calls.push_back({0, journey.calls.front().plannedDeparture, leaving, leaving - spread, leaving + spread,
                             delay > plan_.spec.lateMinutes ? 1 : starts_.lateShare});
        }
        DelayForecast forecast{std::isnan(delay) ? 0 : delay};
        double overdue = missing;
        for (int call = service.call + 1; call < std::ssize(journey.calls); ++call) {
            const Call& own = journey.calls[call];
            if (forecasts_[number].contains(call)) // Otherwise the forecast of the call before stays.
                forecast = forecasts_[number].at(call);
            const double planned = std::isnan(own.plannedArrival) ? own.plannedDeparture : own.plannedArrival;
            if (std::isnan(overdue))
                overdue = overdueMinutes(planned + secondsPerMinute * forecast.delay);
            if (!std::isnan(overdue))
                calls.push_back(expectedCall(service, call, planned, forecast, overdue));
        }
        keepInOrder(calls);
        return calls;
    }

private:
    double departureOf(const CurrentService& service) const {
        const double planned = present_.timetable.journeys[service.journey].calls[service.call].plannedDeparture;
        return service.hasStarted ? service.departure
                                  : std::fmax(service.departure, planned + secondsPerMinute * starts_.usual);
    }

    /// The journey from the call before its present one, or from that one where the leg between them is of no use.
    Journey assumedJourney(const CurrentService& service) const {
        Journey journey = present_.timetable.journeys[service.journey];
        Call& here = journey.calls[service.call];
        here.actualDeparture = departureOf(service);
        const bool knowsLastLeg = service.call > 0 && here.actualArrival <= here.actualDeparture &&
                                  LegFeatures::faultOfRun(journey.calls[service.call - 1], here) == LegFault::None;
        journey.calls.erase(journey.calls.begin(), journey.calls.begin() + service.call - (knowsLastLeg ? 1 : 0));
        return journey;
    }

    /// Calls that have a forecast keep it.
    void forecast(const Rows& services, TrainLegs legs, const Table& table, const Forecaster& forecaster,
                  const std::string& model, bool followsErrors) {
        legs.awaitsArrivals = true;
        legs.timetable.journeys.clear();
        Rows dropped;
        for (const CurrentService& service : pick(present_.services, services)) {
            const Journey& assumed = legs.timetable.journeys.emplace_back(assumedJourney(service));
            dropped.push_back(
                static_cast<int>(present_.timetable.journeys[service.journey].calls.size() - assumed.calls.size()));
            legs.leaving.push_back(service.call - dropped.back());
        }
        Health unheard;
        RegressionData rows =
            prepareLegs(table, legs, forecaster.known().data.contextNames, unheard, context_.progress);
        if (rows.data.rows() == 0)
            return;
        addHolidayInputs(plan_.holidays, rows);
        alignWith(forecaster.known(), rows);
        const Forecasts values = forecaster.forecast(model, rows);
        const auto chance =
            std::make_shared<const LateChance>(forecaster.known(), forecaster.fold(), forecaster.withHalfWidths(model),
                                               plan_.spec.lateMinutes, followsErrors);
        for (Index row = 0; row < rows.data.rows(); ++row) {
            const int own = legs.origins[row].first;
            forecasts_[services[own]].try_emplace(legs.destinations[row] + dropped[own],
                                                  DelayForecast{values.value[row], values.halfWidth[row], chance});
        }
    }

    /// By how much a vehicle that was expected at that time, and is not there yet, is later still. Missing when that is
    /// so long that it must have passed unrecorded.
    double overdueMinutes(double expected) const {
        constexpr double longest = 30;
        const Feed* feed = present_.timetable.feed.get();
        const double unseen = feed && feed->exactness ? std::fmax(feed->exactness->interval, 0) : 0;
        const double minutes = std::max(0.0, present_.moment - unseen - expected) / secondsPerMinute;
        return minutes > longest ? missing : minutes;
    }

    ExpectedCall expectedCall(const CurrentService& service, int call, double planned, const DelayForecast& forecast,
                              double overdue) const {
        const double delay = forecast.delay + overdue;
        // Before the start, the delay of the departure is unknown too.
        const double halfWidth =
            std::hypot(forecast.halfWidth, service.hasStarted ? 0 : std::fmax(starts_.halfWidth, 0));
        const double expected = planned + secondsPerMinute * delay;
        ExpectedCall own{call, planned, expected, expected - secondsPerMinute * halfWidth,
                         expected + secondsPerMinute * halfWidth};
        if (present_.moment > planned + secondsPerMinute * plan_.spec.lateMinutes)
            own.chanceLate = 1;
        else if (forecast.chance && !std::isnan(halfWidth))
            own.chanceLate = forecast.chance
                                 ->of(Vector::Constant(1, delay), Vector::Constant(1, halfWidth),
                                      {present_.moment + present_.toLocal})
                                 .front();
        return own;
    }

    /// No call is expected before the moment, or before the call before it.
    void keepInOrder(std::vector<ExpectedCall>& calls) const {
        double earliest = present_.moment;
        for (ExpectedCall& call : calls) {
            earliest = call.expected = std::max(call.expected, earliest);
            call.low = std::max(call.low, present_.moment);
            call.high = std::max(call.high, call.expected);
        }
    }

    const PresentRunning& present_;
    const DelayPlan& plan_;
    const Result& fitted_;
    const RunContext& context_;
    StartDelays starts_;
    /// For each service, by call.
    std::vector<std::map<int, DelayForecast>> forecasts_;
};

} // namespace

std::vector<std::vector<ExpectedCall>> expectedCallsOf(const PresentRunning& present, const StudyData& fresh,
                                                       const DelayPlan& plan, const Result& fitted,
                                                       const RunContext& context) {
    BoardForecaster forecaster(present, plan, fitted, context);
    forecaster.forecastByStudy(fresh);
    forecaster.forecastOtherCalls();
    return transformed(allRows(std::ssize(present.services)), [&](int service) { return forecaster.callsOf(service); });
}

} // namespace wayfold
