#pragma once

#include "engine/learn/model.h"

namespace wayfold {

/// Numbers in, one number out. The rows after `fitRows` are for early stopping only.
struct RegressionProblem {
    Matrix x;
    Vector y;
    Index fitRows = 0;
    /// Only under the loss for counts: y is a count, and the regressor learns ln(its mean / exposure).
    Vector exposure;

    auto fitX() const { return x.topRows(fitRows); }
    auto fitY() const { return y.head(fitRows); }
};

/// The algorithm inside a regression learner. Scaling, fitting the change from the baseline, and one model for each
/// part of the data are done around it, the same way for all.
class Regressor : public Fitted {
public:
    virtual Vector predict(const Matrix& x, const Progress& progress) const = 0;
    /// As Model::contributions().
    virtual Matrix contributions(const Matrix& /*x*/) const { return {}; }
};

enum class Scaling : std::uint8_t {
    /// The result depends on the units of the inputs, so they are standardised unless the user says otherwise.
    Standardised,
    Irrelevant,
};

struct RegressorAlgorithm {
    Scaling scaling = Scaling::Standardised;
    Parameters parameters;
    std::function<std::unique_ptr<Regressor>(const RegressionProblem&, const Settings&, const FitContext&)> fit;
    std::function<std::unique_ptr<Regressor>()> blank;
};

Learner regressionLearner(Learner learner, RegressorAlgorithm algorithm);

/// Completes `learner` for a regressor type with a constructor (problem, options, context) that fits it.
template <class Fitted, class Options = NoOptions>
Learner regressorOf(Learner learner, Scaling scaling = Scaling::Standardised) {
    return regressionLearner(
        std::move(learner), {scaling, parametersOf<Options>(),
                             [](const RegressionProblem& problem, const Settings& settings, const FitContext& context) {
                                 return std::make_unique<Fitted>(problem, optionsFrom<Options>(settings), context);
                             },
                             [] { return std::make_unique<Fitted>(); }});
}

/// At most `most` of the rows 0 to count - 1, drawn at random and in rising order.
Rows subsample(Index count, Index most, std::uint64_t seed);

} // namespace wayfold
