#include "engine/kinds/choice/destinations/distribution.h"

#include "engine/kinds/choice/destinations/mode_logsums.h"
#include "engine/kinds/choice/region/region_matrices.h"
#include "engine/kinds/choice/region/travellers.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Travellers from every zone, each standing for some trips.
struct Producers {
    Travels travels;
    std::vector<DestinationValues> values;
    Vector weights;
    int borrowingOrigins = 0;
};

std::vector<Rows> tripsByOrigin(const Rows& origins, int zones) {
    std::vector<Rows> trips(zones);
    for (int trip = 0; const int origin : origins)
        trips[origin].push_back(trip++);
    return trips;
}

/// `count` trips at even steps of their weight.
Rows evenlySpread(const Vector& weights, int count) {
    const double step = weights.sum() / count;
    Rows trips;
    double reached = 0;
    for (int trip = 0; trip < weights.size(); ++trip)
        for (reached += weights[trip]; (static_cast<double>(trips.size()) + 0.5) * step < reached;)
            trips.push_back(trip);
    return trips;
}

/// An origin's travellers are the survey's from there, or some of the whole survey's where those are few.
Producers producersOf(const DestinationPlan& plan, const Progress& progress) {
    const int zones = plan.model.cells.size();
    const Rows typical = evenlySpread(plan.weights, std::clamp(static_cast<int>(2e8 / zones / zones), 8, 200));
    const std::vector<Rows> ofOrigin = tripsByOrigin(plan.travels.origins, zones);
    Producers producers;
    Rows rows;
    Numbers weights;
    for (const int origin : rowsWhere(zones, [&](int zone) { return plan.productions[zone] > 0; })) {
        const bool hasOwn = std::ssize(ofOrigin[origin]) >= Travellers::fewestChoices;
        const Rows& travellers = hasOwn ? ofOrigin[origin] : typical;
        const Vector parts = hasOwn ? pickRows(plan.weights, travellers) : Vector::Ones(std::ssize(travellers));
        std::ranges::copy(travellers, std::back_inserter(rows));
        std::ranges::copy(toNumbers(plan.productions[origin] / parts.sum() * parts), std::back_inserter(weights));
        producers.travels.origins.resize(rows.size(), origin);
        producers.borrowingOrigins += hasOwn ? 0 : 1;
    }
    Table& table = producers.travels.table = plan.travels.table.select(rows);
    const Column& own = table.column(plan.model.roles.origin);
    const Strings ids = pick(plan.model.cells.zones, producers.travels.origins);
    const auto asNumber = [](const std::string& id) { return parseNumber(id).value_or(missing); };
    table.put(own.isNumber() ? Column::ofNumbers(own.name(), transformed(ids, asNumber))
                             : Column::ofTexts(own.name(), ids));
    producers.values = plan.model.valuesFor(producers.travels, progress);
    producers.weights = toVector(weights);
    return producers;
}

/// Fills in the rows of one origin after another.
struct Distributor {
    const Travels& travels;
    const Vector& weights;
    const DestinationTerms& terms;
    /// May be null.
    const ModeModel* modes;
    const Progress& progress;

    void add(const Rows& trips, const Table& ofModes, DestinationChances& chances, TripDistribution& into) const {
        const int origin = travels.origins[trips.front()];
        for (const Rows& set : terms.alike(trips)) {
            const Vector& p = chances.of(set.front());
            into.trips.row(origin) += pickRows(weights, set).sum() * p.transpose();
            if (modes)
                divideAmongModes(set, p, ofModes, into);
        }
    }

    void divideAmongModes(const Rows& set, const Vector& chances, const Table& ofModes, TripDistribution& into) const {
        const Rows kinds = kindsOfRows(travels.table.select(set), modes->travellerColumns(), {});
        Vector ofKind = Vector::Zero(std::ranges::max(kinds) + 1);
        for (std::size_t i = 0; i < set.size(); ++i)
            ofKind[kinds[i]] += weights[set[i]];
        for (int kind = 0; kind < ofKind.size(); ++kind) {
            const int trip = set[std::ranges::find(kinds, kind) - kinds.begin()];
            const Matrix shares = modes->at(ofModes, travels.table, trip, progress).shares;
            for (Index mode = 0; mode < shares.cols(); ++mode)
                into.byMode[mode].row(travels.origins[trip]) +=
                    ofKind[kind] * chances.cwiseProduct(shares.col(mode)).transpose();
        }
    }
};

} // namespace

