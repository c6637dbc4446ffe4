#include "engine/fitting/held_out_regions.h"

#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/fitting/cross_validation.h"
#include "engine/learn/cluster/k_means.h"

#include <utility>

namespace wayfold {
namespace {

Rows fittedRows(const Fold& fold) {
    Rows rows = fold.modelRows;
    std::erase_if(rows, [&](int row) { return fold.split[row] >= Sample::Test; });
    return rows;
}

/// Rows that the models never fit on are held by no fold.
std::vector<InnerFold> foldsOfRegions(const Dataset& data, const Fold& outer, const Standardiser& scaling, int count,
                                      std::uint64_t seed, const Progress& progress) {
    const Rows rows = fittedRows(outer);
    const Rows regions = kMeans(scaling.apply(pickRows(data.features, rows)), count, seed, progress);
    Rows partOf(data.rows());
    std::vector<InnerFold> folds = innerFolds(data, outer, count, seed);
    for (int k = 0; k < count; ++k)
        for (const int row : std::exchange(folds[k].held, {}))
            partOf[row] = k;
    Rows sizes(count);
    for (const int region : regions)
        ++sizes[region];
    Random coin(seed);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        // Without most of the rows, a fit would show the want of data and not their novelty.
        const bool isHeld = sizes[regions[i]] <= std::ssize(regions) / 2;
        if (isHeld)
            folds[regions[i]].fold.split[rows[i]] = Sample::Test;
        folds[coin.below(2) == 0 && isHeld ? regions[i] : partOf[rows[i]]].held.push_back(rows[i]);
    }
    return folds;
}

} // namespace

Lessons lessonsOfRegions(Contenders models, const Lineup& lineup, const EnsembleEntry& entry, const Dataset& data,
                         const Fold& fold, std::uint64_t seed, const RunContext& context) {
    if (data.features.cols() == 0)
        return {std::move(models)};
    const Matrix known = pickRows(data.features, fittedRows(fold));
    const Standardiser scaling = Standardiser::of(known);
    const std::vector<InnerFold> folds =
        foldsOfRegions(data, fold, scaling, entry.teachingFolds(), deriveSeed(seed, "regions"), context.progress);
    Lessons lessons{predictedOutOfFold(std::move(models), lineup, entry.members, data, folds, seed, context),
                    {},
                    Novelty(known, scaling)};
    lessons.novelty = lessons.finalNovelty.of(data.features, context.progress);
    for (const InnerFold& inner : folds)
        lessons.novelty(inner.held) = Novelty(pickRows(data.features, fittedRows(inner.fold)), scaling)
                                          .of(pickRows(data.features, inner.held), context.progress);
    return lessons;
}

} // namespace wayfold
