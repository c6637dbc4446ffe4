#include "engine/kinds/zones/rows/unmapped.h"

#include <algorithm>
#include <functional>
#include <iterator>

namespace wayfold {
namespace {

/// In rising order. Digits do not count, since zone 12 is no spelling of zone 112.
Strings letterPairsOf(const std::string& name) {
    std::string letters = joined(wordsOf(name), "");
    std::erase_if(letters, isDigit);
    Strings pairs;
    for (std::size_t i = 1; i < letters.size(); ++i)
        pairs.push_back(letters.substr(i - 1, 2));
    std::sort(pairs.begin(), pairs.end());
    return pairs;
}

std::string digitsOf(std::string name) {
    std::erase_if(name, std::not_fn(isDigit));
    return name;
}

/// By the share of pairs of letters that two names have in common (Dice); empty where none comes near.
std::string likeliestSpelling(const std::string& name, const Strings& candidates) {
    double highest = 0.6; // A changed letter in a name of seven stays above it.
    std::string best;
    const Strings own = letterPairsOf(name);
    for (const std::string& candidate : candidates) {
        const Strings other = letterPairsOf(candidate);
        Strings shared;
        std::set_intersection(own.begin(), own.end(), other.begin(), other.end(), std::back_inserter(shared));
        const double share = 2.0 * static_cast<double>(shared.size()) / static_cast<double>(own.size() + other.size());
        if (share > highest && digitsOf(name) == digitsOf(candidate)) {
            highest = share;
            best = candidate;
        }
    }
    return best;
}

/// One remedy that respells all places with a likely match among the zones that have no data.
std::vector<Remedy> respellings(const Strings& unmapped, const Strings& unseen, const DemandSpec& spec, Value recode) {
    constexpr std::size_t mostComparisons = 1'000'000;
    if (unmapped.size() * unseen.size() > mostComparisons)
        return {};
    const Strings columns = spec.hasFlows() ? Strings{spec.origin, spec.destination} : Strings{spec.zone};
    Strings pairs;
    for (const std::string& place : unmapped) {
        const std::string match = likeliestSpelling(place, unseen);
        for (const std::string& column : columns) {
            if (match.empty() || column.empty())
                continue;
            Value labels = recode[column];
            labels.set(place, match);
            recode.set(column, labels);
            pairs.push_back(joined({place, match}, " → "));
        }
    }
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    if (pairs.empty())
        return {};
    return {{tr("Match %1").arg(quotedList(pairs, 12)), "data.recode", recode}};
}

} // namespace

void keepUnmappedPlaces(const DemandRecords& read, const DemandSpec& spec, const Strings& idsInFile, Value recode,
                        ZoneSystem& zones, Health& health) {
    const bool arrives = spec.hasFlows() && spec.measure == DemandSpec::Measure::Attraction;
    std::vector<bool> counts(read.places.size());
    for (const DemandRecords::Record& record : read.records)
        if (const int place = arrives ? record.destination : record.origin; place >= 0)
            counts[place] = true;
    const IdIndex inFile(idsInFile);
    const Strings unmapped = pick(read.places, rowsWhere(std::ssize(counts), [&](int place) {
                                      return counts[place] && inFile.find(read.places[place]) < 0;
                                  }));
    const IdIndex inData(read.places);
    Strings unseen = zones.ids;
    std::erase_if(unseen, [&](const std::string& id) { return inData.find(id) >= 0; });
    if (unmapped.empty() || unseen.size() == zones.ids.size()) // Where nothing matches, the id column is wrong.
        return;
    DataIssue issue{
        .severity = Severity::Warning,
        .message =
            tr("The zone file lacks %1. They keep their trips, but are not on the map.").arg(quotedList(unmapped)),
        .count = static_cast<int>(unmapped.size()),
        .remedies = respellings(unmapped, unseen, spec, std::move(recode)),
        .field = "zones.id"};
    issue.remedies.push_back({tr("Leave them out"), "demand.keep_unmapped", false});
    health.push_back(std::move(issue));
    zones.addWithoutShapes(unmapped);
}

} // namespace wayfold
