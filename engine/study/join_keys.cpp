#include "engine/study/join_keys.h"

#include "engine/study/column_hints.h"
#include "engine/table/key_matching.h"
#include "engine/table/repeats.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace wayfold {
namespace {

constexpr double leastShare = 0.5;

struct KeyPair {
    std::string own;
    std::string other;
    double score = 0;
};

/// Rows from all over the table.
Table sampleOf(const Table& table) {
    const int stride = 1 + table.rowCount() / 2000;
    return table.select(rowsWhere(table.rowCount(), [stride](int row) { return row % stride == 0; }));
}

/// Of the cells that have a value.
double shareAmong(const Column& column, const Strings& ids) {
    const Rows found = matchIds(column, ids).positions;
    const Rows filled = rowsWhere(column.size(), [&](int row) { return !column.isMissing(row); });
    const auto matched = std::count_if(filled.begin(), filled.end(), [&](int row) { return found[row] >= 0; });
    return static_cast<double>(matched) / std::max(1.0, static_cast<double>(filled.size()));
}

bool namesAnId(const std::string& name) {
    return hasAnyWord(name, {"key", "code", "no", "nr", "num", "number", "n", "household", "hh", "person", "zone",
                             "taz", "station"}) ||
           folded(name).ends_with("id");
}

/// What a name identifies: "household" for hh_id, HHID and households.
std::string subjectOf(const std::string& name) {
    Strings words = wordsOf(name);
    std::erase_if(words, [](const std::string& word) {
        return findName({"id", "key", "code", "no", "nr", "num", "number"}, word) >= 0;
    });
    std::string subject = joined(words, "");
    for (const std::string_view ending : {"id", "s"})
        if (subject.ends_with(ending))
            subject.resize(subject.size() - ending.size());
    if (findName({"hh", "hhld", "hhold"}, subject) >= 0)
        return "household";
    return findName({"p", "per", "pers", "people", "individual"}, subject) >= 0 ? "person" : subject;
}

/// From 0 for names that say nothing to 3 for equal ones.
double agreementOfNames(const std::string& own, const std::string& other, const std::string& otherFile) {
    if (folded(own) == folded(other)) // Every table has its own "id".
        return subjectOf(other).empty() ? 0.5 : 3;
    const std::string subject = subjectOf(other).empty() ? subjectOf(otherFile) : subjectOf(other);
    if (!subject.empty() && subjectOf(own) == subject)
        return 2.5;
    for (const auto& [words, place] : {std::pair(originWords, "home"), std::pair(destinationWords, "work")})
        if (hasAnyWord(other, words) && (hasAnyWord(own, words) || hasAnyWord(own, {place})))
            return (hasAnyWord(own, words) ? 1.5 : 1) + (hasAnyWord(own, {"zone", "taz"}) ? 0.2 : 0);
    return subject.size() > 2 && subjectOf(own).ends_with(subject) ? 1 : 0;
}

std::vector<KeyPair> plausiblePairs(const Table& sample, const Table& other, const std::string& otherFile) {
    std::vector<KeyPair> pairs;
    for (const Column& key : other.columns()) {
        const Numbers& values = key.numbers();
        if (std::any_of(values.begin(), values.end(),
                        [](double value) { return std::abs(value - std::trunc(value)) > 0; }))
            continue;
        std::optional<Strings> ids;
        for (const Column& own : sample.columns()) {
            const double agreement = agreementOfNames(own.name(), key.name(), otherFile);
            // Small numbers match by accident, so they need names that agree.
            if (agreement == 0 && (own.isNumber() || key.isNumber()))
                continue;
            if (!ids)
                ids = key.categories().levels;
            const double share = shareAmong(own, *ids);
            if (share >= (agreement == 0 ? 0.9 : leastShare))
                pairs.push_back({own.name(), key.name(), agreement + share + (namesAnId(key.name()) ? 1 : 0)});
        }
    }
    return pairs;
}

/// A few repeats are a fault of the file, which the join then names.
bool tellsRowsApart(const Table& table, const Strings& keys) {
    return table.rowCount() - countOfCodes(combinationsOf(table, keys)) <= table.rowCount() / 200;
}

} // namespace

Value proposeKeys(const Table& table, const Table& other, const std::string& otherName) {
    const Table sample = sampleOf(table);
    std::vector<KeyPair> pairs = plausiblePairs(sample, other, otherName);
    constexpr std::size_t mostPairs = 8;
    constexpr std::size_t mostKeys = 4;
    Numbers scores = transformed(pairs, [&](const KeyPair& pair) { return -pair.score; });
    Rows likeliest = risingOrder(scores);
    likeliest.resize(std::min(likeliest.size(), mostPairs));
    std::sort(likeliest.begin(), likeliest.end()); // In the order of the file's columns.
    pairs = pick(pairs, likeliest);
    Value best;
    double bestScore = -infinity;
    for (unsigned subset = 1; subset < 1U << pairs.size(); ++subset) {
        Value on;
        Strings otherKeys;
        double score = 0;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            if ((subset >> i & 1) != 0 && !on[pairs[i].own].isSet() && findName(otherKeys, pairs[i].other) < 0) {
                on.set(pairs[i].own, otherKeys.emplace_back(pairs[i].other));
                score += pairs[i].score - 100; // Fewer keys always win.
            }
        }
        if (score > bestScore && otherKeys.size() <= mostKeys && tellsRowsApart(other, otherKeys)) {
            best = on;
            bestScore = score;
        }
    }
    return best;
}

Value proposeZoneKeys(const Table& table, const Strings& origins, const Strings& destinations) {
    const Table sample = sampleOf(table);
    const auto endAmong = [&](const Strings& words, const char* place, const Strings& zones) {
        const auto holdsZones = [&](const Column& column) { return shareAmong(column, zones) >= leastShare; };
        const auto saysSo = [&](const Column& column) {
            return hasAnyWord(column.name(), {"zone", "taz"}) && holdsZones(column);
        };
        // A trip's own ends come before the traveller's home and work.
        for (const std::string& found :
             {columnNamed(sample, words, saysSo), columnNamed(sample, words, holdsZones),
              columnNamed(sample, {place}, saysSo), columnNamed(sample, {place}, holdsZones)})
            if (!found.empty())
                return found;
        return std::string();
    };
    const std::string origin = endAmong(originWords, "home", origins);
    const std::string destination = endAmong(destinationWords, "work", destinations);
    if (!origin.empty() && !destination.empty() && origin != destination)
        return Value::map({{origin, "origin"}, {destination, "destination"}});
    const auto [from, to] = guessPairColumns(sample);
    if (from.empty() || shareAmong(sample.column(from), origins) < leastShare ||
        shareAmong(sample.column(to), destinations) < leastShare)
        return {};
    return Value::map({{from, "origin"}, {to, "destination"}});
}

} // namespace wayfold
