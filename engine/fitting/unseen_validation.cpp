#include "engine/fitting/unseen_validation.h"

#include "engine/combine/combiner.h"
#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/fitting/single_fits.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The validation rows count as test rows. Some training groups take their place, for curves and selections.
Fold withoutValidation(Fold fold, const Dataset& data, std::uint64_t seed) {
    constexpr int oneIn = 6;
    for (int row = 0; row < data.rows(); ++row) {
        const int group = data.groups.empty() ? row : data.groups[row];
        if (fold.split[row] == Sample::Validation)
            fold.split[row] = Sample::Test;
        else if (fold.split[row] == Sample::Train && Random(seed + group).below(oneIn) == 0)
            fold.split[row] = Sample::Validation;
    }
    return fold;
}

void recombine(Contender& ensemble, const Contenders& all, const Dataset& data) {
    std::vector<const Matrix*> predictions;
    for (const std::string& name : ensemble.members) {
        const Contender& member = *std::ranges::find(all, name, &Contender::name);
        if (member.failed()) {
            ensemble.summary.ending = Ending::Failed;
            return;
        }
        predictions.push_back(&member.predictions);
    }
    ensemble.predictions = ensemble.combiner->combine(data, predictions);
}

} // namespace

Contenders withValidationUnseen(Contenders fitted, const Lineup& lineup, const Dataset& data, const Fold& fold,
                                std::uint64_t seed, const RunContext& context) {
    const Rows estimated = rowsWhere(std::ssize(lineup.models), [&](int m) {
        return !fitted[m].failed() && fitted[m].summary.likelihood.observations > 0;
    });
    const std::vector<ModelEntry> entries =
        transformed(estimated, [&](int m) { return withSettingsFound(lineup.models[m], fitted[m]); });
    const Fold inner = withoutValidation(fold, data, deriveSeed(seed, "inner validation"));
    Contenders again = std::move(fitModels(entries, data, {inner}, seed, context.unannounced()).front());
    for (std::size_t i = 0; i < estimated.size(); ++i)
        fitted[estimated[i]] = std::move(again[i]);
    for (Contender& contender : fitted)
        if (contender.combiner && !contender.failed())
            recombine(contender, fitted, data);
    return fitted;
}

} // namespace wayfold
