#include "engine/kinds/choice/views/nested_tests.h"

#include "engine/evaluate/design_effect.h"
#include "engine/evaluate/rank_tests.h"
#include "engine/learn/choice/family/forms.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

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

/// dᵀ V⁻¹ d, where d is how far the coefficients lie from where the narrow model holds them, and V is their robust
/// covariance. Missing unless all the restrictions are of coefficients that have errors.
double waldStatistic(const NamedLogit& wide, const NamedLogit& narrow, int restrictions) {
    const LogitUtility& free = wide.model.utility();
    const LogitUtility& held = narrow.model.utility();
    const Rows tested = rowsWhere(std::ssize(free.terms), [&](int k) {
        return isAmong(free.terms[k].name, free.freedoms) && !isAmong(free.terms[k].name, held.freedoms);
    });
    if (std::ssize(tested) != restrictions || wide.model.tastes())
        return missing;
    Vector distances = pickRows(free.coefficients, tested);
    for (Index i = 0; i < distances.size(); ++i)
        if (const auto same = std::ranges::find(held.terms, free.terms[tested[i]].name, &UtilityTerm::name);
            same != held.terms.end())
            distances[i] -= held.coefficients[same - held.terms.begin()];
    const Matrix covariance = subSquare(free.covariance, tested);
    if (!covariance.allFinite() || !isPositiveDefinite(covariance))
        return missing;
    return distances.dot(solveSymmetric(covariance, distances).col(0));
}

/// Those of the wide model that have errors there and none in the narrow one. All where there is none such.
std::vector<Estimate> estimatesAtStake(const FitSummary& wide, const FitSummary& narrow) {
    std::vector<Estimate> found = wide.estimates;
    std::erase_if(found, [&](const Estimate& estimate) {
        const auto same = std::ranges::find(narrow.estimates, estimate.parameter, &Estimate::parameter);
        return std::isnan(estimate.robustError) || (same != narrow.estimates.end() && !std::isnan(same->robustError));
    });
    return found.empty() ? wide.estimates : found;
}

} // namespace

bool needsRobustTests(const Dataset& data) {
    return !data.groups.empty() || (data.weights.array() != 1).any();
}

std::optional<NestedTest> testOfNesting(const NamedLogit& wide, const NamedLogit& narrow, const ChoicePlan& plan) {
    // The robust covariance of more coefficients is too noisy to be inverted.
    constexpr int mostForWald = 4;
    const FitSummary& ofWide = wide.contender.summary;
    const FitSummary& ofNarrow = narrow.contender.summary;
    const auto degrees =
        static_cast<int>(std::ssize(wide.model.utility().freedoms) - std::ssize(narrow.model.utility().freedoms));
    if (degrees <= 0 || std::max(ofWide.ending, ofNarrow.ending) > Ending::OnBound ||
        !nests(wide.model.utility(), narrow.model.utility()))
        return std::nullopt;
    const double ratio = std::max(0.0, 2 * (ofWide.likelihood.atEstimate - ofNarrow.likelihood.atEstimate));
    if (!needsRobustTests(plan.data()))
        return NestedTest{"likelihood_ratio", ratio, degrees, chiSquaredTail(ratio, degrees)};

    const double units = plan.data().groups.empty() ? ofWide.likelihood.observations : plan.fittedGroups();
    if (units < 2)
        return std::nullopt;
    const double wald = degrees <= mostForWald && degrees < units ? waldStatistic(wide, narrow, degrees) : missing;
    if (!std::isnan(wald)) {
        // Hotelling's F, which is t(units − 1) squared for one restriction.
        const double f = wald / degrees * (units - degrees) / (units - 1);
        return NestedTest{"wald", wald, degrees, fisherTail(f, degrees, units - degrees)};
    }
    const double scaled = ratio / designEffectOf(estimatesAtStake(ofWide, ofNarrow), plan.data().weights);
    return NestedTest{"rao_scott", scaled, degrees, fisherTail(scaled / degrees, degrees, units - 1)};
}

} // namespace wayfold
