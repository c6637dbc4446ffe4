#include "engine/evaluate/gain.h"
#include "engine/kinds/choice/units.h"
#include "engine/kinds/choice/views/marginals.h"
#include "engine/result/result_table_builder.h"

#include "engine/kinds/choice/views/burdens.h"
#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// The cost that outweighs one unit of an attribute, with its error by the delta method.
struct Price {
    double value = missing;
    double error = missing;
};

Price priceOf(const TradeOff& pair, const LogitModel& model) {
    // Where the cost varies between people, the ratio of the means is no one's value. The tastes show it.
    const Vector perCostAtPoints = coefficientsAtPoints(model).transpose() * pair.ofCost;
    if (perCostAtPoints.minCoeff() < perCostAtPoints.maxCoeff())
        return {};
    const double perTime = pair.ofTime.dot(model.coefficients());
    const double perCost = pair.ofCost.dot(model.coefficients());
    const Vector slopes = (pair.ofTime - perTime / perCost * pair.ofCost) / perCost;
    return {perTime / perCost, std::sqrt(slopes.dot(model.covariance() * slopes))};
}

} // namespace

void addWillingnessToPay(const ChoiceRun& run, Result& result) {
    Strings attributes = transformed(run.plan.spec.attributes, &Attribute::name);
    std::erase_if(attributes, namesCost);
    ResultTableBuilder table({modelHeading(),
                              headingOf(Meaning::Input, "attribute", tr("One unit less of")),
                              {"alternatives", tr("Alternatives")},
                              headingOf(Meaning::Input, "cost", tr("In units of")),
                              {"value", tr("Is worth")},
                              {"std_error", tr("Robust error")},
                              {"low", tr("From")},
                              {"high", tr("To")}});
    bool any = false;
    for (const NamedLogit& logit : logitModelsOf(run)) {
        std::vector<TradeOff> pairs; // Alternatives with one price share a row.
        for (const TradeOff& pair : tradeOffsOf(logit.model, run.plan, attributes, true)) {
            const auto same = std::ranges::find_if(pairs, [&](const TradeOff& other) {
                return other.ofTime == pair.ofTime && other.ofCost == pair.ofCost;
            });
            if (same == pairs.end())
                pairs.push_back(pair);
            else if (!run.plan.hasManyAlternatives())
                same->alternative += ", " + pair.alternative;
            else
                same->alternative = tr("several");
        }
        for (const TradeOff& pair : pairs) {
            if (const auto [value, error] = priceOf(pair, logit.model); !std::isnan(value)) {
                table.add({logit.contender.name, pair.time, pair.alternative, pair.cost, value, error,
                           value - normalQuantile95 * error, value + normalQuantile95 * error});
                any = true;
            }
        }
    }
    if (any)
        result.tables.push_back(
            table.finish("willingness_to_pay", tr("Willingness to pay"),
                         tr("What travellers would pay for one unit less of each attribute, at its mean, with a 95% "
                            "interval. A negative amount is what they would pay for one unit more."),
                         Question::Why));
}

void addValuesOfTime(const ChoiceRun& run, Result& result) {
    const ChoiceUnits units = ChoiceUnits::of(result.study, run.plan);
    const std::string money = units.money.empty() ? tr("unit of cost") : units.money;
    const double inAnHour = units.timeUnitsInAnHour();
    std::vector<ResultTableBuilder::Heading> headings = {
        modelHeading(),
        {"alternative", tr("Alternative")},
        headingOf(Meaning::Input, "time", tr("Time")),
        headingOf(Meaning::Input, "cost", tr("Cost")),
        {"value", units.time.empty() ? tr("Value of time") : tr("Value of time (%1/%2)").arg(money, units.time)},
        {"std_error", tr("Robust error")}};
    if (!std::isnan(inAnHour))
        headings.push_back({"per_hour", tr("Value of time (%1/%2)").arg(money, "h"), 2});
    ResultTableBuilder table(headings);
    bool any = false;
    for (const auto& [contender, model] : logitModelsOf(run)) {
        for (const TradeOff& pair : tradeOffsOf(model, run.plan)) {
            const Price price = priceOf(pair, model);
            if (std::isnan(price.value))
                continue;
            std::vector<Value> row = {contender.name, pair.alternative, pair.time, pair.cost, price.value, price.error};
            if (!std::isnan(inAnHour))
                row.emplace_back(inAnHour * price.value);
            table.add(row);
            any = true;
        }
    }
    if (any)
        result.tables.push_back(table.finish("values_of_time", tr("Values of time"),
                                             tr("Units of cost for one unit of time, in the data's own units and at "
                                                "their means. Errors are by the delta method."),
                                             Question::Why));
}

} // namespace wayfold
