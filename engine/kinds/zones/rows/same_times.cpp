#include "engine/kinds/zones/rows/same_times.h"

#include "engine/table/series_times.h"

#include <algorithm>
#include <tuple>

namespace wayfold {
namespace {

using Record = DemandRecords::Record;
using SameTime = std::span<const Record>;

/// Puts the records in order. Those without a value stand alone.
std::vector<SameTime> groupsOfOneTime(std::vector<Record>& records) {
    const auto keyOf = [](const Record& record) {
        return std::tuple(std::isnan(record.time) ? 0 : record.time, record.origin, std::isnan(record.value));
    };
    std::stable_sort(records.begin(), records.end(), [&](auto& a, auto& b) { return keyOf(a) < keyOf(b); });
    std::vector<SameTime> groups;
    for (const Record& record : records) {
        if (!groups.empty() && !std::isnan(record.value) && keyOf(groups.back().front()) == keyOf(record))
            groups.back() = {groups.back().data(), groups.back().size() + 1};
        else
            groups.emplace_back(&record, 1);
    }
    return groups;
}

/// The column with the fewest values among those that differ within nearly all `groups`; empty for none.
std::string splittingColumn(std::span<const SameTime> groups, const DemandSpec& spec, const Table& table) {
    constexpr std::size_t mostTried = 500;
    const std::span<const SameTime> tried = groups.first(std::min(groups.size(), mostTried));
    std::string best;
    // A column that is new in most rows numbers them, or is a second measurement.
    std::size_t fewestLevels = static_cast<std::size_t>(table.rowCount()) / 2 + 1;
    for (const Column& column : table.columns()) {
        const auto tellsApart = [&](SameTime group) {
            const std::string first = column.text(group.front().row);
            return std::ranges::any_of(group, [&](const Record& record) { return column.text(record.row) != first; });
        };
        if (findName({spec.time, spec.zone, spec.value}, column.name()) >= 0 ||
            10 * std::ranges::count_if(tried, tellsApart) < 9 * std::ssize(tried))
            continue;
        if (const std::size_t levels = column.categories().levels.size(); levels < fewestLevels) {
            fewestLevels = levels;
            best = column.name();
        }
    }
    return best;
}

/// `several` are the groups of more than one row, outside the hour that comes twice.
bool areParts(const std::vector<SameTime>& several, const DemandSpec& spec, const Table& table, Health& health) {
    if (spec.sameTime != DemandSpec::SameTime::Auto)
        return spec.sameTime == DemandSpec::SameTime::Sum;
    std::vector<SameTime> differing;
    std::size_t alike = 0;
    for (const SameTime group : several) {
        if (std::ranges::any_of(group, [&](const Record& record) { return record.value != group.front().value; }))
            differing.push_back(group);
        else if (group.front().value != 0)
            ++alike;
    }
    if (differing.empty())
        return false;
    const bool mayBeParts = spec.layout == DemandLayout::Series && differing.size() > alike;
    const std::string column = mayBeParts ? splittingColumn(differing, spec, table) : "";
    DataIssue issue{
        .severity = Severity::Warning, .count = static_cast<int>(differing.size()), .field = "demand.same_time"};
    if (column.empty()) {
        issue.message = tr("A zone has several different counts for one time, and they are averaged. If some correct "
                           "others, add a column “updated”; if they are parts of one count, sum them.");
        issue.remedies = {{tr("Sum them"), issue.field, "sum"}, {tr("Average them"), issue.field, "mean"}};
    } else {
        issue.message = tr("A zone has several different counts for one time. They differ in “%1”, and are summed as "
                           "parts of one count. If they measure the same thing, average them.")
                            .arg(column);
        issue.remedies = {{tr("Average them"), issue.field, "mean"}, {tr("Sum them"), issue.field, "sum"}};
        Strings keys = spec.keys();
        keys.push_back(column);
        issue.remedies.push_back({tr("Make a series for each"), "demand.zone", Value::listOf(keys)});
    }
    health.push_back(std::move(issue));
    return !column.empty();
}

} // namespace

void combineSameTimes(DemandRecords& read, const DemandSpec& spec, const Table& table, Health& health) {
    const std::vector<SameTime> groups = groupsOfOneTime(read.records);
    if (groups.size() == read.records.size())
        return;
    const auto comesTwice = [&](SameTime group) {
        return group.size() > 1 && read.timed && read.repeatedHours.contains(startOfHour(group.front().time));
    };
    std::vector<SameTime> several = groups;
    std::erase_if(several, [&](SameTime group) { return group.size() == 1 || comesTwice(group); });
    const bool sums = areParts(several, spec, table, health);
    const bool holdsBothHours = spec.stepSeconds() > secondsPerHour;

    std::vector<Record> combined;
    combined.reserve(groups.size());
    for (const SameTime group : groups) {
        double sum = 0;
        for (const Record& record : group)
            sum += record.value;
        const double passes = comesTwice(group) ? 2 : 1;
        const double ofOnePass = sum / (sums ? passes : static_cast<double>(group.size()));
        combined.emplace_back(group.front()).value = holdsBothHours ? passes * ofOnePass : ofOnePass;
    }
    if (!sums)
        health.push_back(
            {.message = tr("Where a zone has one time twice, as when the clocks go back, the counts are averaged."),
             .count =
                 static_cast<int>(std::ranges::count_if(groups, [](SameTime group) { return group.size() > 1; }))});
    read.records = std::move(combined);
    read.book(tr("Rows that repeat a zone's count for one time"));
}

} // namespace wayfold
