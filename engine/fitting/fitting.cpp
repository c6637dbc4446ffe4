#include "engine/fitting/fitting.h"

#include "engine/combine/combiner.h"
#include "engine/core/hash.h"
#include "engine/fitting/announcement.h"
#include "engine/fitting/cross_validation.h"
#include "engine/fitting/fit_scope.h"
#include "engine/fitting/held_out_regions.h"
#include "engine/fitting/horizon_fits.h"
#include "engine/fitting/single_fits.h"
#include "engine/fitting/tuning.h"

namespace wayfold {
namespace {

Lessons lessonsFor(const EnsembleEntry& entry, const Contenders& models, const Lineup& lineup, const Dataset& data,
                   const Fold& fold, std::uint64_t seed, const RunContext& context) {
    if (entry.settings["regions"].isSet())
        return lessonsOfRegions(models, lineup, entry, data, fold, seed, context);
    if (entry.teachingFolds() == 0)
        return {};
    const std::vector<InnerFold> inner = innerFolds(data, fold, entry.teachingFolds(), seed);
    return {predictedOutOfFold(models, lineup, entry.members, data, inner, seed, context)};
}

/// With searches, each fold is fitted by itself.
std::uint64_t seedOfTunedFold(std::uint64_t seed, int fold) {
    return fold == 0 ? seed : deriveSeed(seed, "fold", fold);
}

} // namespace

std::vector<Contenders> fitLineup(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                  std::uint64_t seed, const RunContext& context) {
    if (FitScope::areSeveral(data))
        return fitEachHorizon(lineup, data, folds, seed, context);
    if (lineup.searches() > 0) {
        std::vector<Contenders> tuned(folds.size());
        const double share = 1 / static_cast<double>(folds.size());
        for (int fold = 0; fold < std::ssize(folds); ++fold) {
            const RunContext own = context.part(fold * share, (fold + 1) * share);
            tuned[fold] =
                fitTuned(lineup, data, folds[fold], seedOfTunedFold(seed, fold), fold == 0 ? own : own.unannounced());
        }
        return tuned;
    }
    const double modelsShare = lineup.ensembles.empty() ? 1 : 0.85;
    std::vector<Contenders> byFold = fitModels(lineup.models, data, folds, seed, context.part(0, modelsShare));
    const Progress progress = context.progress.part(modelsShare, 1);
    const auto count = static_cast<double>(folds.size() * lineup.ensembles.size());
    double done = 0;
    for (std::size_t fold = 0; fold < folds.size(); ++fold) {
        for (std::size_t m = 0; m < lineup.models.size(); ++m)
            byFold[fold][m].givenLabel = lineup.models[m].givenLabel;
        for (const EnsembleEntry& entry : lineup.ensembles) {
            const std::string label = entry.shownName();
            progress.report(tr("Fitting %1").arg(label), done / count);
            const FitContext fitContext{deriveSeed(seed, entry.name, fold), context.pool.threads(),
                                        progress.part(done / count, (done + 1) / count)};
            const Lessons lessons = lessonsFor(entry, byFold[fold], lineup, data, folds[fold], seed,
                                               context.part(modelsShare, modelsShare));
            byFold[fold].push_back(
                fitEnsemble(entry, byFold[fold], lessons, data, folds[fold], fitContext, context.cache));
            byFold[fold].back().givenLabel = entry.givenLabel;
            if (fold == 0)
                announce(label, byFold[fold].back().predictions, data, folds[fold], context);
            ++done;
        }
        for (Colour next = 0; Contender & contender : byFold[fold])
            contender.colour = contender.isBaseline ? greyColour : next++;
    }
    return byFold;
}

ShardReport fitShard(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds, std::uint64_t seed,
                     const RunContext& context) {
    if (FitScope::areSeveral(data))
        return fitShardOfEachHorizon(lineup, data, folds, seed, context);
    if (lineup.searches() == 0)
        return fitShareOfModels(lineup.models, data, folds, seed, context);
    std::vector<ModelEntry> plain = lineup.models;
    std::erase_if(plain, [](const ModelEntry& entry) { return entry.search.isWanted(); });
    ShardReport report;
    int search = 0;
    for (int fold = 0; fold < std::ssize(folds); ++fold) {
        const std::uint64_t foldSeed = seedOfTunedFold(seed, fold);
        report += fitShareOfModels(plain, data, {folds[fold]}, foldSeed, context);
        for (const ModelEntry& entry : lineup.models) {
            if (!entry.search.isWanted() || !context.shard.owns(search++))
                continue;
            const Contender tuned = fitTuned({.models = {entry}}, data, folds[fold], foldSeed, context).front();
            report += {static_cast<int>(tuned.repeats.size()) - tuned.reusedFits, tuned.reusedFits};
        }
    }
    return report;
}

void recordFits(const std::vector<Contenders>& byFold, Result& result) {
    for (std::size_t i = 0; i < byFold.front().size(); ++i) {
        FittedEntry& entry = result.models.emplace_back(byFold.front()[i]);
        for (std::size_t fold = 1; fold < byFold.size(); ++fold) {
            entry.summary.merge(byFold[fold][i].summary);
            entry.duration += byFold[fold][i].duration;
            entry.reusedFits += byFold[fold][i].reusedFits;
        }
        for (const std::string& note : entry.summary.notes)
            result.findings.push_back(
                {Severity::Note, say(tr("%1: %2"), asModel(entry.name), asRemarkOfLearner(note))});
        for (const std::string& warning : entry.summary.warnings)
            if (entry.failed() || !entry.isBaseline)
                result.findings.push_back({Severity::Warning, say(entry.failed() ? tr("%1 failed: %2") : tr("%1: %2"),
                                                                  asModel(entry.name), asRemarkOfLearner(warning))});
    }
}

void addSplitFacts(const Split& split, Result& result) {
    result.facts.push_back({"rows_used", tr("Rows that models see"),
                            static_cast<double>(split.size() - rowsOf(split, Sample::Unused).size())});
    for (const auto& [sample, id, label] : {std::tuple{Sample::Train, "rows_models", tr("Training rows")},
                                            {Sample::Validation, "rows_validation", tr("Validation rows")},
                                            {Sample::Test, "rows_test", tr("Test rows")}})
        result.facts.push_back({id, label, static_cast<double>(rowsOf(split, sample).size())});
}

std::vector<const Contender*> finishers(const Contenders& contenders) {
    std::vector<const Contender*> finished;
    for (const Contender& contender : contenders)
        if (!contender.failed())
            finished.push_back(&contender);
    return finished;
}

} // namespace wayfold
