#include "engine/core/parameters.h"

#include "engine/core/error.h"
#include "engine/core/step_length.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace wayfold {
namespace {

using Type = Value::Type;

bool isScalar(const Value& value) {
    return value.is(Type::Text) || value.is(Type::Number) || value.is(Type::Flag);
}

bool isScalarList(const Value& value) {
    return value.is(Type::List) && std::all_of(value.items().begin(), value.items().end(), isScalar);
}

bool isMapOf(const Value& value, bool (*suits)(const Value&)) {
    return value.is(Type::Map) && std::all_of(value.items().begin(), value.items().end(), suits);
}

bool inRange(const Parameter& parameter, const Value& value) {
    return value.is(Type::Number) && std::isfinite(value.number()) && value.number() >= parameter.minimum &&
           value.number() <= parameter.maximum;
}

bool isWhole(const Parameter& parameter, const Value& value) {
    return inRange(parameter, value) && value.number() == std::trunc(value.number());
}

bool isWholeList(const Parameter& parameter, const Value& value) {
    return value.is(Type::List) && std::all_of(value.items().begin(), value.items().end(),
                                               [&](const Value& item) { return isWhole(parameter, item); });
}

/// What the value should have been; empty when it suits.
std::string unmetDemand(const Parameter& parameter, const Value& value) {
    const auto unless = [](bool suits, const std::string& demand) { return suits ? std::string() : demand; };
    const std::string low = exactNumber(parameter.minimum);
    const std::string high = exactNumber(parameter.maximum);
    const Strings ids = transformed(parameter.choices, &Choice::id);
    const auto isChoice = [&](const std::string& id) { return std::find(ids.begin(), ids.end(), id) != ids.end(); };
    switch (parameter.type) {
    case ParameterType::Flag:
        return unless(value.is(Type::Flag), tr("true or false"));
    case ParameterType::Integer:
        // Where 0 turns something off, it may also be a flag.
        return unless(isWhole(parameter, value) || (value.is(Type::Flag) && !parameter.emptyLabel.empty()),
                      tr("a whole number from %1 to %2").arg(low, high));
    case ParameterType::Number:
        return unless(inRange(parameter, value), tr("a number from %1 to %2").arg(low, high));
    case ParameterType::Choice:
        return unless(isScalar(value) && findName(ids, value.text()) >= 0, tr("one of %1").arg(quotedList(ids, 20)));
    case ParameterType::Integers:
        return unless(isWholeList(parameter, value), tr("a list of whole numbers from %1 to %2").arg(low, high));
    case ParameterType::IntegerSet:
        return unless(isWhole(parameter, value) || (isWholeList(parameter, value) && !value.items().empty()),
                      tr("a whole number from %1 to %2, or a list of them").arg(low, high));
    case ParameterType::Span:
        return unless(isWhole(parameter, value) || (value.is(Type::Text) && StepLength::parse(value.text())),
                      tr("a number of steps from %1 to %2, or a span such as “4w” or “12mo”").arg(low, high));
    case ParameterType::IntegerRange:
        return unless(isWholeList(parameter, value) && value.items().size() == 2 &&
                          value.items()[0].number() <= value.items()[1].number(),
                      tr("[first, last], rising, from %1 to %2").arg(low, high));
    case ParameterType::Choices:
        return unless(!value.is(Type::Map) && std::ranges::all_of(value.texts(), isChoice),
                      tr("a list from %1").arg(quotedList(ids, 20)));
    case ParameterType::OfferedList:
        return unless(isScalarList(value) || isScalar(value), tr("a list"));
    case ParameterType::Texts:
    case ParameterType::Columns:
    case ParameterType::FileColumns:
    case ParameterType::Alternatives:
    case ParameterType::Members:
        return unless(isScalarList(value) || value.is(Type::Text), tr("a list of names in quotes"));
    case ParameterType::Nests:
        return unless(isMapOf(value, isScalarList), tr("a table such as { public = ['bus', 'rail'] }"));
    case ParameterType::ColumnValues:
        return unless(isMapOf(value, [](const Value& one) { return isScalarList(one) || isScalar(one); }),
                      tr("a table such as { cost = [-1, 9999] }"));
    case ParameterType::Recodings:
        return unless(isMapOf(value, [](const Value& labels) { return isMapOf(labels, isScalar); }),
                      tr("a table such as { mode = { 'Car driver' = 'car' } }"));
    case ParameterType::Tables:
        return unless(value.is(Type::List), tr("a list of tables"));
    case ParameterType::NamedNumbers:
        return unless(
            isMapOf(value, [](const Value& one) { return one.is(Type::Number) && std::isfinite(one.number()); }),
            tr("a table such as { %1 = %2 }").arg("cost", "-1"));
    case ParameterType::NamedChoices:
        return unless(value.is(Type::Map) && std::ranges::all_of(value.items(), isChoice, &Value::text),
                      tr("a table of names, each with one of %1").arg(quotedList(ids, 20)));
    case ParameterType::FixedValues:
    case ParameterType::JoinedFiles:
    case ParameterType::KeyPairs:
    case ParameterType::NamedTexts:
        if (!parameter.choices.empty()) // Its keys are other parameters, which check the values.
            return unless(value.is(Type::Map), tr("a table such as { %1 = [1, 2] }").arg(parameter.choices.front().id));
        return unless(isMapOf(value, isScalar), tr("a table such as { name = 'text' }"));
    case ParameterType::Formulas:
        return unless(isScalar(value) || isMapOf(value, isScalar), tr("a formula, or a table of one per alternative"));
    case ParameterType::RowRule:
        return unless(value.is(Type::Text) || inRange(parameter, value),
                      tr("a share from %1 to %2, or a condition in quotes").arg(low, high));
    default:
        return unless(isScalar(value), tr("text in quotes"));
    }
}

} // namespace

