#include "engine/fitting/half_refits.h"

#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/fitting/single_fits.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The other half counts as test rows.
Fold halfOf(Fold fold, const Dataset& data, std::uint64_t seed) {
    const Rows groups = data.groups.empty() ? allRows(data.rows()) : numberedByAppearance(data.groups);
    Rows order = allRows(std::ranges::max(groups) + 1);
    Random(seed).shuffle(order);
    for (int row = 0; row < data.rows(); ++row)
        if (order[groups[row]] % 2 == 1)
            fold.split[row] = Sample::Test;
    fold.predictedRows = {0};
    return fold;
}

} // namespace

std::vector<std::vector<FittedEntry>> refitsOnHalves(const std::string& name, const Contenders& fitted,
                                                     const Lineup& lineup, const Dataset& data, const Fold& fold,
                                                     int count, std::uint64_t seed, const RunContext& context) {
    const Contender& whole = *std::ranges::find(fitted, name, &Contender::name);
    std::vector<ModelEntry> entries;
    for (std::size_t m = 0; m < lineup.models.size(); ++m)
        if (fitted[m].name == name || std::ranges::count(whole.members, fitted[m].name) > 0)
            entries.emplace_back(withSettingsFound(lineup.models[m], fitted[m])).repeats = 1;

    std::vector<std::vector<FittedEntry>> refits(count);
    context.pool.run(count, [&](int refit) {
        RunContext alone = context.unannounced();
        alone.pool = JobPool(1);
        const std::uint64_t ownSeed = deriveSeed(seed, "half", refit);
        const Contenders again = fitModels(entries, data, {halfOf(fold, data, ownSeed)}, ownSeed, alone).front();
        if (std::ranges::any_of(again, &Contender::failed))
            return;
        refits[refit].assign(again.begin(), again.end());
        if (whole.combiner)
            refits[refit].push_back(whole);
    });
    std::erase_if(refits, [](const std::vector<FittedEntry>& models) { return models.empty(); });
    return refits;
}

} // namespace wayfold
