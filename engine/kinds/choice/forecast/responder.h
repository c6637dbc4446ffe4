#pragma once

#include "engine/fitting/fitting.h"
#include "engine/learn/choice/logit_model.h"

namespace wayfold {

/// What a model makes of some trips.
struct Response {
    /// Rows × alternatives.
    Matrix shares;
    /// These three are empty for a model without utilities, and the last two where cost does not deter everyone.
    Vector logSums;
    /// The logsums over the marginal utility of money, and 1 over that utility.
    Vector inMoney;
    Vector moneyPerUtility;
};

/// Applies a fitted model or ensemble, with constants that may be shifted. In a model without utilities, the logarithms
/// of its probabilities are shifted.
class Responder {
public:
    /// `models` hold `name` and any members. `costs` are attributes; money is valued by the first that the model has,
    /// at its mean in `survey`.
    Responder(std::vector<FittedEntry> models, std::string name, const Strings& costs, const Dataset& survey);

    const std::string& name() const { return name_; }
    /// Null for other models.
    const LogitModel* logit() const { return logit_; }
    /// Empty for none.
    const std::string& cost() const { return cost_; }
    /// A shift of δ multiplies an alternative's odds by exp δ.
    bool shiftsOdds() const { return !logit_ || logit_->isMultinomial(); }

    /// `shifts` is rows × alternatives, or empty. `today` are the same trips before any scenario, whose travellers
    /// value money as they did.
    Response at(const Dataset& data, const Dataset& today, const Matrix& shifts, const Progress& progress) const;

    /// For each row, in money; empty where there is none. `respond` gives the response to other data. Where travellers
    /// do not have one marginal utility of money, changes in cost count by the rule of half,
    /// −Σ ½ (P before + P after) × rise, and all else by the logsums.
    Vector surplus(const Dataset& before, const Response& first, const Dataset& after, const Response& then,
                   const std::function<Response(const Dataset&)>& respond) const;

private:
    /// Minus ∂utility / ∂cost in each row.
    Vector moneyUtility(const Dataset& data, Index point) const;

    std::vector<FittedEntry> models_;
    std::string name_;
    const LogitModel* logit_ = nullptr;
    /// Terms × draws or classes.
    Matrix points_;
    std::string cost_;
    /// The dummies of the cost's levels, and levels × points of the utility of money; empty where that is not positive.
    Rows costLevels_;
    Matrix moneyByLevel_;
    bool valuesMoneyAlike_ = false;
    /// For each alternative, its column of the cost or -1, and -1 where that was entered with a minus sign.
    Rows costColumns_;
    Numbers costSigns_;
};

/// The contenders without their predictions.
std::vector<FittedEntry> entriesOf(const Contenders& contenders);

} // namespace wayfold
