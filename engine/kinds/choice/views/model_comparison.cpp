#include "engine/evaluate/rank_tests.h"
#include "engine/kinds/choice/views/marginals.h"
#include "engine/learn/choice/family/forms.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/estimate_tables.h"

#include <cmath>

namespace wayfold {
namespace {

struct RatioTest {
    double statistic = 0;
    int degrees = 0;
    double p = 1;
};

bool isAmong(const std::string& name, const Strings& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

/// The wide model is free in all that the narrow one is free in or holds at another value, and holds nothing else.
bool nests(const LogitUtility& wide, const LogitUtility& narrow) {
    Strings freedoms = wide.freedoms;
    for (const UtilityTerm& term : wide.terms) // A power of 0 is the logarithm.
        if (term.shape == UtilityTerm::Shape::BoxCox && isAmong("box_cox:" + term.source(), wide.freedoms) &&
            !isAmong(term.name, narrow.freedoms))
            freedoms.push_back(std::string(logPrefix) + term.name);
    const auto isFree = [&](const std::string& name) { return isAmong(name, freedoms); };
    const auto isAllowed = [&](const std::string& held) {
        return isAmong(held, wide.restrictions) || isFree(held.substr(0, held.rfind('=')));
    };
    const auto isShared = [&](const std::string& held) { return isAmong(held, narrow.restrictions); };
    return !isFree(LogitUtility::untestable) && std::ranges::all_of(narrow.freedoms, isFree) &&
           std::ranges::all_of(narrow.restrictions, isAllowed) && std::ranges::all_of(wide.restrictions, isShared);
}

std::optional<RatioTest> testOf(const NamedLogit& wide, const NamedLogit& narrow) {
    const FitSummary& ofWide = wide.contender.summary;
    const FitSummary& ofNarrow = narrow.contender.summary;
    const auto degrees =
        static_cast<int>(std::ssize(wide.model.utility().freedoms) - std::ssize(narrow.model.utility().freedoms));
    if (degrees <= 0 || std::max(ofWide.ending, ofNarrow.ending) > Ending::OnBound ||
        !nests(wide.model.utility(), narrow.model.utility()))
        return std::nullopt;
    const double statistic = std::max(0.0, 2 * (ofWide.likelihood.atEstimate - ofNarrow.likelihood.atEstimate));
    return RatioTest{statistic, degrees, chiSquaredTail(statistic, degrees)};
}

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

    TableBuilder tests({"model", "restricted", "statistic", "degrees_of_freedom", "p_value"});
    for (const NamedLogit& restricted : models) {
        if (std::none_of(models.begin(), models.end(), [&](auto& one) { return testOf(one, restricted).has_value(); }))
            continue;
        addRow(say(tr("LR test against %1"), quotedModel(restricted.contender.name)),
               [&](const NamedLogit& one) -> std::string {
                   const std::optional<RatioTest> test = testOf(one, restricted);
                   if (!test)
                       return {};
                   tests.add({one.contender.name, restricted.contender.name, test->statistic, test->degrees, test->p});
                   return Phrase("χ²(%1) = %2, p %3")
                       .arg(test->degrees, formatNumber(test->statistic, 1),
                            test->p < 0.001 ? "< " + formatNumber(0.001, 3) : "= " + formatNumber(test->p, 3));
               });
    }
    result.tables.push_back(table.finish(
        "model_comparison", tr("Models side by side"),
        tr("Estimates with their robust t in brackets, against 1 for a λ, a scale or a power. Likelihood-ratio (LR) "
           "tests are for models that nest another, "
           "and take choices or persons as "
           "independent. They are cautious where the restriction is a bound, such as a spread of 0 or a λ of 1.")));
    result.tables.push_back({.id = "likelihood_ratio_tests", .table = tests.finish()});
}

} // namespace wayfold
