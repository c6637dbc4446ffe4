#include "engine/kinds/choice/views/marginals.h"
#include "engine/kinds/choice/views/nested_tests.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/estimate_tables.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// To four significant digits.
std::string estimateCell(const FitSummary& fit, const std::string& parameter) {
    const auto estimate = std::ranges::find(fit.estimates, parameter, &Estimate::parameter);
    if (estimate == fit.estimates.end() || std::isnan(estimate->value))
        return estimate == fit.estimates.end() ? "" : estimate->caution;
    const int decimals =
        estimate->value == 0
            ? 0
            : std::clamp(3 - static_cast<int>(std::floor(std::log10(std::abs(estimate->value)))), 0, 12);
    const double t = (estimate->value - estimate->nullValue) / estimate->robustError;
    Strings remarks = {std::isfinite(t) ? formatNumber(t, 1) : "", estimate->caution};
    std::erase(remarks, "");
    return formatNumber(estimate->value, decimals) + (remarks.empty() ? "" : " (" + joined(remarks, "; ") + ")");
}

} // namespace

void addModelComparison(const ChoiceRun& run, Result& result) {
    const std::vector<NamedLogit> models = logitModelsOf(run);
    if (models.size() < 2)
        return;
    std::vector<ResultTableBuilder::Heading> headings = {headingOf(Meaning::Sentence, "item", tr("Parameter"))};
    Strings parameters;
    for (const NamedLogit& one : models) {
        headings.push_back({"model:" + one.contender.name, asModel(one.contender.name)});
        for (const Estimate& estimate : one.contender.summary.estimates)
            if (std::find(parameters.begin(), parameters.end(), estimate.parameter) == parameters.end())
                parameters.push_back(estimate.parameter);
    }
    ResultTableBuilder table(headings);
    const auto addRow = [&](const Sentence& item, const std::function<std::string(const NamedLogit&)>& cellOf) {
        std::vector<Value> row = {table.cell(item)};
        for (const NamedLogit& one : models)
            row.emplace_back(cellOf(one));
        table.add(row);
    };
    for (const std::string& parameter : parameters)
        addRow(asInput(parameter),
               [&](const NamedLogit& one) { return estimateCell(one.contender.summary, parameter); });
    const auto fitOf = [](const NamedLogit& one) { return one.contender.summary.likelihood; };
    addRow(tr("Choices"), [&](auto& one) { return formatNumber(fitOf(one).observations, 0); });
    addRow(tr("Parameters"), [&](auto& one) { return formatCount(fitOf(one).parameters); });
    addRow(tr("Final LL"), [&](auto& one) { return formatNumber(fitOf(one).atEstimate, 2); });
    addRow(tr("AIC"), [&](auto& one) { return formatNumber(akaikeOf(fitOf(one)), 1); });
    addRow(tr("BIC"), [&](auto& one) { return formatNumber(schwarzOf(fitOf(one)), 1); });

    const bool isRobust = needsRobustTests(run.plan.data());
    TableBuilder tests({"model", "restricted", "statistic", "degrees_of_freedom", "p_value", "test"});
    for (const NamedLogit& restricted : models) {
        const auto testOf = [&](const NamedLogit& one) { return testOfNesting(one, restricted, run.plan); };
        if (std::none_of(models.begin(), models.end(), [&](auto& one) { return testOf(one).has_value(); }))
            continue;
        addRow(say(isRobust ? tr("Robust test against %1") : tr("LR test against %1"),
                   quotedModel(restricted.contender.name)),
               [&](const NamedLogit& one) -> std::string {
                   const std::optional<NestedTest> test = testOf(one);
                   if (!test)
                       return {};
                   tests.add({one.contender.name, restricted.contender.name, test->statistic, test->degrees, test->p,
                              test->method});
                   return Phrase("χ²(%1) = %2, p %3")
                       .arg(test->degrees, formatNumber(test->statistic, 1),
                            test->p < 0.001 ? "< " + formatNumber(0.001, 3) : "= " + formatNumber(test->p, 3));
               });
    }
    result.tables.push_back(table.finish(
        "model_comparison", tr("Models side by side"),
        isRobust
            ? tr("Estimates with their robust t in brackets, against 1 for a λ, a scale or a power. Tests are for "
                 "models that nest another, and allow for the weights and groups. They are cautious where the "
                 "restriction is a bound, such as a spread of 0 or a λ of 1.")
            : tr("Estimates with their robust t in brackets, against 1 for a λ, a scale or a power. Likelihood-ratio "
                 "(LR) tests are for models that nest another, and take choices or persons as independent. They are "
                 "cautious where the restriction is a bound, such as a spread of 0 or a λ of 1.")));
    result.tables.push_back({.id = "likelihood_ratio_tests", .table = tests.finish()});
}

} // namespace wayfold
