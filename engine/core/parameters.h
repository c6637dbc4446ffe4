#pragma once

#include "engine/core/numbers.h"
#include "engine/core/value.h"

#include <deque>
#include <functional>
#include <memory>
#include <optional>

namespace wayfold {

/// Decides how a value is checked and which editor a form shows for it.
enum class ParameterType : std::uint8_t {
    Flag,
    Integer,
    Number,
    Text,
    Choice,        ///< One of `choices`.
    Integers,      ///< A list, such as layer sizes.
    IntegerRange,  ///< [first, last].
    Texts,         ///< A list of text.
    Column,        ///< The name of a data column.
    Formula,       ///< An expression that gives a number for each row.
    Condition,     ///< An expression that is true or false for each row.
    Alternative,   ///< The name of an alternative.
    Alternatives,  ///< Several of them.
    Members,       ///< Names of the study's models.
    Nests,         ///< Nest name to a list of alternatives.
    NamedTexts,    ///< A map of text.
    Formulas,      ///< One formula for all alternatives, or a map from alternative to formula.
    RowRule,       ///< A share of the rows, or a condition that picks them.
    Columns,       ///< The names of several data columns.
    Input,         ///< The name of something that models see, or of a data column.
    Date,          ///< A date, with or without a time.
    File,          ///< The name of a file, relative to the study.
    FileColumn,    ///< A column of the table named by the key "file" beside it.
    FileColumns,   ///< Several of them.
    FileCondition, ///< A condition on that table.
    MatrixName,    ///< The name of a matrix in the data's OMX files.
    Member,        ///< The name of one model or ensemble.
    Program,       ///< The name of a file that holds code, which runs only once the user has agreed.
    Table,         ///< A table with the keys `children`.
    Choices,       ///< Several of `choices`.
    Offered,       ///< One of the names that the data offer, such as a station.
    OfferedList,   ///< Several of them.
    ColumnValues,  ///< A data column's name to a list of its values.
    Tables,        ///< A list of tables with the keys `children`.
    KeyPairs,      ///< A column of the data to a column of the table named by the key "file" beside it.
    Recodings,     ///< A data column's name to a map from old labels to new ones.
    Grid,          ///< A table with the shape and the size of a grid's cells.
    NamedNumbers,  ///< One of the offered names to a number.
    NamedChoices,  ///< One of the offered names to one of `choices`.
    IntegerSet,    ///< One whole number, or a list of them.
    Span,          ///< A number of steps, or a length of time such as "4w".
    FixedValues,   ///< A data column's name to one value for it.
    JoinedFiles,   ///< The name of a joined file to that of a file in its place.
};

struct Choice {
    std::string id;
    std::string label;
};

/// The one description of a setting. Forms, validation, study files and the reference page are made from it.
struct Parameter {
    std::string id;
    std::string label;
    std::string help;
    ParameterType type = ParameterType::Text;
    Value defaultValue;
    double minimum = -infinity;
    double maximum = infinity;
    std::vector<Choice> choices;
    bool isAdvanced = false;
    /// What leaving the value empty means, such as "All rows".
    std::string emptyLabel;
    /// When set, forms show this parameter only while that other one has one of `shownFor`.
    std::string shownWith;
    Strings shownFor;
    std::vector<Parameter> children;
    /// Which of the study's offers lists the values to pick from.
    std::string offer;
    /// An automatic search varies it: a choice among all its choices, and a number from `searchLow` to `searchHigh`.
    bool isSearched = false;
    double searchLow = 0;
    double searchHigh = 0;
    /// How runs behaved before this key existed, where that is not the default.
    Value formerValue;

