#include "engine/kinds/zones/rows/record_checks.h"

#include "engine/study/missing_codes.h"
#include "engine/table/repeats.h"
#include "engine/table/series_times.h"
#include "engine/table/totals.h"

#include <algorithm>

namespace wayfold {
namespace {

using Record = DemandRecords::Record;

/// For each hour with repeats, the share of its records that repeat an earlier one.
std::map<double, double> hoursWithRepeats(const DemandRecords& read, const std::vector<int>& combinationOfRow) {
    std::vector<bool> seen(combinationOfRow.size());
    std::map<double, double> repeats;
    for (const Record& record : read.records) {
        if (seen[combinationOfRow[record.row]])
            ++repeats[startOfHour(record.time)];
        seen[combinationOfRow[record.row]] = true;
    }
    std::map<double, double> records;
    for (const Record& record : read.records)
        if (repeats.contains(startOfHour(record.time)))
            ++records[startOfHour(record.time)];
    for (auto& [hour, count] : repeats)
        count /= records[hour];
    return repeats;
}

/// Clocks go back early on a Sunday: in October or November, and in the south in March or April.
bool couldRepeatInAutumn(double hour) {
    const CivilTime time = civilTime(hour);
    const bool isSeason = time.month == 10 || time.month == 11 || time.month == 3 || time.month == 4;
    return isSeason && time.weekday == 6 && time.hour >= 1 && time.hour <= 3;
}

/// Compared step by step, or for a single matrix by the trips' other end.
Rows summingPlaces(const DemandRecords& read, const std::vector<bool>& isTotal, int Record::* end,
                   int Record::* otherEnd) {
    LabelSums sums(static_cast<int>(read.places.size()));
    for (const Record& record : read.records) {
        const long long step = read.timed ? std::llabs(std::llround(record.time / secondsPerMinute)) : 0;
        if (record.*end >= 0 && !isTotal[record.*end])
            sums.add(record.*end, read.timed ? step : record.*otherEnd + 1, record.value);
    }
    Rows found;
    if (const int total = sums.grandTotal(); total >= 0) {
        found.push_back(total);
        sums.clear(total);
    }
    for (const Overlap& overlap : sums.overlaps())
        found.push_back(overlap.label);
    return found;
}

/// Returns the rows that lost a record.
Rows removePlaces(DemandRecords& read, const std::vector<bool>& isRemoved) {
    std::set<int> rows;
    const auto goes = [&](int place) { return place >= 0 && isRemoved[place]; };
    std::erase_if(read.records, [&](const Record& record) {
        const bool isLost = goes(record.origin) || goes(record.destination);
        if (isLost)
            rows.insert(record.row);
        return isLost;
    });
    const Rows kept = rowsWhere(std::ssize(isRemoved), [&](int place) { return !isRemoved[place]; });
    for (Record& record : read.records)
        for (int* place : {&record.origin, &record.destination})
            *place =
                *place < 0 ? -1 : static_cast<int>(std::lower_bound(kept.begin(), kept.end(), *place) - kept.begin());
    read.places = pick(read.places, kept);
    return {rows.begin(), rows.end()};
}

} // namespace

void warnOfCodes(const Table& table, const DemandSpec& spec, const DataOptions& options, Health& health) {
    CodeFinder finder(options);
    Strings columns = {spec.layout == DemandLayout::Omx ? "value" : spec.value};
    if (spec.layout == DemandLayout::Wide || spec.layout == DemandLayout::Matrix)
        columns = countColumnsOf(table, spec);
    for (const std::string& column : columns)
        finder.inspect(table, column);
    finder.report(health);
}

void dropRepeatedRecords(DemandRecords& read, const Table& table, const DemandSpec& spec, const DataOptions& options,
                         Health& health) {
    const bool isOd = spec.layout == DemandLayout::Od && !spec.value.empty();
    if (!read.timed || spec.time.empty() || (!isOd && spec.layout != DemandLayout::Series))
        return;
    Strings keys = isOd ? Strings{spec.origin, spec.destination} : spec.keys();
    keys.insert(keys.begin(), {spec.time, spec.hour});
    const std::vector<int> ofKeys = combinationsOf(table, keys);
    const std::map<double, double> hours = hoursWithRepeats(read, ofKeys);
    if (hours.empty())
        return;
    // In an hour that comes twice, up to half of the records repeat: fewer where counts of zero have no row.
    constexpr double leastShare = 0.2;
    const auto comesTwice = [](const std::pair<const double, double>& hour) {
        return couldRepeatInAutumn(hour.first) && hour.second >= leastShare;
    };
    if (std::all_of(hours.begin(), hours.end(), comesTwice)) {
        for (const auto& hour : hours)
            read.repeatedHours.insert(hour.first);
        return;
    }
    const Rows stale = options.repeats == ExtraRows::Keep
                           ? Rows()
                           : repeatedRows(table, keys, spec.value, options.timeReading(), health, ofKeys);
    std::erase_if(read.records,
                  [&](const Record& record) { return std::binary_search(stale.begin(), stale.end(), record.row); });
}

void dropTotals(DemandRecords& read, const Table& table, const DemandSpec& spec, const ZoneSystem* zones,
                Health& health) {
    const auto isZone = [&](int place) { return zones && zones->index.find(read.places[place]) >= 0; };
    std::vector<bool> isTotal(read.places.size());
    for (int place = 0; place < std::ssize(read.places); ++place)
        isTotal[place] = namesTotal(read.places[place]) && !isZone(place);
    if (spec.layout != DemandLayout::Trips) {
        for (const int place : summingPlaces(read, isTotal, &Record::origin, &Record::destination))
            isTotal[place] = !isZone(place);
        if (spec.hasFlows())
            for (const int place : summingPlaces(read, isTotal, &Record::destination, &Record::origin))
                isTotal[place] = !isZone(place);
    }
    const Rows totals = rowsWhere(std::ssize(isTotal), [&](int place) { return isTotal[place]; });
    if (totals.empty() || totals.size() == isTotal.size())
        return;
    const Strings names = pick(read.places, totals);
    const Rows rows = removePlaces(read, isTotal);
    if (spec.layout == DemandLayout::Wide || spec.layout == DemandLayout::Matrix)
        noteTotalColumns(health, names);
    else
        noteTotals(health, table, rows, tr("Rows of %1, which sum others").arg(quotedList(names)));
}

void dropSubtotals(DemandRecords& read, const Table& table, const DemandSpec& spec, Health& health) {
    const Rows labelled = rowsLabelled(table, [](const std::string& label) { return namesTotal(label); });
    if (labelled.empty() || !read.timed)
        return;
    std::set<std::pair<double, int>> haveParts;
    for (const Record& record : read.records)
        if (!std::ranges::binary_search(labelled, record.row))
            haveParts.emplace(record.time, record.origin);
    const Strings keys = spec.keys().size() > 1 ? spec.keys() : Strings();
    Rows dropped;
    std::erase_if(read.records, [&](const Record& record) {
        const auto callsItTotal = [&](const std::string& key) {
            return namesTotal(table.column(key).text(record.row));
        };
        const bool isTotal =
            std::ranges::binary_search(labelled, record.row) &&
            (haveParts.contains({record.time, record.origin}) || std::ranges::any_of(keys, callsItTotal));
        if (isTotal)
            dropped.push_back(record.row);
        return isTotal;
    });
    if (dropped.empty())
        return;
    noteTotals(health, table, dropped, tr("Rows that are called a total"));
    dropPlacesWithoutRecords(read);
}

void dropPlacesWithoutRecords(DemandRecords& read) {
    std::vector<bool> isUnused(read.places.size(), true);
    for (const Record& record : read.records)
        for (const int place : {record.origin, record.destination})
            if (place >= 0)
                isUnused[place] = false;
    if (!read.records.empty() && std::find(isUnused.begin(), isUnused.end(), true) != isUnused.end())
        removePlaces(read, isUnused);
}

} // namespace wayfold