Parameter& Parameter::as(ParameterType newType) {
    type = newType;
    return *this;
}

Parameter& Parameter::range(double low, double high) {
    minimum = low;
    maximum = high;
    return *this;
}

Parameter& Parameter::formerly(Value value) {
    formerValue = std::move(value);
    return *this;
}

Parameter& Parameter::advanced() {
    isAdvanced = true;
    return *this;
}

Parameter& Parameter::searched(double low, double high) {
    isSearched = true;
    searchLow = low;
    searchHigh = high;
    return *this;
}

Parameter& Parameter::from(std::string offerId) {
    offer = std::move(offerId);
    return as(type == ParameterType::Texts ? ParameterType::OfferedList : ParameterType::Offered);
}

Parameter& Parameter::among(std::vector<Choice> all) {
    choices = std::move(all);
    return as(ParameterType::Choices);
}

Parameter& Parameter::whenEmpty(std::string meaning) {
    emptyLabel = std::move(meaning);
    return *this;
}

Parameter& Parameter::onlyWhen(std::string otherId, Strings values) {
    shownWith = std::move(otherId);
    shownFor = std::move(values);
    return *this;
}

std::string atLine(const Value& value, const std::string& message) {
    return value.line() > 0 ? tr("Line %1: %2").arg(std::to_string(value.line()), message) : message;
}

void checkValue(const Parameter& parameter, const Value& value) {
    if (!value.isSet())
        return;
    if (parameter.type == ParameterType::Table || parameter.type == ParameterType::Grid)
        checkSettings(parameter.children, value);
    else if (parameter.type == ParameterType::Tables && value.is(Type::List))
        for (const Value& item : value.items())
            checkSettings(parameter.children, item);
    else if (const std::string demand = unmetDemand(parameter, value); !demand.empty())
        throw InputError(atLine(value, tr("“%1” must be %2, not “%3”.").arg(parameter.id, demand, value.text())));
}

void checkKeys(const Settings& settings, const Strings& known) {
    if (settings.isSet() && !settings.is(Type::Map))
        throw InputError(atLine(settings, tr("A table of keys is expected here, not “%1”.").arg(settings.text())));
    for (const std::string& key : settings.keys()) {
        if (std::find(known.begin(), known.end(), key) != known.end())
            continue;
        throw InputError(atLine(
            settings[key], known.empty()
                               ? tr("Unknown key “%1”.").arg(key)
                               : tr("Unknown key “%1”. The nearest known key is “%2”.").arg(key, nearest(key, known))));
    }
}

void checkSettings(const Parameters& parameters, const Settings& settings) {
    checkKeys(settings, idsOf(parameters));
    for (const Parameter& parameter : parameters)
        checkValue(parameter, settings[parameter.id]);
}

Settings withDefaults(const Parameters& parameters, const Settings& settings) {
    Settings whole = Value::map();
    for (const Parameter& parameter : parameters)
        whole.set(parameter.id, settings[parameter.id].isSet() ? settings[parameter.id] : parameter.defaultValue);
    return whole;
}