    Parameter& as(ParameterType newType);
    Parameter& range(double low, double high);
    Parameter& advanced();
    Parameter& formerly(Value value);
    Parameter& searched(double low = 0, double high = 0);
    /// Makes it Offered, or OfferedList where it is a list.
    Parameter& from(std::string offerId);
    /// Makes it Choices.
    Parameter& among(std::vector<Choice> all);
    Parameter& whenEmpty(std::string meaning);
    Parameter& onlyWhen(std::string otherId, Strings values);
};

using Parameters = std::vector<Parameter>;

/// Throws InputError, with the line where the value has one, when `value` does not suit `parameter`.
void checkValue(const Parameter& parameter, const Value& value);
/// Throws InputError for the first key of `settings` that is not known, and suggests the nearest.
void checkKeys(const Settings& settings, const Strings& known);
void checkSettings(const Parameters& parameters, const Settings& settings);
/// `settings` with every default written out.
Settings withDefaults(const Parameters& parameters, const Settings& settings);
Strings idsOf(const Parameters& parameters);
/// "Line 12: message" where the value knows its line.
std::string atLine(const Value& value, const std::string& message);

/// Ties the members of an options struct to their descriptions. A struct offers `void describe(Binder&)`; the values
/// of its members when default-constructed are the defaults.
class Binder {
public:
    Parameter& add(std::string id, bool& member, std::string label, std::string help);
    Parameter& add(std::string id, int& member, std::string label, std::string help);
    Parameter& add(std::string id, double& member, std::string label, std::string help);
    Parameter& add(std::string id, std::optional<double>& member, std::string label, std::string help);
    Parameter& add(std::string id, std::string& member, std::string label, std::string help);
    Parameter& add(std::string id, std::vector<int>& member, std::string label, std::string help);
    Parameter& add(std::string id, Strings& member, std::string label, std::string help);
    /// For a key that takes one name or several.
    Parameter& add(std::string id, std::string& first, Strings& further, std::string label, std::string help);
    /// For a key that takes one whole number or several. They come in rising order, each once.
    Parameter& add(std::string id, int& largest, std::vector<int>& smaller, std::string label, std::string help);
    /// For free-form values; give the type with as().
    Parameter& add(std::string id, Value& member, std::string label, std::string help);

    /// `choices` are in the order of the enumerators.
    template <class Enum>
    Parameter& add(std::string id, Enum& member, std::string label, std::string help, std::vector<Choice> choices) {
        return addChoice(std::move(id), static_cast<int>(member), std::move(label), std::move(help), std::move(choices),
                         [&member](int position) { member = static_cast<Enum>(position); });
    }

    /// For a table inside the table.
    template <class Options>
    Parameter& addTable(std::string id, Options& member, std::string label, std::string help) {
        const auto inner = std::make_shared<Binder>();
        member.describe(*inner);
        Parameter& parameter = bind(std::move(id), ParameterType::Table, {}, std::move(label), std::move(help),
                                    [inner](const Value& value) { inner->assign(value); });
        parameter.children = inner->parameters();
        return parameter;
    }

    /// For a list of tables inside the table.
    template <class Options>
    Parameter& addTables(std::string id, std::vector<Options>& member, std::string label, std::string help) {
        const auto set = [&member](const Value& list) {
            member.assign(list.items().size(), {});
            for (std::size_t i = 0; i < member.size(); ++i) {
                Binder inner;
                member[i].describe(inner);
                inner.assign(list.items()[i]);
            }
        };
        Options defaults;
        Binder inner;
        defaults.describe(inner);
        Parameter& parameter = bind(std::move(id), ParameterType::Tables, {}, std::move(label), std::move(help), set);
        parameter.children = inner.parameters();
        return parameter;
    }

    /// Parameter::onlyWhen() for those from position `first` on.
    void restrictFrom(std::size_t first, const std::string& otherId, const Strings& values) {
        for (std::size_t i = first; i < parameters_.size(); ++i)
            parameters_[i].onlyWhen(otherId, values);
    }

    /// Each `defaultValue` is the member's value at the time of add().
    Parameters parameters() const { return {parameters_.begin(), parameters_.end()}; }
    /// Checks `settings` and stores them in the members.
    void assign(const Settings& settings) const;

private:
    using Setter = std::function<void(const Value&)>;
    Parameter& bind(std::string id, ParameterType type, Value current, std::string label, std::string help, Setter set);
    Parameter& addChoice(std::string id, int current, std::string label, std::string help, std::vector<Choice> choices,
                         std::function<void(int)> set);

    std::deque<Parameter> parameters_;
    std::vector<Setter> setters_;
};

template <class Options>
Parameters parametersOf(Options options = {}) {
    Binder binder;
    options.describe(binder);
    return binder.parameters();
}

template <class Options>
Options optionsFrom(const Settings& settings) {
    Options options;
    Binder binder;
    options.describe(binder);
    binder.assign(settings);
    return options;
}

template <class Options>
Settings settingsOf(const Options& options) {
    return withDefaults(parametersOf(options), {});
}

/// For learners and ensembles with nothing to set.
struct NoOptions {
    void describe(Binder& /*binder*/) {}
};

} // namespace wayfold
