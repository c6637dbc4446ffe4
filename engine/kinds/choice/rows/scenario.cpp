#include "engine/kinds/choice/rows/scenario.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/formula_text.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// So that it can stand inside another formula.
std::string asOperand(const std::string& formula, const Table& table) {
    return table.find(formula) && !parseNumber(formula) ? columnReference(formula) : "(" + formula + ")";
}

Stage stageOf(const ScenarioChange& change, const Table& table) {
    Stage stage;
    const auto assign = [&](const std::string& name, const std::string& formula) {
        const std::string& column = table.column(name).name();
        stage.push_back({column, change.where.empty()
                                     ? formula
                                     : "if(" +
                                           joined({asOperand(change.where, table), asOperand(formula, table),
                                                   columnReference(column)}) +
                                           ")"});
    };
    for (const std::string& name : change.scale) {
        std::string formula = columnReference(name) + " * " + exactNumber(change.factor.value_or(1));
        if (change.add)
            formula += " + (" + exactNumber(*change.add) + ")";
        assign(name, formula);
    }
    for (const std::string& name : change.set.keys())
        assign(name, change.set[name].text());
    return stage;
}

void addStage(const Stage& stage, bool isRaw, const DataOptions& options, const Table& table,
              std::vector<Stage>& stages) {
    stages.push_back(stage);
    for (const Stage& follower : followersOf(transformed(stage, &Assignment::column), isRaw, options, table))
        stages.push_back(follower);
}

template <class Change>
void describeChange(Change& change, Binder& binder) {
    binder.add("scale", change.scale, tr("Columns"), tr("The columns that are multiplied, or added to."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("None"));
    binder.add("factor", change.factor, tr("Multiply by"), tr("1.1 is a rise of 10%.")).range(0, 1e6);
    binder.add("add", change.add, tr("Add"), tr("Added after the multiplication, in the columns' own unit."));
    binder.add("remove", change.remove, tr("Take away"), tr("Alternatives that are no longer on offer."))
        .as(ParameterType::Alternatives)
        .whenEmpty(tr("None"));
    binder.add("set", change.set, tr("Set columns"), tr("A column of the data, and a formula for its new value."))
        .as(ParameterType::NamedTexts);
    binder.add("where", change.where, tr("Where"), tr("The trips that the change applies to."))
        .as(ParameterType::Condition)
        .whenEmpty(tr("Everywhere"));
}

} // namespace

void ScenarioChange::describe(Binder& binder) {
    describeChange(*this, binder);
}

std::string ScenarioChange::sentence() const {
    Strings parts;
    if (!scale.empty() && factor.value_or(1) != 1)
        parts.push_back(tr("multiply %1 by %2").arg(quotedList(scale), factor.value_or(1)));
    if (!scale.empty() && add.value_or(0) != 0)
        parts.push_back(tr("add %1 to %2").arg(add.value_or(0), quotedList(scale)));
    for (const std::string& column : set.keys())
        parts.push_back(tr("set “%1” to %2").arg(column, withoutBackticks(set[column].text())));
    if (!remove.empty())
        parts.push_back(tr("take away %1").arg(quotedList(remove)));
    return where.empty() || parts.empty() ? joined(parts)
                                          : tr("%1 where %2").arg(joined(parts), withoutBackticks(where));
}

void Scenario::describe(Binder& binder) {
    binder.add("name", name, tr("Scenario"), tr("Such as dearer rail."));
    describeChange(*this, binder);
    binder
        .add("files", files, tr("Other files"),
             tr("A joined file, such as the skims, and the file that takes its place."))
        .as(ParameterType::JoinedFiles);
    binder.addTables("changes", changes, tr("Further changes"),
                     tr("Each is made on the outcome of those before it. Its factor is 1 unless it says otherwise."));
}

std::vector<ScenarioChange> Scenario::allChanges() const {
    std::vector<ScenarioChange> all = changes;
    if (const ScenarioChange own{scale, factor, add != 0 ? std::optional(add) : std::nullopt, set, remove, where};
        !own.isEmpty())
        all.insert(all.begin(), own);
    return all;
}

std::string Scenario::description() const {
    Strings parts;
    for (const std::string& replaced : files.keys())
        parts.push_back(tr("use %1 in place of %2").arg(fileNameOf(toPath(files[replaced].text())), replaced));
    for (const ScenarioChange& change : allChanges())
        parts.push_back(change.sentence());
    std::erase(parts, "");
    return parts.empty() ? tr("nothing") : joined(parts, "; ");
}

ScenarioSteps Scenario::steps(const Table& table, const Strings& alternatives, const DataOptions& options,
                              const Stage& replaced) const {
    ScenarioSteps steps;
    addStage(replaced, true, options, table, steps.stages);
    for (const ScenarioChange& change : allChanges()) {
        if (change.isEmpty())
            throw InputError(
                tr("A change of the scenario “%1” is unfinished. Pick what it changes, or remove it.").arg(name));
        // The condition is kept as a column, since the change itself may alter what it reads.
        const std::string condition = "where " + std::to_string(steps.stages.size()) + " (scenario)";
        if (!change.remove.empty())
            steps.stages.push_back({{condition, change.where.empty() ? "1" : change.where}});
        for (const std::string& alternative : change.remove) {
            if (findName(alternatives, alternative) < 0)
                throw InputError(
                    tr("The scenario “%1” takes away “%2”, which is no alternative.").arg(name, alternative));
            steps.withdrawals.push_back({findName(alternatives, alternative), condition});
        }
        addStage(stageOf(change, table), false, options, table, steps.stages);
    }
    return steps;
}

Dataset ScenarioSteps::applied(const Table& table, const ChoiceSpec& spec, const ChoiceData& base,
                               const Progress& progress) const {
    ChoiceSpec changedSpec = spec;
    changedSpec.isScenario = true;
    changedSpec.roles.scaleWeights = false;
    Health health;
    FormulaMemo memo;
    ChoiceData all = prepareChoices(withStages(table, stages, memo), changedSpec, InvalidRows::Drop, health, progress);
    if (!std::ranges::includes(all.cases, base.cases))
        throw InputError(
            tr("The scenario leaves some choices unusable. To withdraw an alternative, use “Take away”. %1")
                .arg(joined(transformed(health, &DataIssue::message), " ")));
    const Rows kept = transformed(base.cases, [&](int i) {
        return static_cast<int>(std::ranges::lower_bound(all.cases, i) - all.cases.begin());
    });
    ChoiceData choices{all.data.select(kept), all.source.select(kept)};
    if (spec.roles.scaleWeights && !choices.data.choice.areCounts)
        choices.data.weights /= choices.data.weights.mean();
    for (const auto& [alternative, where] : withdrawals) {
        const Numbers holds = choices.source.numbers(where);
        for (const int row : rowsWhere(std::ssize(holds), [&](int i) { return isTrue(holds[i]); }))
            choices.data.choice.available(row, alternative) = 0;
    }
    if (choices.data.choice.available.isZero())
        throw InputError(tr("The scenario leaves no alternative."));
    choices.addContext(base.data.contextNames);
    return std::move(choices.data);
}

Dataset Scenario::applied(const Table& table, const ChoiceSpec& spec, const DataOptions& options, const Dataset& base,
                          const Progress& progress) const {
    Health unheard;
    ChoiceData choices = prepareChoices(table, spec, options.invalidRows, unheard, progress);
    choices.data.contextNames = base.contextNames;
    return steps(table, spec.alternativeNames(), options).applied(table, spec, choices, progress);
}

} // namespace wayfold
