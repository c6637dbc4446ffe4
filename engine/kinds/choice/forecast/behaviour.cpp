#include "engine/kinds/choice/forecast/behaviour.h"

#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/choice/forecast/forecast_plan.h"
#include "engine/kinds/choice/views/burdens.h"
#include "engine/table/expression.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

Behaviour::Behaviour(const ChoiceRun& run, Progress progress)
    : run_(run), progress_(std::move(progress)), models_(entriesOf(run.contenders)) {
    constexpr Index mostRows = 2000;
    const Dataset& data = run.plan.data();
    const Index stride = (data.rows() + mostRows - 1) / mostRows;
    sampled_ = rowsWhere(data.rows(), [&](int row) { return row % stride == 0; });
    sample_ = data.select(sampled_);
    owners_ = data.choice.ownersOf(data.features.cols());
    directions_ = data.choice.directionsOf(data.features.cols());
    for (const UtilityTerm& term : data.choice.terms)
        for (const int k : term.columns)
            if (k >= 0 && term.sign == 0 && (namesTime(term.attribute) || namesCost(term.attribute)))
                directions_[k] = data.features.col(k).sum() < 0 ? 1 : -1; // It may be entered with a minus sign.
}

Rows Behaviour::changedBy(int scenario) const {
    if (scenario < 0)
        return {};
    const ChoicePlan& plan = run_.plan;
    const Dataset& before = plan.data();
    const Dataset& after = plan.scenarios[scenario].second;
    // A region may have trips to which a change applies where the survey has none.
    Strings named;
    if (plan.forecast->region) {
        for (const ScenarioChange& change : plan.forecast->scenarios.scenarios[scenario].allChanges()) {
            named.insert(named.end(), change.scale.begin(), change.scale.end());
            named.insert(named.end(), change.set.keys().begin(), change.set.keys().end());
        }
    }
    return rowsWhere(before.features.cols(), [&](int k) {
        Vector change = after.features.col(k) - before.features.col(k);
        if (const int j = owners_[k]; j >= 0)
            change.array() *= before.choice.available.col(j).array() * after.choice.available.col(j).array();
        const auto isNamed = [&](const std::string& column) { return findName(named, column) >= 0; };
        return !change.isZero(0) ||
               std::ranges::any_of(columnsIn(plan.choices.featureRecipes[k].formula, plan.choices.source), isNamed);
    });
}

bool Behaviour::isConstant(int feature) const {
    const Dataset& data = run_.plan.data();
    const Fold& fold = run_.plan.fold;
    double low = infinity;
    double high = -infinity;
    for (const int row : fold.modelRows) {
        if (fold.split[row] != Sample::Test &&
            (owners_[feature] < 0 || data.choice.available(row, owners_[feature]) != 0)) {
            low = std::min(low, data.features(row, feature));
            high = std::max(high, data.features(row, feature));
        }
    }
    return high - low <= 1e-9 * std::abs(high);
}

std::optional<bool> Behaviour::estimates(const Contender& model, int feature) const {
    if (model.summary.estimates.empty())
        return std::nullopt;
    const LogitUtility utility = utilityOf(model, run_.plan.data());
    return !rowsWhere(utility.coefficients.size(), [&](int k) {
                const UtilityTerm& term = utility.terms[k];
                return utility.coefficients[k] != 0 &&
                       (term.by == feature || std::ranges::count(term.columns, feature) > 0);
            }).empty();
}

Behaviour::Fault Behaviour::faultOfInputs(const Contender& model, const Rows& changed) const {
    Fault found;
    for (const std::string& member : model.members)
        if (Fault own = faultOfInputs(run_.book.contender(member), changed); !own.reason.empty() && !found.isFatal)
            found = std::move(own);
    for (const int k : model.members.empty() ? changed : Rows()) {
        const Sentence input = asInput(sample_.featureNames[k]);
        const std::optional<bool> hasEffect = estimates(model, k);
        if (isConstant(k) && !hasEffect.value_or(false))
            return {say(tr("it never saw “%1” vary"), input), true};
        if (!hasEffect.value_or(true))
            found = {say(tr("it gives “%1” no effect"), input)};
    }
    return found;
}

bool Behaviour::movesWrongly(const std::string& model, int feature, const Vector& values) {
    const auto totalsOf = [&](const Dataset& data) -> Vector {
        return predictWith(models_, model, data, progress_).transpose() * data.weights;
    };
    if (!totals_.contains(model))
        totals_[model] = totalsOf(sample_);
    const int j = owners_[feature];
    const Vector change = (values - sample_.features.col(feature)).cwiseProduct(sample_.choice.available.col(j));
    return std::ranges::any_of(std::array{1.0, -1.0}, [&](double way) {
        const Vector oneWay = way * (way * change).cwiseMax(0);
        if (oneWay.isZero(0))
            return false;
        Dataset moved = sample_;
        moved.features.col(feature) += oneWay;
        constexpr double rounding = 1e-6;
        return way * directions_[feature] * (totalsOf(moved)[j] - totals_[model][j]) <
               -rounding * sample_.weights.sum();
    });
}

Sentence Behaviour::wrongWay(int feature) const {
    return say(tr("“%1” moves the share of %2 the wrong way"), asInput(sample_.featureNames[feature]),
               sample_.choice.alternatives[owners_[feature]]);
}

Behaviour::Fault Behaviour::faultOf(const std::string& model, int scenario) {
    const Rows changed = changedBy(scenario);
    Fault ofInputs = faultOfInputs(run_.book.contender(model), changed);
    if (ofInputs.isFatal)
        return ofInputs;
    if (!wrongFeatures_.contains(model))
        wrongFeatures_[model] = rowsWhere(std::ssize(directions_), [&](int k) {
            return directions_[k] != 0 && !isConstant(k) && movesWrongly(model, k, 1.1 * sample_.features.col(k));
        });
    const Rows& wrong = wrongFeatures_[model];
    for (const int k : changed) {
        if (directions_[k] == 0)
            continue;
        const Dataset& after = run_.plan.scenarios[scenario].second;
        const Vector values = (after.choice.available.col(owners_[k]).array() != 0)
                                  .select(after.features.col(k), run_.plan.data().features.col(k));
        if (std::ranges::count(wrong, k) > 0 || movesWrongly(model, k, pickRows(values, sampled_)))
            return {wrongWay(k), true};
    }
    return wrong.empty() ? ofInputs : Fault{wrongWay(wrong.front())};
}

} // namespace wayfold
