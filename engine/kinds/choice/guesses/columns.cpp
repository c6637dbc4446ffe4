#include "engine/kinds/choice/guesses/columns.h"

#include "engine/study/column_hints.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

constexpr std::size_t mostAlternatives = 50;

const Strings availabilityWords = {"av", "avail", "available", "availability"};
const Strings timeWords = {"time", "tottime", "dur", "duration", "tt", "minutes", "min"};
const Strings costWords = {"cost", "totcost", "co", "tc", "fare", "price"};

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
Strings labelsOf(const Column& column) {
    Strings labels;
    Strings keys;
    for (const std::string& level : column.categories().levels) {
        if (labels.size() > mostAlternatives)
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
    for (const Strings& family : {Strings{"drive", "driving", "car", "auto"},
                                  {"pt", "transit", "public"},
                                  {"cycle", "cycling", "bike", "bicycle"},
                                  {"walk", "walking", "foot"},
                                  {"rail", "train"}}) {
        const auto inFamily = [&](const std::string& other) { return contains(family, folded(other)); };
        if (inFamily(name) && std::count_if(all.begin(), all.end(), inFamily) == 1)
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
        word = contains(timeWords, word) ? "time" : contains(costWords, word) ? "cost" : word;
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

Value attribute(const std::string& name, const Value& values, bool each = false) {
    return Value::map({{"name", name}, {"values", values}, {"coefficients", each ? Value("each") : Value()}});
}

Value longAttributes(const Table& table) {
    Value attributes = Value::list();
    for (const auto& [name, words] : {std::pair{"time", timeWords}, {"cost", costWords}})
        if (const std::string column = columnNamed(table, words, isNumber); !column.empty())
            attributes.append(attribute(name, columnReference(column)));
    return attributes;
}

/// Topic → alternative → column.
Value columnsByTopic(const Table& table, const Strings& names) {
    Value topics = Value::map();
    for (const Column& column : table.columns()) {
        for (const std::string& name : names) {
            const std::string topic = topicOf(column.name(), name, spellingsOf(name, names));
            Value columns = topics[topic];
            if (topic.empty() || columns[name].isSet() || !(column.isNumber() || topic == "available"))
                continue;
            columns.set(name, columnReference(column.name()));
            topics.set(topic, columns);
        }
    }
    return topics;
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
        roles.chosen = columnNamed(table, {"chosen", "choice", "chose", "mode", "modus"}, hasFewLevels);
    } else {
        roles.layout = ChoiceLayout::Long;
        roles.chosen = flag;
        roles.alternativeColumn =
            columnNamed(table, {"alternative", "alt", "altnum", "altid", "mode", "option"}, hasFewLevels);
    }
    roles.group =
        columnNamed(table, {"household", "hhid", "hh", "respondent", "person", "individual", "id"}, [&](auto& c) {
            const auto levels = std::ssize(c.categories().levels);
            return c.name() != roles.caseColumn && levels >= 20 && levels < table.rowCount();
        });
    roles.distance = columnNamed(table, {"distance", "dist", "km", "miles", "length"}, isNumber);
    return roles;
}

void guessAlternativesAndAttributes(Study& study, const Table& table) {
    const auto roles = study.section<ChoiceRoles>("choice");
    const bool wide = roles.layout == ChoiceLayout::Wide;
    const Column* source = table.find(wide ? roles.chosen : roles.alternativeColumn);
    const Strings labels = source ? labelsOf(source->asShown()) : Strings();
    if (labels.size() < 2)
        return;
    const Strings coded = wide ? namesForCodes(table, labelsOf(*source)) : Strings();
    const Strings& names = coded.empty() ? labels : coded;
    const Value topics = wide ? columnsByTopic(table, names) : Value();

    Value alternatives = Value::list();
    for (std::size_t j = 0; j < names.size(); ++j)
        alternatives.append(Value::map({{"name", names[j]},
                                        {"code", coded.empty() ? Value() : Value(std::to_string(j + 1))},
                                        {"available", topics["available"][names[j]]}}));
    Value attributes = wide ? Value::list() : longAttributes(table);
    // A minute weighs differently from mode to mode, but not between "route 1" and "route 2".
    const bool labelled = !parseNumber(names.front());
    for (const std::string& topic : topics.keys())
        if (topic != "available" && topics[topic].keys().size() >= 2)
            attributes.append(attribute(topic, topics[topic], labelled && topic == "time"));
    study.set("alternatives", alternatives);
    study.set("attributes", attributes);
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
