#include "engine/fitting/cross_validation.h"

#include "engine/core/hash.h"
#include "engine/core/random.h"

#include <map>

namespace wayfold {

std::vector<InnerFold> innerFolds(const Dataset& data, const Fold& outer, int count, std::uint64_t seed) {
    const bool inTime = !outer.periods.empty();
    const Rows usable = rowsWhere(data.rows(), [&](int row) { return outer.split[row] < Sample::Test; });
    const auto unitOf = [&](int row) {
        return inTime ? outer.periods[row] : data.groups.empty() ? row : data.groups[row];
    };
    std::map<int, int> positionOf;
    for (const int row : usable)
        positionOf[unitOf(row)] = 0;
    const int units = static_cast<int>(positionOf.size());
    if (units < 2 * (count + 1))
        throw InputError(tr("%1 folds need at least %2 groups or steps outside the test rows, and there are %3.")
                             .arg(count, 2 * (count + 1), units));
    Rows order = allRows(units);
    if (!inTime)
        Random(deriveSeed(seed, "folds")).shuffle(order);
    for (int next = 0; auto& [unit, position] : positionOf)
        position = order[next++];

    std::vector<InnerFold> folds(count, {outer, {}});
    for (int k = 0; k < count; ++k) {
        const double width = static_cast<double>(units) / (count + inTime);
        const double from = std::round((k + inTime) * width);
        const double to = std::round((k + inTime + 1) * width);
        for (const int row : usable) {
            const int position = positionOf[unitOf(row)];
            Sample& sample = folds[k].fold.split[row];
            if (inTime)
                sample = position >= from                      ? Sample::Test
                         : position >= std::floor(0.85 * from) ? Sample::Validation
                                                               : Sample::Train;
            if (position >= from && position < to) {
                sample = Sample::Test;
                folds[k].held.push_back(row);
            }
        }
        if (!outer.predictedRows.empty())
            folds[k].fold.predictedRows = folds[k].held;
    }
    return folds;
}

std::vector<Contenders> fitInnerFolds(const Lineup& lineup, const Dataset& data, const std::vector<InnerFold>& folds,
                                      std::uint64_t seed, const RunContext& context) {
    std::vector<Fold> plain = transformed(folds, &InnerFold::fold);
    return fitLineup(lineup, data, plain, deriveSeed(seed, "inner"), context.unannounced());
}

Contenders predictedOutOfFold(Contenders models, const Lineup& lineup, const Rows& members, const Dataset& data,
                              const std::vector<InnerFold>& inner, std::uint64_t seed, const RunContext& context) {
    const std::vector<Contenders> byFold = fitInnerFolds({pick(lineup.models, members)}, data, inner, seed, context);
    for (std::size_t k = 0; k < inner.size(); ++k) {
        const InnerFold& part = inner[k];
        const Contenders& fits = byFold[k];
        for (std::size_t m = 0; m < fits.size(); ++m) {
            Contender& member = models[members[m]];
            if (fits[m].failed())
                member.summary = fits[m].summary;
            if (!member.failed())
                for (const int row : part.held)
                    member.predictions.row(row) = fits[m].predictions.row(row);
        }
    }
    return models;
}

} // namespace wayfold
