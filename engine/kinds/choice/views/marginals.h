#pragma once

#include "engine/kinds/choice/views.h"
#include "engine/learn/choice/logit_model.h"

namespace wayfold {

struct NamedLogit {
    const Contender& contender;
    const LogitModel& model;
};

/// The logit models that did not fail, without the baseline.
std::vector<NamedLogit> logitModelsOf(const ChoiceRun& run);

/// The attributes whose names speak of a time, or of a cost.
Strings timesOf(const ChoiceSpec& spec);
Strings costsOf(const ChoiceSpec& spec);

/// What each coefficient adds to ∂utility / ∂attribute of an alternative, at the attribute's mean where that is on
/// offer. Of terms for one level of a column, only those whose dummy is `by` count. An attribute that was entered with
/// a minus sign is turned back.
Vector marginalOf(const std::vector<UtilityTerm>& terms, const std::string& attribute, int alternative, int by,
                  const Dataset& data);

/// The dummies of an attribute's levels, or only UtilityTerm::absent.
Rows levelsOfAttribute(const std::vector<UtilityTerm>& terms, const std::string& attribute);

/// A time and a cost of one alternative, whose ratio is a value of time.
struct TradeOff {
    std::string alternative;
    std::string time;
    std::string cost;
    Vector ofTime;
    Vector ofCost;
};

std::vector<TradeOff> tradeOffsOf(const LogitModel& model, const ChoicePlan& plan);
/// The same for any attributes, which then stand in place of the time. With `borrowsCost`, also where the alternative
/// has no cost.
std::vector<TradeOff> tradeOffsOf(const LogitModel& model, const ChoicePlan& plan, const Strings& attributes,
                                  bool borrowsCost);
/// Each traveller has one marginal utility of money, whatever the alternative and its cost.
bool valuesMoneyAlike(const LogitModel& model, const std::string& cost);

/// Terms × points: all coefficients at each draw or class, or at the one point that a model without tastes has.
Matrix coefficientsAtPoints(const LogitModel& model);
/// The share of the rows at each point.
Vector weightsOfPoints(const LogitModel& model, const Dataset& data);

} // namespace wayfold
