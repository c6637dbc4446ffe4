#include "engine/kinds/choice/views.h"
#include "engine/kinds/choice/views/burdens.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

/// What each coefficient adds to ∂utility / ∂attribute of an alternative, at the attribute's mean where that is on
/// offer. An attribute that was entered with a minus sign is turned back.
Vector marginalOf(const std::vector<UtilityTerm>& terms, const std::string& attribute, int alternative,
                  const Dataset& data) {
    Vector marginal = Vector::Zero(std::ssize(terms));
    const auto offered = data.choice.available.col(alternative);
    for (Index k = 0; k < marginal.size(); ++k) {
        const UtilityTerm& term = terms[k];
        if (term.attribute != attribute || term.columns[alternative] < 0)
            continue;
        const double mean = data.features.col(term.columns[alternative]).dot(offered) / offered.sum();
        if (std::abs(mean) > 0)
            marginal[k] = std::copysign(1.0, mean) / (term.logarithm ? mean + term.offset : 1);
    }
    return marginal;
}

} // namespace

void addValuesOfTime(const ChoiceRun& run, Result& result) {
    const Dataset& data = run.plan.data();
    Strings times;
    Strings costs;
    for (const Attribute& attribute : run.plan.spec.attributes)
        if (namesTime(attribute.name))
            times.push_back(attribute.name);
        else if (namesCost(attribute.name))
            costs.push_back(attribute.name);
    ResultTableBuilder table({{"model", tr("Model")},
                              {"alternative", tr("Alternative")},
                              {"time", tr("Time")},
                              {"cost", tr("Cost")},
                              {"value", tr("Value of time")},
                              {"std_error", tr("Robust error")}});
    bool any = false;
    for (const Contender* contender : finishers(run.contenders)) {
        const auto* logit =
            contender->repeats.empty() ? nullptr : dynamic_cast<const LogitModel*>(contender->repeats.front().get());
        for (int j = 0; logit && j < std::ssize(data.choice.alternatives); ++j) {
            const std::string& alternative = data.choice.alternatives[j];
            const auto marginal = [&](const std::string& attribute) {
                return marginalOf(logit->terms(), attribute, j, data);
            };
            for (const std::string& time : times) {
                const Vector ofTime = marginal(time);
                const double perTime = ofTime.dot(logit->coefficients());
                for (const std::string& cost : costs) {
                    const Vector ofCost = marginal(cost);
                    const double perCost = ofCost.dot(logit->coefficients());
                    if (perTime == 0 || perCost == 0)
                        continue;
                    const Vector slopes = (ofTime - perTime / perCost * ofCost) / perCost;
                    table.add({contender->name, alternative, time, cost, perTime / perCost,
                               std::sqrt(slopes.dot(logit->covariance().lazyProduct(slopes)))});
                    any = true;
                }
            }
        }
    }
    if (any)
        result.tables.push_back(table.finish("values_of_time", tr("Values of time"),
                                             tr("Units of cost for one unit of time, in the data's own units and at "
                                                "their means. Errors are by the delta method.")));
}

} // namespace wayfold
