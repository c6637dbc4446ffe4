#include "engine/kinds/zones/guesses/series.h"

#include "engine/kinds/zones/guesses/times.h"
#include "engine/study/column_hints.h"
#include "engine/table/repeats.h"

#include <algorithm>

namespace wayfold {
namespace {

const Strings tripWords = {"trips", "rides",  "ridership", "boardings", "pickups", "count",
                           "flow",  "demand", "volume",    "value",     "n"};
const Strings travellerWords = {"passengers", "passenger", "pax",        "riders",   "entries",   "journeys",
                                "traffic",    "vehicles",  "cyclists",   "visitors", "counts",    "cnt",
                                "anzahl",     "fahrgäste", "einsteiger", "aantal",   "reizigers", "instappers"};
const Strings zoneWords = {"zone", "taz", "location", "station"};
const Strings otherKeyWords = {"stop",    "route",  "line", "series",      "counter", "site",  "sensor", "detector",
                               "airport", "region", "area", "haltestelle", "linie",   "halte", "lijn"};
const Strings directionWords = {"direction", "dir", "richtung", "richting"};

bool isPercentage(const Column& column) {
    return column.name().find('%') != std::string::npos ||
           hasAnyWord(column.name(),
                      {"percent", "percentage", "pct", "share", "ratio", "prozent", "procent", "anteil"});
}

/// Its name says that it describes the day or the place.
bool isCircumstance(const Column& column) {
    const Strings words = {"temp",      "temperature", "rain",       "snow",    "precipitation", "wind",
                           "windspeed", "clouds",      "humidity",   "weather", "holiday",       "weekday",
                           "weekend",   "workingday",  "season",     "year",    "month",         "week",
                           "day",       "hour",        "id",         "lat",     "lon",           "latitude",
                           "longitude", "temperatur",  "temperatuur"};
    return std::ranges::all_of(wordsOf(column.name()),
                               [&](const std::string& word) {
                                   return findName(words, word) >= 0 || isDigit(word.front()) || word.size() < 3 ||
                                          findName({"min", "max", "mean", "avg", "all", "high", "low"}, word) >= 0;
                               }) &&
           hasAnyWord(column.name(), words);
}

Strings numberColumnsBeside(const Table& table, const Strings& taken) {
    Strings names;
    for (const Column& column : table.columns())
        if (column.isNumber() && findName(taken, column.name()) < 0 && !isPercentage(column) && !isCircumstance(column))
            names.push_back(column.name());
    return names;
}

/// As "Passenger count" does, and "Bus trips" does not.
bool saysOnlyThatItCounts(const std::string& name) {
    return !name.empty() && std::ranges::all_of(wordsOf(name), [](const std::string& word) {
        return findName(tripWords, word) >= 0 || findName(travellerWords, word) >= 0;
    });
}

/// How the rows of a table fall into times and series.
class RowGroups {
public:
    RowGroups(const Table& table, Strings timeColumns) : table_(table), timeColumns_(std::move(timeColumns)) {}

    /// For each row, its combination of the time and these columns.
    std::vector<int> by(Strings columns) const {
        columns.insert(columns.end(), timeColumns_.begin(), timeColumns_.end());
        return combinationsOf(table_, columns);
    }
    double countBy(const Strings& columns) const { return countOfCodes(by(columns)); }

    /// Hardly any two rows share a time and these keys.
    bool areSingleBy(const Strings& keys) const { return countBy(keys) >= 0.98 * table_.rowCount(); }
    /// The share of all times and series that have a row.
    double filledBy(const Strings& keys) const {
        return countBy(keys) / countBy({}) / countOfCodes(combinationsOf(table_, keys));
    }

