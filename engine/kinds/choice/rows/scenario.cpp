#include "engine/kinds/choice/rows/scenario.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"

namespace wayfold {
namespace {

/// Every change reads the data as they were. Derived columns then follow the columns that they come from.
Table changedBy(const Scenario& scenario, const Table& table, const DataOptions& options) {
    Table changed = table;
    Strings touched;
    const auto put = [&](const std::string& name, const Column& values) {
        changed.put(values.renamed(touched.emplace_back(table.column(name).name())));
    };
    for (const std::string& name : scenario.scale) {
        Numbers values = table.numbers(name);
        for (double& value : values)
            value *= scenario.factor;
        put(name, Column::ofNumbers(name, std::move(values)));
    }
    for (const std::string& name : scenario.set.keys())
        put(name, evaluate(scenario.set[name].text(), table));
    for (const std::string& name : options.derive.keys()) {
        const std::string formula = options.derive[name].text();
        const Strings sources = columnsIn(formula, table);
        const auto isTouched = [&](const std::string& column) { return findName(touched, column) >= 0; };
        if (!isTouched(name) && findName(sources, name) < 0 && std::any_of(sources.begin(), sources.end(), isTouched))
            put(name, evaluate(formula, changed));
    }
    return changed;
}

} // namespace

void Scenario::describe(Binder& binder) {
    binder.add("name", name, tr("Scenario"), tr("Such as dearer rail."));
    binder.add("scale", scale, tr("Multiply"), tr("The columns that change in proportion."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("None"));
    binder.add("factor", factor, tr("By"), tr("1.1 is a rise of 10%.")).range(0, 1e6);
    binder.add("remove", remove, tr("Take away"), tr("Alternatives that are no longer on offer."))
        .as(ParameterType::Alternatives)
        .whenEmpty(tr("None"));
    binder.add("set", set, tr("Set columns"), tr("A column of the data, and a formula for its new value."))
        .as(ParameterType::NamedTexts);
}

Dataset Scenario::applied(const Table& table, const ChoiceSpec& spec, const DataOptions& options, const Dataset& base,
                          const Progress& progress) const {
    Health health;
    ChoiceData choices = prepareChoices(changedBy(*this, table, options), spec, options.invalidRows, health, progress);
    Dataset& data = choices.data;
    if (data.rows() != base.rows() || data.target != base.target) {
        Strings reasons = transformed(health, &DataIssue::message);
        throw InputError(
            tr("The scenario “%1” changes which choices are usable. To withdraw an alternative, use “Take away”. %2")
                .arg(name, joined(reasons, " ")));
    }
    for (const std::string& alternative : remove) {
        const int j = findName(data.choice.alternatives, alternative);
        if (j < 0)
            throw InputError(tr("The scenario “%1” takes away “%2”, which is no alternative.").arg(name, alternative));
        data.choice.available.col(j).setZero();
    }
    if (data.choice.available.isZero())
        throw InputError(tr("The scenario “%1” leaves no alternative.").arg(name));
    choices.addContext(base.contextNames);
    return std::move(data);
}

} // namespace wayfold