Strings idsOf(const Parameters& parameters) {
    return transformed(parameters, &Parameter::id);
}

Parameter& Binder::bind(std::string id, ParameterType type, Value current, std::string label, std::string help,
                        Setter set) {
    Parameter& parameter = parameters_.emplace_back();
    parameter.id = std::move(id);
    parameter.label = std::move(label);
    parameter.help = std::move(help);
    parameter.type = type;
    parameter.defaultValue = std::move(current);
    setters_.push_back(std::move(set));
    return parameter;
}

Parameter& Binder::add(std::string id, bool& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Flag, member, std::move(label), std::move(help),
                [&member](const Value& value) { member = value.flag(); });
}

Parameter& Binder::add(std::string id, int& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Integer, member, std::move(label), std::move(help),
                [&member](const Value& value) { member = static_cast<int>(value.number()); })
        .range(0, std::numeric_limits<int>::max());
}

Parameter& Binder::add(std::string id, double& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Number, member, std::move(label), std::move(help),
                [&member](const Value& value) { member = value.number(); });
}

Parameter& Binder::add(std::string id, std::optional<double>& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Number, member ? Value(*member) : Value(), std::move(label),
                std::move(help), [&member](const Value& value) { member = value.number(); });
}

Parameter& Binder::add(std::string id, std::string& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Text, member.empty() ? Value() : Value(member), std::move(label),
                std::move(help), [&member](const Value& value) { member = value.text(); });
}

Parameter& Binder::add(std::string id, std::vector<int>& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Integers, Value::listOf(member), std::move(label), std::move(help),
                [&member](const Value& value) {
                    member.clear();
                    for (const Value& item : value.items())
                        member.push_back(static_cast<int>(item.number()));
                })
        .range(0, std::numeric_limits<int>::max());
}

Parameter& Binder::add(std::string id, Strings& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Texts, member.empty() ? Value() : Value::listOf(member), std::move(label),
                std::move(help), [&member](const Value& value) { member = value.texts(); });
}

Parameter& Binder::add(std::string id, std::string& first, Strings& further, std::string label, std::string help) {
    Strings all = further;
    all.insert(all.begin(), first);
    const Value current = first.empty() ? Value() : further.empty() ? Value(first) : Value::listOf(all);
    return bind(std::move(id), ParameterType::Texts, current, std::move(label), std::move(help),
                [&first, &further](const Value& value) {
                    const Strings names = value.texts();
                    first = names.empty() ? "" : names.front();
                    further.assign(names.begin() + (names.empty() ? 0 : 1), names.end());
                });
}

Parameter& Binder::add(std::string id, int& largest, std::vector<int>& smaller, std::string label, std::string help) {
    std::vector<int> all = smaller;
    all.push_back(largest);
    return bind(std::move(id), ParameterType::IntegerSet, smaller.empty() ? Value(largest) : Value::listOf(all),
                std::move(label), std::move(help), [&largest, &smaller](const Value& value) {
                    std::set<int> given;
                    const std::vector<Value> items = value.is(Type::List) ? value.items() : std::vector{value};
                    for (const Value& item : items)
                        given.insert(static_cast<int>(item.number()));
                    largest = *given.rbegin();
                    smaller.assign(given.begin(), std::prev(given.end()));
                });
}

Parameter& Binder::add(std::string id, Value& member, std::string label, std::string help) {
    return bind(std::move(id), ParameterType::Text, member, std::move(label), std::move(help),
                [&member](const Value& value) { member = value; });
}

Parameter& Binder::addChoice(std::string id, int current, std::string label, std::string help,
                             std::vector<Choice> choices, std::function<void(int)> set) {
    Parameter& parameter =
        bind(std::move(id), ParameterType::Choice, choices.at(current).id, std::move(label), std::move(help),
             [ids = transformed(choices, &Choice::id), set = std::move(set)](const Value& value) {
                 set(findName(ids, value.text()));
             });
    parameter.choices = std::move(choices);
    return parameter;
}

void Binder::assign(const Settings& settings) const {
    checkSettings(parameters(), settings);
    for (std::size_t i = 0; i < parameters_.size(); ++i)
        if (const Value& value = settings[parameters_[i].id]; value.isSet())
            setters_[i](value);
}

} // namespace wayfold
