#include "engine/kinds/choice/guesses/columns.h"

#include "engine/study/column_hints.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/number_parsing.h"

#include "engine/kinds/choice/views/burdens.h"
#include "engine/table/expression.h"
#include <algorithm>
#include <array>
#include <map>

namespace wayfold {
namespace {

constexpr std::size_t mostAlternatives = 50;
/// Where each has a row of its own, such a column can be nothing else.
constexpr std::size_t mostAlternativesInRows = 2000;

const Strings availabilityWords = {"av", "avail", "available", "availability"};
const Strings timeWords = {"time", "tottime", "dur", "duration", "tt", "minutes", "min", "ivt", "ivtt"};
const Strings costWords = {"cost", "totcost", "co", "tc", "fare", "price"};
const Strings waitingWords = {"ovt", "ovtt"};
const Strings weightWords = {"weight", "wt",       "wgt",      "wght",    "expansion", "expfac",
                             "expwt",  "wttrdfin", "wtperfin", "gewicht", "weegfactor"};
/// Words for one mode.
const std::vector<Strings> modeFamilies = {{"drive", "driving", "car", "auto", "driver", "da", "sov"},
                                           {"pt", "transit", "public"},
                                           {"cycle", "cycling", "bike", "bicycle"},
                                           {"walk", "walking", "foot"},
                                           {"rail", "train"}};
const Strings passengerWords = {"shared", "passenger", "carpool", "hov"};

bool contains(const Strings& words, const std::string& word) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool hasFewLevels(const Column& column) {
    const std::size_t levels = column.categories().levels.size();
    return levels >= 2 && levels <= mostAlternatives;
}

/// How many cells are true; -1 unless every cell is true or false.
int trueCount(const Column& column) {
    const Categories categories = column.categories();
    int count = 0;
    for (int code = 0; code < std::ssize(categories.levels); ++code) {
        const std::optional<double> flag = parseNumberOrFlag(categories.levels[code]);
        if (flag != 0 && flag != 1)
            return -1;
        if (flag == 1)
            count += static_cast<int>(std::count(categories.codes.begin(), categories.codes.end(), code));
    }
    return count;
}

/// Distinct labels, in an order that does not depend on that of the rows.
Strings labelsOf(const Column& column, std::size_t most = mostAlternatives) {
    Strings labels;
    Strings keys;
    for (const std::string& level : column.categories().levels) {
        if (labels.size() > most)
            return {};
        if (!contains(keys, labelKey(level))) {
            keys.push_back(labelKey(level));
            labels.push_back(level);
        }
    }
    std::sort(labels.begin(), labels.end(), [](const std::string& a, const std::string& b) {
        return std::pair(parseNumber(a), folded(a)) < std::pair(parseNumber(b), folded(b));
    });
    return labels;
}

/// The words by which column names may refer to an alternative.
Strings spellingsOf(const std::string& name, const Strings& all) {
    const std::string word = folded(name);
    Strings spellings = {word, word + "ing", word.substr(0, word.size() - word.ends_with('e')) + "ing"};
    for (const Strings& family : modeFamilies) {
        const auto inFamily = [&](const std::string& other) {
            return hasAnyWord(other, family) && !hasAnyWord(other, passengerWords);
        };
        const bool ridesAlong = &family == modeFamilies.data() && hasAnyWord(name, passengerWords);
        if (ridesAlong || (inFamily(name) && std::count_if(all.begin(), all.end(), inFamily) == 1))
            spellings.insert(spellings.end(), family.begin(), family.end());
    }
    return spellings;
}

/// What a column says about an alternative: "time" for dur_pt_total. Empty when it does not name the alternative.
std::string topicOf(const std::string& column, const std::string& alternative, const Strings& spellings) {
    Strings words = wordsOf(column);
    const Strings own = wordsOf(alternative);
    if (const auto whole = std::search(words.begin(), words.end(), own.begin(), own.end()); whole != words.end())
        words.erase(whole, whole + std::ssize(own));
    else if (std::erase_if(words, [&](const std::string& word) { return contains(spellings, word); }) == 0)
        return {};
    std::erase(words, "total");
    for (std::string& word : words)
        word = contains(timeWords, word)      ? "time"
               : contains(costWords, word)    ? "cost"
               : contains(waitingWords, word) ? "waiting time"
                                              : word;
    words.erase(std::unique(words.begin(), words.end()), words.end());
    return words.size() == 1 && contains(availabilityWords, words[0]) ? "available" : joined(words, " ");
}

/// Names for the codes 1, 2, 3… from columns such as av_car, in the order of their attribute columns. Empty unless
/// there is one for each code.
Strings namesForCodes(const Table& table, const Strings& labels) {
    Strings stems;
    for (const Column& column : table.columns()) {
        Strings words = wordsOf(column.name());
        if (std::erase_if(words, [](auto& word) { return contains(availabilityWords, word); }) == 1 &&
            words.size() == 1)
            stems.push_back(words.front());
    }
    Strings names;
    for (const Column& column : table.columns())
        for (const std::string& stem : stems)
            if (hasAnyWord(column.name(), {stem}) && !hasAnyWord(column.name(), availabilityWords) &&
                !contains(names, stem))
                names.push_back(stem);
    for (std::size_t code = 1; code <= names.size(); ++code)
        if (!contains(labels, std::to_string(code)))
            return {};
    return contains(labels, std::to_string(names.size() + 1)) ? Strings() : names;
}

/// More time or cost must not attract, unless it is entered with a minus sign.
Value attribute(const std::string& name, const Value& values, const Table& table, bool each = false) {
    return Value::map({{"name", name},
                       {"values", values},
                       {"coefficients", each ? Value("each") : Value()},
                       {"direction", usualDirection(name, values, table)}});
}

Value longAttributes(const Table& table) {
    Value attributes = Value::list();
    for (const auto& [name, words] : {std::pair{"time", timeWords}, {"cost", costWords}})
        if (const std::string column = columnNamed(table, words, isNumber); !column.empty())
            attributes.append(attribute(name, columnReference(column), table));
    return attributes;
}

/// Topic → alternative → column.
Value columnsByTopic(const Table& table, const Strings& names, const Strings& spelled) {
    Value topics = Value::map();
    for (const Column& column : table.columns()) {
        for (std::size_t j = 0; j < names.size(); ++j) {
            const std::string& name = names[j];
            const std::string topic = topicOf(column.name(), spelled[j], spellingsOf(spelled[j], spelled));
            Value columns = topics[topic];
            if (topic.empty() || columns[name].isSet() || !(column.isNumber() || topic == "available"))
                continue;
            columns.set(name, columnReference(column.name()));
            topics.set(topic, columns);
        }
    }
    return topics;
}

/// Columns go by the alternatives' names, or else by their places, as price1 and price2 do.
Value topicsOf(const Table& table, const Strings& names) {
    const auto widestOf = [](const Value& topics) {
        std::size_t widest = 0;
        for (const Value& columns : topics.items())
            widest = std::max(widest, columns.keys().size());
        return widest;
    };
    const Value byName = columnsByTopic(table, names, names);
    Value byPlace = columnsByTopic(
        table, names, transformed(allRows(std::ssize(names)), [](int j) { return std::to_string(j + 1); }));
    const bool hasBurden =
        byPlace["time"].keys().size() == names.size() || byPlace["cost"].keys().size() == names.size();
    return widestOf(byName) < 2 && hasBurden ? byPlace : byName;
}

/// Those that are named after a mode and hold how many took it.
Strings countColumns(const Table& table) {
    Strings modeWords = {"bus",         "coach",      "taxi",      "tram",  "metro", "subway",
                         "underground", "motorcycle", "motorbike", "ferry", "van",   "other"};
    modeWords.insert(modeWords.end(), passengerWords.begin(), passengerWords.end());
    for (const Strings& family : modeFamilies)
        modeWords.insert(modeWords.end(), family.begin(), family.end());
    Strings names;
    for (const Column& column : table.columns()) {
        const std::string& name = column.name();
        const auto isOfService = [&](const Strings& words) { return hasAnyWord(name, words); };
        const Strings others = {"dist", "distance", "km", "miles", "speed", "share", "total", "ownership", "id"};
        if (column.isNumber() && hasAnyWord(name, modeWords) &&
            std::ranges::none_of(std::array{timeWords, costWords, waitingWords, availabilityWords, others},
                                 isOfService) &&
            std::ranges::count(column.numbers(), 0) > 0)
            names.push_back(name);
    }
    return names;
}

bool couldBeWeights(const Column& column) {
    const Numbers known = sorted(withoutMissing(column.numbers()));
    return !known.empty() && known.front() >= 0 && known.front() < known.back() &&
           2 * known.size() > column.numbers().size() &&
           !hasAnyWord(column.name(), {"body", "kg", "lbs", "vehicle", "cargo", "load"});
}

} // namespace

ChoiceRoles guessRoles(const Table& table) {
    ChoiceRoles roles;
    const std::string flag =
        columnNamed(table, {"chosen", "chose", "choice", "selected"}, [](const Column& c) { return trueCount(c) > 0; });
    if (!flag.empty()) {
        const int choices = trueCount(table.column(flag));
        roles.caseColumn = columnNamed(table, {"case", "casenum", "caseid", "chid", "obs", "trip", "situation", "id"},
                                       [&](const Column& c) { return std::ssize(c.categories().levels) == choices; });
    }
    if (roles.caseColumn.empty()) {
        roles.chosen = columnNamed(
            table, {"chosen", "choice", "chose", "mode", "modus", "tourmode", "tripmode", "mainmode"}, hasFewLevels);
    } else {
        roles.layout = ChoiceLayout::Long;
        roles.chosen = flag;
        roles.alternativeColumn = columnNamed(
            table, {"alternative", "alt", "altnum", "altid", "mode", "option", "zone", "destination", "route"},
            [](const Column& c) { return labelsOf(c, mostAlternativesInRows).size() >= 2; });
        const Column* alternatives = table.find(roles.alternativeColumn);
        roles.constants =
            !alternatives || hasFewLevels(*alternatives); // The rare ones among many would have none that is finite.
    }
    roles.distance = columnNamed(table, {"distance", "dist", "km", "miles", "length"}, isNumber);
    if (roles.chosen.empty() && countColumns(table).size() >= 2) {
        std::tie(roles.origin, roles.destination) = guessPairColumns(table);
        if (!roles.origin.empty()) {
            roles.layout = ChoiceLayout::Counts;
            return roles;
        }
    }
    roles.weight = columnNamed(table, weightWords, couldBeWeights);
    roles.scaleWeights = !roles.weight.empty();
    roles.group =
        columnNamed(table, {"household", "hhid", "hh", "respondent", "person", "individual", "id"}, [&](auto& c) {
            const auto levels = std::ssize(c.categories().levels);
            return c.name() != roles.caseColumn && levels >= 20 && levels < table.rowCount();
        });
    return roles;
}

Value usualDirection(const std::string& attribute, const Value& values, const Table& table) {
    if (!namesTime(attribute) && !namesCost(attribute))
        return {};
    try {
        const std::string formula = values.items().empty() ? values.text() : values.items().front().text();
        return median(evaluateNumbers(formula, table)) < 0 ? Value() : Value("falling");
    } catch (const InputError&) {
        return {}; // It has no values yet, or the check names their fault.
    }
}

Value guessAttributes(const Table& table, const Strings& alternatives) {
    const Value topics = topicsOf(table, alternatives);
    // A minute weighs differently from mode to mode, but not between "route 1" and "route 2".
    const bool areModes =
        !alternatives.empty() && !isDigit(alternatives.front().back()) && alternatives.front().size() > 1;
    Value attributes = Value::list();
    Strings ordered = topics.keys();
    std::ranges::stable_partition(ordered, [](const std::string& topic) { return topic == "time"; });
    for (const std::string& topic : ordered) {
        const bool repeatsTime = (topic == "dist" || topic == "distance") && topics["time"].isSet();
        if (topic != "available" && !repeatsTime && (topics[topic].keys().size() >= 2 || topic == "waiting time"))
            attributes.append(attribute(topic, topics[topic], table, areModes && topic == "time"));
    }
    return attributes;
}

void guessAlternativesAndAttributes(Study& study, const Table& table) {
    const auto roles = study.section<ChoiceRoles>("choice");
    const bool isLong = roles.layout == ChoiceLayout::Long;
    const bool areCounts = roles.layout == ChoiceLayout::Counts;
    const Column* source = table.find(isLong ? roles.alternativeColumn : roles.chosen);
    const Strings labels = areCounts ? countColumns(table)
                           : source  ? labelsOf(source->asShown(), isLong ? mostAlternativesInRows : mostAlternatives)
                                     : Strings();
    if (labels.size() < 2)
        return;
    const Strings coded = isLong || areCounts ? Strings() : namesForCodes(table, labelsOf(*source));
    const Strings& names = coded.empty() ? labels : coded;
    const Value topics = isLong ? Value() : topicsOf(table, names);

    Value alternatives = Value::list();
    for (std::size_t j = 0; j < names.size(); ++j)
        alternatives.append(Value::map({{"name", names[j]},
                                        {"code", coded.empty() ? Value() : Value(std::to_string(j + 1))},
                                        {"count", areCounts ? Value(columnReference(names[j])) : Value()},
                                        {"available", topics["available"][names[j]]}}));
    Table withoutCounts = table;
    for (const std::string& name : areCounts ? names : Strings())
        withoutCounts.remove(name);
    study.set("alternatives", alternatives);
    study.set("attributes", isLong ? longAttributes(table) : guessAttributes(withoutCounts, names));
    study.set("choice.reference", {});
}

Value guessTraits(const Table& table) {
    Value traits = Value::list();
    for (const Column& column : table.columns())
        if (hasAnyWord(column.name(), {"ownership", "licence", "license", "income", "hhinc"}) &&
            (column.isNumber() || column.levels().size() <= 12))
            traits.append(Value::map({{"name", column.name()},
                                      {"value", columnReference(column.name())},
                                      {"categories", column.labels().values.size() > 2 ? Value(true) : Value()}}));
    return traits;
}

} // namespace wayfold
