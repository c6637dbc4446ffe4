#include "engine/kinds/choice/forecast/trip_totals.h"

namespace wayfold {
namespace {

template <class Dense>
void addOrStart(Dense& sum, const Dense& more) {
    if (sum.size() == 0)
        sum = more;
    else if (more.size() > 0)
        sum += more;
}

} // namespace

TripTotals& TripTotals::operator+=(const TripTotals& more) {
    addOrStart(trips, more.trips);
    logSums += more.logSums;
    surplus += more.surplus;
    unservedTrips += more.unservedTrips;
    unservedCells += more.unservedCells;
    tripsWithBlanks += more.tripsWithBlanks;
    addOrStart(slopes, more.slopes);
    addOrStart(byShift, more.byShift);
    return *this;
}

void addTotals(const GroupTotals& more, GroupTotals& sums) {
    for (const auto& [group, states] : more) {
        std::vector<TripTotals>& own = sums[group];
        own.resize(states.size());
        for (std::size_t state = 0; state < states.size(); ++state)
            own[state] += states[state];
    }
}

} // namespace wayfold
