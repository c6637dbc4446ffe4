#include "engine/kinds/zones/pairs/pair_plan.h"

#include "engine/core/error.h"
#include "engine/series/ahead.h"

namespace wayfold {
namespace {

void checkPairDestinations(const PairTrips& trips, Health& health) {
    const Vector arrivals = trips.byDestination(trips.totals());
    if (arrivals.head(trips.zones()).sum() == 0)
        throw InputError(tr("Pairs need trips that end in another zone, and there are none. Say which column holds the "
                            "destination, or forecast the production."),
                         "demand.destination");
    if (const double percent = 100 * arrivals[trips.zones()] / arrivals.sum(); percent > 0)
        health.push_back({.severity = percent > 5 ? Severity::Warning : Severity::Note,
                          .message = tr("%1% of the trips have a destination that is not known or is no zone. They are "
                                        "forecast with an empty destination, and the OMX matrices lack them.")
                                         .arg(formatShort(percent)),
                          .field = "demand.destination"});
}

void checkPairRows(const PairTrips& trips, int steps) {
    constexpr double mostRows = 5e6; // With their CSV file, they take about 1 GB.
    const auto pairs = static_cast<double>((trips.totals().array() > 0).count());
    if (pairs > mostRows)
        throw InputError(tr("%1 pairs have trips, and the limit is %2. Use fewer or larger zones, or forecast the "
                            "production.")
                             .arg(pairs, mostRows),
                         "demand.measure");
    if (pairs * steps > mostRows)
        throw InputError(tr("%1 pairs over %2 steps make %3 forecasts, and the limit is %4. Forecast at most %5 steps "
                            "ahead, or use longer steps or fewer zones.")
                             .arg(pairs, steps, pairs * steps, mostRows, std::floor(mostRows / pairs)),
                         "demand.ahead");
}

} // namespace

std::shared_ptr<const PairTrips> pairsToForecast(const DemandSpec& spec, const ZoneDemand& demand,
                                                 const History& history, Health& health) {
    if (spec.measure != DemandSpec::Measure::Pairs)
        return nullptr;
    if (!spec.hasFlows()) { // No error, since the window does not show the measure for these layouts.
        health.push_back({.severity = Severity::Warning,
                          .message = tr("Pairs need origins and destinations, which this layout lacks. Each zone is "
                                        "forecast instead."),
                          .remedies = {{tr("Forecast each zone"), "demand.measure", "production"}},
                          .field = "demand.layout"});
        return nullptr;
    }
    if (!spec.ahead.isSet())
        throw InputError(tr("To forecast pairs, say how far ahead, such as 1d or 4w."), "demand.ahead");
    auto trips = std::make_shared<const PairTrips>(demand.pairRecords(history), history);
    checkPairDestinations(*trips, health);
    checkPairRows(*trips, stepsAhead(spec.ahead, history.axis(), history.end(), "demand.ahead"));
    return trips;
}

} // namespace wayfold
