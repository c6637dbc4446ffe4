#include "engine/kinds/choice/rows/suspect_inputs.h"

#include "engine/evaluate/explained_share.h"
#include "engine/study/column_hints.h"
#include "engine/study/missing_codes.h"
#include "engine/table/expression.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

constexpr std::size_t fewestChoices = 60;

/// Spread over the data, so that large surveys are checked quickly.
Rows someOf(const Rows& rows) {
    constexpr std::size_t most = 5000;
    const std::size_t stride = rows.size() / most + 1;
    return pick(rows, rowsWhere(std::ssize(rows), [&](int i) { return i % stride == 0; }));
}

/// A column of 0 and 1 for each alternative.
Matrix choicesMade(const Dataset& data, const Rows& rows) {
    Matrix made = Matrix::Zero(std::ssize(rows), std::ssize(data.choice.alternatives));
    for (Index i = 0; i < made.rows(); ++i)
        made(i, data.chosen(rows[i])) = 1;
    return made;
}

/// Something known beforehand may follow each alternative's value, and the choice, but not the chosen value as such.
double shareFromChosenValue(const Dataset& data, Index trait, const std::string& attribute) {
    const Strings& alternatives = data.choice.alternatives;
    std::vector<int> columns;
    for (const std::string& alternative : alternatives)
        columns.push_back(findName(data.featureNames, joined({attribute, alternative}, ":")));
    const Rows owners = rowsWhere(std::ssize(columns), [&](int j) { return columns[j] >= 0; });
    const Rows rows = someOf(rowsWhere(data.rows(), [&](int row) {
        return std::all_of(owners.begin(), owners.end(), [&](int j) { return data.choice.available(row, j) != 0; });
    }));
    if (rows.size() < fewestChoices || owners.empty())
        return 0;
    const Matrix made = choicesMade(data, rows);
    Matrix values = Matrix::Zero(made.rows(), made.cols());
    for (const int j : owners)
        values.col(j) = pickRows<Vector>(data.features.col(columns[j]), rows);
    Matrix known(made.rows(), 3 * made.cols());
    known << made, values, values.cwiseAbs().cwiseSqrt();
    return shareExplainedBeyond(pickRows<Vector>(data.features.col(trait), rows), known,
                                made.cwiseProduct(values).rowwise().sum());
}

/// Beyond all other inputs, on a logarithmic scale, where duration = distance / speed is a sum.
double shareFromChoice(const Dataset& data, Index trait) {
    const Rows rows = someOf(allRows(data.rows()));
    if (rows.size() < fewestChoices)
        return 0;
    Matrix inputs(std::ssize(rows), data.features.cols() + data.context.cols());
    inputs.leftCols(data.features.cols()) = pickRows(data.features, rows);
    if (data.context.cols() > 0)
        inputs.rightCols(data.context.cols()) = pickRows(data.context, rows);
    for (Index k = 0; k < inputs.cols(); ++k)
        inputs.col(k) = (inputs.col(k).array().abs() + std::max(0.01 * inputs.col(k).cwiseAbs().mean(), 1e-12)).log();
    const Vector own = inputs.col(trait);
    inputs.col(trait).setZero();
    return shareExplainedBeyond(own, inputs, choicesMade(data, rows));
}

} // namespace

void warnOfCodes(const ChoiceData& choices, const Table& table, const ChoiceSpec& spec, const DataOptions& options,
                 Health& health) {
    CodeFinder finder(options);
    std::set<Strings> inspected;
    const Dataset& data = choices.data;
    for (int j = 0; j < std::ssize(spec.alternatives); ++j) {
        Strings formulas = transformed(spec.attributes,
                                       [&](const Attribute& one) { return one.formulaFor(spec.alternatives[j].name); });
        formulas.push_back(spec.alternatives[j].available);
        if (spec.roles.layout == ChoiceLayout::Long && !inspected.insert(formulas).second)
            continue;
        Table offered = table;
        if (spec.roles.layout == ChoiceLayout::Wide) {
            offered = choices.source.without(
                rowsWhere(data.rows(), [&](int row) { return data.choice.available(row, j) == 0; }));
        } else if (!spec.alternatives[j].available.empty()) {
            const Numbers flags = evaluateNumbers(spec.alternatives[j].available, table);
            offered = table.without(rowsWhere(table.rowCount(), [&](int row) { return flags[row] == 0; }));
        }
        for (const Attribute& attribute : spec.attributes)
            finder.inspect(offered, attribute.formulaFor(spec.alternatives[j].name));
    }
    for (const Trait& trait : spec.traits)
        finder.inspect(choices.source, trait.value);
    for (const std::string& column : {spec.roles.distance, spec.roles.weight})
        finder.inspect(choices.source, column);
    finder.report(health);
}

void warnOfTraitsThatFollowTheChoice(const Dataset& data, const ChoiceSpec& spec, Health& health) {
    constexpr double tellingShare = 0.25;
    for (int t = 0; t < std::ssize(spec.traits); ++t) {
        const Trait& trait = spec.traits[t];
        const Index feature = findName(data.featureNames, trait.name);
        if (feature < 0) // It has categories.
            continue;
        std::string message;
        for (const Attribute& attribute : spec.attributes)
            if (message.empty() && shareFromChosenValue(data, feature, attribute.name) > tellingShare)
                message =
                    tr("“%1” follows the “%2” of whichever alternative was chosen.").arg(trait.name, attribute.name);
        const Strings outcomes = {"duration", "dur",   "speed", "minutes", "traveltime",
                                  "triptime", "dauer", "duur",  "reistijd"};
        if (message.empty() && hasAnyWord(trait.name + " " + trait.value, outcomes) &&
            shareFromChoice(data, feature) > tellingShare)
            message = tr("“%1” seems to be a duration or a speed, and depends on which alternative was chosen.")
                          .arg(trait.name);
        if (!message.empty())
            health.push_back({.severity = Severity::Warning,
                              .message = message + " " +
                                         tr("If it is known only after the choice, it gives the choice away, and the "
                                            "scores mean nothing. Leave it out."),
                              .remedies = {{tr("Leave out “%1”").arg(trait.name), "traits." + std::to_string(t), {}}},
                              .field = "traits"});
    }
}

} // namespace wayfold
