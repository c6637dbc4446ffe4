#include "engine/kinds/choice/views/burdens.h"

#include "engine/study/column_hints.h"

#include <algorithm>

namespace wayfold {
namespace {

/// An alternative's utility holds linear × x + logarithmic × ln(x + offset).
struct UtilityCurve {
    int column = UtilityTerm::absent;
    double linear = 0;
    double logarithmic = 0;
    double offset = 0;

    double slopeAt(double x) const { return logarithmic == 0 ? linear : linear + logarithmic / (x + offset); }
};

UtilityCurve curveOf(const Dataset& data, const FitSummary& fit, const std::string& attribute, int alternative) {
    UtilityCurve curve;
    for (const UtilityTerm& term : data.choice.terms) {
        const auto estimate = std::find_if(fit.estimates.begin(), fit.estimates.end(),
                                           [&](const Estimate& one) { return one.parameter == term.name; });
        if (term.attribute != attribute || term.columns[alternative] < 0 || estimate == fit.estimates.end() ||
            std::isnan(estimate->value))
            continue;
        curve.column = term.columns[alternative];
        curve.offset = term.offset;
        if (term.logarithm)
            curve.logarithmic = estimate->value;
        else
            curve.linear = estimate->value;
    }
    return curve;
}

/// Over all rows, since a curve may turn only beyond the band that it was fitted on. Empty when it attracts in less
/// than 1% of them. An attribute that was entered with a minus sign is turned back.
std::string whereItAttracts(const Dataset& data, const FitSummary& fit, const std::string& attribute, int alternative) {
    const UtilityCurve curve = curveOf(data, fit, attribute, alternative);
    if (curve.column < 0)
        return {};
    const Rows offered = rowsWhere(data.rows(), [&](int row) { return data.choice.available(row, alternative) != 0; });
    const Numbers values = sorted(toNumbers(pickRows<Vector>(data.features.col(curve.column), offered)));
    const double turn = mean(values) < 0 ? -1 : 1;
    Numbers attracting = values;
    std::erase_if(attracting, [&](double x) { return turn * curve.slopeAt(x) <= 0; });
    const double share = static_cast<double>(attracting.size()) / static_cast<double>(values.size());
    if (!(share >= 0.01))
        return {};
    return tr("“%1” from %2 to %3 (%4% of the choices)")
        .arg(data.featureNames[curve.column], attracting.front(), attracting.back(), formatNumber(100 * share, 0));
}

} // namespace

bool namesTime(const std::string& attribute) {
    return hasAnyWord(attribute,
                      {"time", "duration", "dur", "minutes", "tt", "ivt", "ivtt", "ovt", "ovtt", "wait", "access"});
}

bool namesCost(const std::string& attribute) {
    return !namesTime(attribute) && hasAnyWord(attribute, {"cost", "fare", "price", "toll"});
}

void warnOfAttractiveBurdens(const ChoiceRun& run, Result& result) {
    const Dataset& data = run.plan.data();
    for (const Contender* model : finishers(run.contenders)) {
        Strings found;
        for (const Attribute& attribute : run.plan.spec.attributes) {
            const bool isBurden = namesTime(attribute.name) || namesCost(attribute.name);
            for (int j = 0; isBurden && j < std::ssize(data.choice.alternatives); ++j)
                found.push_back(whereItAttracts(data, model->summary, attribute.name, j));
        }
        std::erase(found, "");
        if (!found.empty())
            result.findings.push_back(
                {Severity::Warning,
                 tr("%1: wrong sign. More time or cost makes the alternative more attractive for %2. Forecasts that "
                    "change it will mislead. The attribute's direction “falling” forbids this.")
                     .arg(model->name, joined(found, "; "))});
    }
}

} // namespace wayfold
