#include "engine/gps/skims.h"

#include "engine/core/error.h"
#include "engine/table/id_index.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace wayfold {
namespace {

bool holdsMatrices(const Table& table) {
    return table.names() == Strings{"matrix", "origin", "destination", "value"};
}

} // namespace

bool meansNoPath(double skim) {
    constexpr double beyondAnyUnit = 1e15;
    return skim == 0 || !(std::abs(skim) < beyondAnyUnit);
}

Skims::Skims(const Table& table, const SkimFile& spec, const Strings& origins, const Strings& destinations)
    : table_(table) {
    if (!holdsMatrices(table) && (spec.origin.empty() || spec.destination.empty()))
        throw InputError(tr("Say which columns of the skims hold the origin and the destination."), "gps.skims.origin");
    const Categories ends = blaming("gps.skims.origin", [&] {
        return Column::stacked({table.column(holdsMatrices(table) ? "origin" : spec.origin),
                                table.column(holdsMatrices(table) ? "destination" : spec.destination)})
            .categories();
    });
    const auto pairOf = [&](int origin, int destination) {
        return origin < 0 || destination < 0 ? -1 : origin * std::ssize(ends.levels) + destination;
    };
    for (int row = 0; row < table.rowCount(); ++row)
        ofRows_.push_back(pairOf(ends.codes[row], ends.codes[table.rowCount() + row]));
    const IdIndex index(ends.levels);
    for (std::size_t trip = 0; trip < origins.size(); ++trip)
        ofTrips_.push_back(pairOf(index.find(origins[trip]), index.find(destinations[trip])));
    if (std::all_of(ofTrips_.begin(), ofTrips_.end(), [](std::int64_t pair) { return pair < 0; }))
        throw InputError(tr("No trip runs between zones of the skims, which are %1. Check the zones' id.")
                             .arg(quotedList(ends.levels, 4)),
                         "gps.zones.id");
}

Strings Skims::namesIn(const Table& table) {
    return holdsMatrices(table) ? table.column("matrix").categories().levels : table.names();
}

Numbers Skims::valuesOf(const std::string& skim) const {
    const int position = findName(namesIn(table_), skim);
    if (position < 0)
        throw InputError(tr("There is no skim “%1”. The file has %2.").arg(skim, quotedList(namesIn(table_))), "modes");
    const bool matrices = holdsMatrices(table_);
    const Numbers cells = table_.numbers(matrices ? "value" : skim);
    const std::vector<int> matrixOf = matrices ? table_.column("matrix").categories().codes : std::vector<int>();
    std::unordered_map<std::int64_t, double> ofPair;
    for (const std::int64_t pair : ofTrips_)
        ofPair[pair] = pair < 0 ? missing : 0;
    for (int row = 0; row < table_.rowCount(); ++row)
        if (const auto wanted = ofPair.find(ofRows_[row]); wanted != ofPair.end() && ofRows_[row] >= 0 &&
                                                           !meansNoPath(cells[row]) &&
                                                           (!matrices || matrixOf[row] == position))
            wanted->second = cells[row];
    return transformed(ofTrips_, [&](std::int64_t pair) { return ofPair[pair]; });
}

} // namespace wayfold
