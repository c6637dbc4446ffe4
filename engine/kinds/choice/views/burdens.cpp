#include "engine/kinds/choice/views/burdens.h"

#include "engine/learn/choice/logit_model.h"
#include "engine/learn/choice/terms.h"
#include "engine/study/column_hints.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Over all rows, since a curve may turn only beyond the band that it was fitted on. Empty when it attracts in less
/// than 1% of them. An attribute that was entered with a minus sign is turned back.
Sentence whereItAttracts(const Dataset& data, const LogitUtility& utility, const std::string& attribute,
                         int alternative) {
    const Rows own = rowsWhere(utility.coefficients.size(), [&](int k) {
        return utility.terms[k].attribute == attribute && utility.terms[k].columns[alternative] >= 0;
    });
    if (own.empty())
        return {};
    const int column = utility.terms[own.front()].columns[alternative];
    const Rows offered = rowsWhere(data.rows(), [&](int row) { return data.choice.available(row, alternative) != 0; });
    const double turn = data.features.col(column).sum() < 0 ? -1 : 1;
    Numbers attracting;
    for (const int row : offered) {
        double slope = 0;
        for (const int k : own)
            if (utility.coefficients[k] != 0 && appliesTo(utility.terms[k], data.features, row, alternative))
                slope += utility.coefficients[k] * termSlopeAt(utility.terms[k], data.features(row, column));
        if (turn * slope > 0)
            attracting.push_back(data.features(row, column));
    }
    std::sort(attracting.begin(), attracting.end());
    const double share = static_cast<double>(attracting.size()) / static_cast<double>(offered.size());
    if (!(share >= 0.01))
        return {};
    return say(tr("“%1” from %2 to %3 (%4% of the choices)"), asInput(data.featureNames[column]), attracting.front(),
               attracting.back(), formatNumber(100 * share, 0));
}

} // namespace

LogitUtility utilityOf(const Contender& model, const Dataset& data) {
    if (const auto* logit =
            model.repeats.empty() ? nullptr : dynamic_cast<const LogitModel*>(model.repeats.front().get()))
        return logit->utility();
    LogitUtility utility{data.choice.terms, Vector::Zero(std::ssize(data.choice.terms))};
    for (const Estimate& estimate : model.summary.estimates)
        for (Index k = 0; k < utility.coefficients.size(); ++k)
            if (utility.terms[k].name == estimate.parameter && !std::isnan(estimate.value))
                utility.coefficients[k] = estimate.value;
    return utility;
}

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
        const LogitUtility utility = utilityOf(*model, data);
        Sentences found;
        for (const Attribute& attribute : run.plan.spec.attributes) {
            if (!namesTime(attribute.name) && !namesCost(attribute.name))
                continue;
            for (int j = 0; j < std::ssize(data.choice.alternatives); ++j)
                if (const Sentence range = whereItAttracts(data, utility, attribute.name, j); !range.empty())
                    found.push_back(range);
        }
        if (!found.empty())
            result.findings.push_back(
                {Severity::Warning, say(tr("%1: wrong sign. More time or cost makes the alternative more attractive "
                                           "for %2. Forecasts that "
                                           "change it will mislead. The attribute's direction “falling” forbids this."),
                                        asModel(model->name), found.joined("; "))});
    }
}

} // namespace wayfold