TripDistribution::TripDistribution(const DestinationPlan& plan, const Strings& without, const Vector& point,
                                   const JobPool& pool, const Progress& progress) {
    const int zones = plan.model.cells.size();
    const bool hasProductions = plan.productions.size() > 0;
    const Producers producers = hasProductions ? producersOf(plan, progress) : Producers();
    const DestinationTerms terms = plan.model.problemOf(hasProductions ? producers.values : plan.values, without).terms;
    const Distributor distributor{hasProductions ? producers.travels : plan.travels,
                                  hasProductions ? producers.weights : plan.weights, terms, plan.model.modes.get(),
                                  progress};
    trips.setZero(zones, zones);
    if (distributor.modes)
        byMode.assign(distributor.modes->modes().size(), trips);
    const std::vector<Rows> ofOrigin = tripsByOrigin(distributor.travels.origins, zones);
    pool.run((zones + originsInABlock - 1) / originsInABlock, [&](int block) {
        const int first = block * originsInABlock;
        const int count = std::min(originsInABlock, zones - first);
        const std::vector<Table> ofModes =
            distributor.modes ? distributor.modes->cellsFrom(first, count, progress) : std::vector<Table>(count);
        DestinationChances chances(terms, point, zones);
        for (int i = 0; i < count; ++i) {
            progress.check();
            if (!ofOrigin[first + i].empty())
                distributor.add(ofOrigin[first + i], ofModes[i], chances, *this);
        }
    });
    stranded = distributor.weights.sum() - trips.sum();
    borrowingOrigins = producers.borrowingOrigins;
    if (plan.attractions.size() > 0)
        balance(plan.attractions, progress);
}

/// Furness's method: rows and columns are scaled in turn, and the rows last.
void TripDistribution::balance(const Vector& attractions, const Progress& progress) {
    constexpr int mostRounds = 500;
    const auto ratios = [](const Vector& wanted, const Vector& present) -> Vector {
        return (present.array() > 1e-200).select(wanted.cwiseQuotient(present), 0);
    };
    const Vector departures = trips.rowwise().sum();
    const Vector arrivals = departures.sum() / attractions.sum() * attractions;
    Vector ofRows = Vector::Ones(trips.rows());
    Vector ofColumns = ofRows;
    for (int round = 0; round < mostRounds; ++round) {
        progress.check();
        const Vector reaching = trips.transpose() * ofRows;
        imbalance = (reaching.cwiseProduct(ofColumns) - arrivals).cwiseAbs().sum() / (2 * arrivals.sum());
        if (imbalance < 1e-8 || ofColumns.maxCoeff() > 1e60) // The factors run off where no balance exists.
            break;
        ofColumns = ratios(arrivals, reaching);
        ofRows = ratios(departures, trips * ofColumns);
    }
    trips = ofRows.asDiagonal() * trips * ofColumns.asDiagonal();
    for (Trips& ofMode : byMode)
        ofMode = ofRows.asDiagonal() * ofMode * ofColumns.asDiagonal();
    stranded += departures.sum() - trips.sum();
}

std::string TripDistribution::toOmx(const Strings& names, std::span<const Trips> matrices, const ZoneCells& cells,
                                    const JobPool& pool) {
    constexpr int rows = OmxWriter::rowsOfAChunk;
    const int zones = cells.size();
    OmxWriter writer(zones, precisionFor(zones));
    writer.addLookup(cells.lookup, cells.zones);
    const Strings safe = namesOfMatrices(names);
    for (std::size_t m = 0; m < matrices.size(); ++m) {
        const std::span<const double> all(matrices[m].data(), matrices[m].size());
        Strings chunks((zones + rows - 1) / rows);
        pool.run(static_cast<int>(chunks.size()), [&](int chunk) {
            const std::size_t first = std::size_t{rows} * chunk * zones;
            chunks[chunk] = writer.packed(all.subspan(first, std::min(std::size_t{rows} * zones, all.size() - first)));
        });
        writer.addPacked(safe[m], chunks);
    }
    return writer.bytes();
}

} // namespace wayfold
