#include "engine/kinds/choice/views/marginals.h"

#include "engine/kinds/choice/views/burdens.h"
#include "engine/learn/choice/terms.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

struct AttributeAtLevel {
    std::string attribute;
    int by = UtilityTerm::absent;
    std::string label;
};

Strings attributesThat(bool (*isWanted)(const std::string&), const ChoiceSpec& spec) {
    Strings names;
    for (const Attribute& attribute : spec.attributes)
        if (isWanted(attribute.name))
            names.push_back(attribute.name);
    return names;
}

std::vector<AttributeAtLevel> atEachLevel(const Strings& attributes, const LogitModel& model, const Dataset& data) {
    std::vector<AttributeAtLevel> all;
    for (const std::string& attribute : attributes)
        for (const int by : levelsOfAttribute(model.terms(), attribute))
            all.push_back({attribute, by, by < 0 ? attribute : joined({attribute, data.featureNames[by]}, ":")});
    return all;
}

} // namespace

std::vector<NamedLogit> logitModelsOf(const ChoiceRun& run) {
    std::vector<NamedLogit> found;
    for (const Contender* contender : finishers(run.contenders))
        if (const auto* model = contender->repeats.empty()
                                    ? nullptr
                                    : dynamic_cast<const LogitModel*>(contender->repeats.front().get());
            model && !contender->isBaseline)
            found.push_back({*contender, *model});
    return found;
}

Strings timesOf(const ChoiceSpec& spec) {
    return attributesThat(namesTime, spec);
}

Strings costsOf(const ChoiceSpec& spec) {
    return attributesThat(namesCost, spec);
}

Vector marginalOf(const std::vector<UtilityTerm>& terms, const std::string& attribute, int alternative, int by,
                  const Dataset& data) {
    Vector marginal = Vector::Zero(std::ssize(terms));
    Vector offered = data.choice.available.col(alternative);
    if (by >= 0)
        offered.array() *= data.features.col(by).array();
    for (Index k = 0; k < marginal.size(); ++k) {
        const UtilityTerm& term = terms[k];
        if (term.attribute != attribute || term.columns[alternative] < 0 || term.by != by)
            continue;
        const double mean = data.features.col(term.columns[alternative]).dot(offered) / offered.sum();
        if (std::abs(mean) > 0)
            marginal[k] = std::copysign(1.0, mean) * termSlopeAt(term, mean);
    }
    return marginal;
}

Rows levelsOfAttribute(const std::vector<UtilityTerm>& terms, const std::string& attribute) {
    std::set<int> levels;
    for (const UtilityTerm& term : terms)
        if (term.attribute == attribute)
            levels.insert(term.by);
    return {levels.begin(), levels.end()};
}

bool valuesMoneyAlike(const LogitModel& model, const std::string& cost) {
    const auto terms = std::ranges::count(model.terms(), cost, &UtilityTerm::attribute);
    const auto isBent = [&](const UtilityTerm& term) {
        return term.attribute == cost && (term.logarithm || term.shape != UtilityTerm::Shape::Straight);
    };
    return terms == std::ssize(levelsOfAttribute(model.terms(), cost)) && std::ranges::none_of(model.terms(), isBent);
}

std::vector<TradeOff> tradeOffsOf(const LogitModel& model, const ChoicePlan& plan) {
    return tradeOffsOf(model, plan, timesOf(plan.spec), false);
}

std::vector<TradeOff> tradeOffsOf(const LogitModel& model, const ChoicePlan& plan, const Strings& attributes,
                                  bool borrowsCost) {
    const Dataset& data = plan.data();
    const std::vector<AttributeAtLevel> times = atEachLevel(attributes, model, data);
    const std::vector<AttributeAtLevel> costs = atEachLevel(costsOf(plan.spec), model, data);
    std::vector<TradeOff> found;
    for (int j = 0; j < std::ssize(data.choice.alternatives); ++j) {
        for (const AttributeAtLevel& time : times) {
            for (const AttributeAtLevel& cost : costs) {
                TradeOff pair{data.choice.alternatives[j], time.label, cost.label,
                              marginalOf(model.terms(), time.attribute, j, time.by, data),
                              marginalOf(model.terms(), cost.attribute, j, cost.by, data)};
                // An alternative without a cost, such as walking, is priced by a cost that all others share.
                for (int other = 0;
                     pair.ofCost.isZero(0) && borrowsCost && other < std::ssize(data.choice.alternatives); ++other)
                    if (valuesMoneyAlike(model, cost.attribute))
                        pair.ofCost = marginalOf(model.terms(), cost.attribute, other, cost.by, data);
                const bool meet =
                    time.by < 0 || cost.by < 0 || data.features.col(time.by).dot(data.features.col(cost.by)) > 0;
                if (meet && pair.ofTime.dot(model.coefficients()) != 0 && pair.ofCost.dot(model.coefficients()) != 0)
                    found.push_back(pair);
            }
        }
    }
    return found;
}

Matrix coefficientsAtPoints(const LogitModel& model) {
    const Tastes* tastes = model.tastes();
    Matrix coefficients = model.coefficients().replicate(1, tastes ? tastes->values.rows() : 1);
    if (!tastes)
        return coefficients;
    for (Index k = 0; k < tastes->values.cols(); ++k)
        coefficients.row(tastes->terms[k]) = tastes->values.col(k);
    return coefficients;
}

Vector weightsOfPoints(const LogitModel& model, const Dataset& data) {
    const Tastes* tastes = model.tastes();
    if (tastes && tastes->areClasses())
        return tastes->classShares(data).transpose() * data.weights / data.weights.sum();
    const Index points = tastes ? tastes->values.rows() : 1;
    return Vector::Constant(points, 1.0 / static_cast<double>(points));
}

} // namespace wayfold