    /// The rows of a time and a series are parts that come and go, as the airlines that serve a region do. Lanes are
    /// always the same, and so their absence is an outage.
    bool listOnlyWhatHappened(const Strings& keys, const std::string& value) const {
        Strings withValue = keys;
        withValue.push_back(value);
        if (countBy(withValue) < 1.5 * countBy(keys))
            return false;
        const std::vector<int> groups = by(keys);
        const std::vector<int> series = combinationsOf(table_, keys);
        std::vector<int> sizes(countOfCodes(groups));
        std::vector<int> largest(countOfCodes(series));
        for (std::size_t row = 0; row < groups.size(); ++row)
            largest[series[row]] = std::max(largest[series[row]], ++sizes[groups[row]]);
        const Rows inFullGroups =
            rowsWhere(std::ssize(groups), [&](int row) { return sizes[groups[row]] == largest[series[row]]; });
        return 2 * inFullGroups.size() < groups.size();
    }

private:
    const Table& table_;
    Strings timeColumns_;
};

/// The one column, or else the two, that leave one row for each time and series.
Strings keysByValues(const Table& table, const RowGroups& groups, const std::function<bool(const Column&)>& mayBeKey) {
    constexpr double leastFilled = 0.3;
    constexpr std::size_t mostTried = 8;
    Strings candidates;
    for (const bool numbers : {false, true}) // A name serves better than its code.
        for (const Column& column : table.columns())
            if (candidates.size() < mostTried && column.isNumber() == numbers && mayBeKey(column) &&
                groups.filledBy({column.name()}) >= leastFilled)
                candidates.push_back(column.name());
    for (const std::string& key : candidates)
        if (groups.areSingleBy({key}))
            return {key};
    for (auto first = candidates.begin(); first != candidates.end(); ++first)
        for (auto second = first + 1; second != candidates.end(); ++second)
            if (groups.areSingleBy({*first, *second}))
                return {*first, *second};
    return {};
}

Strings guessKeys(const Table& table, const DemandSpec& spec, const RowGroups& groups) {
    const auto mayBeKey = [&](const Column& column) {
        return column.name() != spec.value && findName(spec.timeColumns(), column.name()) < 0 && !holdsDates(column) &&
               !hasAnyWord(column.name(), longitudeWords) && !hasAnyWord(column.name(), latitudeWords);
    };
    std::string named = columnNamed(table, zoneWords, mayBeKey);
    if (named.empty())
        named = columnNamed(table, otherKeyWords, mayBeKey);
    if (named.empty())
        return groups.areSingleBy({}) ? Strings() : keysByValues(table, groups, mayBeKey);
    const std::string direction = columnNamed(table, directionWords, mayBeKey);
    const bool splits = !direction.empty() && !groups.areSingleBy({named}) && groups.areSingleBy({named, direction});
    return splits ? Strings{named, direction} : Strings{named};
}

LayoutGuess asWide(const Table& table, DemandSpec spec, const Strings& columns) {
    const auto texts = std::ranges::count_if(table.columns(), [&](const Column& column) {
        return !column.isNumber() && findName(spec.timeColumns(), column.name()) < 0;
    });
    const bool isPlain = texts == 0 && table.columns().front().name() == spec.time;
    const bool isDated = holdsDates(table.column(spec.time)) || !countColumnOf(table).empty();
    spec.layout = DemandLayout::Wide;
    spec.value.clear();
    if (columns.size() + spec.timeColumns().size() < table.columns().size())
        spec.columns = columns;
    return {std::move(spec), isPlain && isDated ? LayoutGuess::sure : LayoutGuess::possible};
}

} // namespace

std::string countColumnOf(const Table& table) {
    const auto counts = [](const Column& column) { return column.isNumber() && !isPercentage(column); };
    // A trip's `passenger_count` is no number of trips.
    return columnNamed(table, tripWords, [&](const Column& column) {
        return counts(column) && column.name().find("_count") == std::string::npos;
    });
}

std::optional<LayoutGuess> guessSeries(const Table& table, DemandSpec spec) {
    const Strings numbers = numberColumnsBeside(table, spec.timeColumns());
    if (numbers.empty())
        return std::nullopt;
    const auto isAmongNumbers = [&](const Column& column) { return findName(numbers, column.name()) >= 0; };
    spec.value = countColumnOf(table);
    for (const Strings& words : {tripWords, travellerWords})
        if (spec.value.empty())
            spec.value = columnNamed(table, words, isAmongNumbers);
    const bool namesItsCount = !spec.value.empty();

    const RowGroups groups(table, spec.timeColumns());
    const bool namesItsZone = !columnNamed(table, zoneWords, std::not_fn(isNumber)).empty();
    if (numbers.size() > 1 && groups.areSingleBy({}) && !saysOnlyThatItCounts(spec.value) && !namesItsZone)
        return asWide(table, std::move(spec), numbers);

    spec.layout = DemandLayout::Series;
    if (!namesItsCount)
        spec.value = numbers.back();
    const Strings keys = guessKeys(table, spec, groups);
    if (!keys.empty()) {
        spec.zone = keys.front();
        spec.furtherKeys.assign(keys.begin() + 1, keys.end());
    }
    if (groups.listOnlyWhatHappened(keys, spec.value))
        spec.absent = DemandSpec::Absent::Zero;
    const bool isPanel = groups.areSingleBy(keys) || hasAnyWord(spec.zone, zoneWords);
    const double suitability = !namesItsCount ? LayoutGuess::possible
                               : isPanel      ? LayoutGuess::sure
                                              : LayoutGuess::likely;
    return LayoutGuess{std::move(spec), suitability};
}

} // namespace wayfold
