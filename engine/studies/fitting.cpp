#include "engine/studies/fitting.h"

#include "engine/combine/combiner.h"
#include "engine/core/fit_cache.h"
#include "engine/core/hash.h"
#include "engine/core/version.h"

#include "engine/studies/cross_validation.h"
#include "engine/studies/tuning.h"

#include <atomic>
#include <map>
#include <mutex>

namespace wayfold {
namespace {

TrainingSet trainingSet(const Dataset& data, const Split& split, const Rows& allowed, bool holdValidationOut) {
    Rows fit;
    Rows validation;
    for (const int row : allowed)
        if (split[row] != Sample::Test)
            (holdValidationOut && split[row] == Sample::Validation ? validation : fit).push_back(row);
    return TrainingSet::of(data, std::move(fit), validation);
}

/// Fits, or loads the fit of the same method, settings, input and seed from the cache.
template <class Method, class Input>
auto fitOrReuse(const Method& method, const Input& input, const std::string& inputHash, const Settings& settings,
                const FitContext& context, FitCache* cache, int& reused) {
    if (!cache)
        return method.fit(input, settings, context);
    const std::string key = contentHash(joined(
        {std::string(engineFingerprint()), method.id, settings.text(), inputHash, std::to_string(context.seed)}, "\n"));
    if (const std::optional<std::string> bytes = cache->find(key)) {
        ++reused;
        return load(method, *bytes);
    }
    auto fitted = method.fit(input, settings, context);
    if (!context.progress.finishingEarly())
        cache->store(key, toBytes(*fitted));
    return fitted;
}

/// Runs `work`, and turns its failure into the contender's summary.
template <class Work>
Contender attempt(Stopwatch::Scope scope, Work&& work) {
    const Stopwatch stopwatch(scope);
    Contender outcome;
    try {
        work(outcome);
        if (!outcome.predictions.allFinite())
            throw InputError(tr("Some predictions are not finite numbers."));
    } catch (const std::exception& error) {
        outcome = {};
        outcome.summary = {.ending = Ending::Failed, .warnings = {error.what()}};
    }
    outcome.duration = stopwatch.elapsed();
    return outcome;
}

/// Sums a model's repeats in their own order, whichever finishes first, so that threads do not change the rounding.
class RepeatCollector {
public:
    void add(int repeat, Contender outcome) {
        const std::scoped_lock lock(mutex_);
        waiting_.emplace(repeat, std::move(outcome));
        while (auto next = waiting_.extract(count_)) {
            if (count_++ == 0)
                total_ = std::move(next.mapped());
            else
                absorb(next.mapped());
        }
    }

    Contender mean() {
        total_.predictions /= count_;
        return std::move(total_);
    }

private:
    void absorb(const Contender& repeat) {
        total_.summary.merge(repeat.summary);
        total_.duration += repeat.duration;
        total_.reusedFits += repeat.reusedFits;
        total_.repeats.insert(total_.repeats.end(), repeat.repeats.begin(), repeat.repeats.end());
        if (total_.failed())
            total_.predictions = {};
        else
            total_.predictions += repeat.predictions;
    }

    std::mutex mutex_;
    std::map<int, Contender> waiting_;
    Contender total_;
    int count_ = 0;
};

struct HashedSet {
    TrainingSet set;
    std::string hash;
};

std::vector<Contenders> fitModels(const std::vector<ModelEntry>& models, const Dataset& data,
                                  const std::vector<Fold>& folds, std::uint64_t seed, const RunContext& context) {
    struct Job {
        int fold;
        int model;
        int repeat;
    };
    std::vector<Job> jobs;
    std::map<std::pair<int, bool>, HashedSet> sets;
    for (int fold = 0; fold < std::ssize(folds); ++fold) {
        // Studies list the slow learners last. They start first, and the quick ones fill the gaps.
        for (int model = static_cast<int>(models.size()) - 1; model >= 0; --model) {
            for (int repeat = 0; repeat < models[model].repeats; ++repeat)
                if (context.shard.owns(fold * models[model].repeats + repeat + model)) // Each model's fits go round.
                    jobs.push_back({fold, model, repeat});
            const bool holdOut = models[model].learner->usesValidation;
            if (const auto [entry, isNew] = sets.try_emplace({fold, holdOut}); isNew) {
                entry->second.set = trainingSet(data, folds[fold].split, folds[fold].modelRows, holdOut);
                entry->second.hash = context.cache ? contentHash(toBytes(entry->second.set)) : "";
            }
        }
    }
    const int count = static_cast<int>(jobs.size());
    const int threads = context.pool.innerThreads(count);
    std::vector<RepeatCollector> collectors(folds.size() * models.size());
    std::atomic<int> finished = 0;
    context.pool.run(count, [&](int index) {
        const Job& job = jobs[index];
        const ModelEntry& entry = models[job.model];
        const Learner& learner = *entry.learner;
        context.progress.report(tr("Fitting %1").arg(entry.name), static_cast<double>(finished) / count);
        const FitContext fitContext{
            .seed = learner.isRandom ? deriveSeed(deriveSeed(seed, entry.name, job.fold), "repeat", job.repeat) : 0,
            .threads = threads,
            .progress = context.progress.part(static_cast<double>(finished) / count, (finished + 1.0) / count),
            .name = entry.name};
        Settings ofFit = entry.settings;
        for (const std::string& key : learner.keysAfterFit)
            ofFit.set(key, {});
        const HashedSet& input = sets.at({job.fold, learner.usesValidation});
        const auto scope = threads == 1 ? Stopwatch::Scope::Thread : Stopwatch::Scope::Process;
        const bool isShard = context.shard.count > 0;
        collectors[job.fold * models.size() + job.model].add(
            isShard ? job.repeat / context.shard.count : job.repeat, attempt(scope, [&](Contender& outcome) {
                const std::shared_ptr<Model> model =
                    fitOrReuse(learner, input.set, input.hash, ofFit, fitContext, context.cache, outcome.reusedFits);
                if (isShard) {
                    outcome.repeats = {nullptr}; // Counted, and no more.
                    return;
                }
                model->adjust(entry.settings);
                outcome.summary = model->summary();
                outcome.predictions = data.bounded(model->predict(data, fitContext.progress));
                if (job.fold == 0)
                    outcome.repeats = {model};
            }));
        ++finished;
    });

    std::vector<Contenders> byFold(folds.size());
    for (std::size_t i = 0; i < collectors.size(); ++i) {
        const ModelEntry& entry = models[i % models.size()];
        Contender& model = byFold[i / models.size()].emplace_back(collectors[i].mean());
        model.name = entry.name;
        model.method = entry.learner->id;
        model.label = entry.learner->label;
        model.isBaseline = entry.learner->isBaseline;
    }
    return byFold;
}

/// `models`, but each row that is not a test row is predicted by a fit of the ensemble's members that did not see it.
Contenders outOfFold(Contenders models, const Lineup& lineup, const EnsembleEntry& entry, const Dataset& data,
                     const Fold& fold, std::uint64_t seed, const RunContext& context) {
    const std::vector<InnerFold> inner = innerFolds(data, fold, entry.teachingFolds(), seed);
    const std::vector<Contenders> byFold =
        fitInnerFolds({pick(lineup.models, entry.members)}, data, inner, seed, context);
    for (std::size_t k = 0; k < inner.size(); ++k) {
        const InnerFold& part = inner[k];
        const Contenders& fits = byFold[k];
        for (std::size_t m = 0; m < fits.size(); ++m) {
            Contender& member = models[entry.members[m]];
            if (fits[m].failed())
                member.summary = fits[m].summary;
            for (std::size_t i = 0; i < part.held.size() && !member.failed(); ++i)
                member.predictions.row(part.held[i]) = fits[m].predictions.row(part.held[i]);
        }
    }
    return models;
}

/// The ensemble learns from the predictions of `teachers`, and combines those of `models`.
Contender fitEnsemble(const EnsembleEntry& entry, const Contenders& models, const Contenders& teachers,
                      const Dataset& data, const Fold& fold, const FitContext& context, FitCache* cache) {
    Contender ensemble = attempt(Stopwatch::Scope::Process, [&](Contender& outcome) {
        Rows rows;
        EnsembleInput input;
        for (const Sample sample : {Sample::Train, Sample::Validation}) {
            input.set.fitRows = std::ssize(rows);
            std::copy_if(fold.ensembleRows.begin(), fold.ensembleRows.end(), std::back_inserter(rows),
                         [&](int row) { return fold.split[row] == sample; });
        }
        input.set.data = TrainingSet::of(data, rows, {}).data;
        std::vector<const Matrix*> predictions;
        for (const int member : entry.members) {
            if (teachers[member].failed())
                continue;
            outcome.members.push_back(models[member].name);
            predictions.push_back(&models[member].predictions);
            input.predictions.push_back(pickRows(teachers[member].predictions, rows));
        }
        if (predictions.empty())
            throw InputError(tr("All of its members failed."));
        outcome.combiner = fitOrReuse(*entry.method, input, cache ? contentHash(toBytes(input)) : "", entry.settings,
                                      context, cache, outcome.reusedFits);
        outcome.summary = outcome.combiner->summary();
        outcome.predictions = outcome.combiner->combine(data, predictions);
        if (predictions.size() < entry.members.size())
            outcome.summary.warnings.push_back(tr("It goes without the members that failed."));
    });
    ensemble.name = entry.name;
    ensemble.method = entry.method->id;
    ensemble.label = entry.method->label;
    return ensemble;
}

/// With searches, each fold is fitted by itself.
std::uint64_t seedOfTunedFold(std::uint64_t seed, int fold) {
    return fold == 0 ? seed : deriveSeed(seed, "fold", fold);
}

/// The shard's fits, with the seeds that the whole run gives them.
ShardReport fitShare(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds, std::uint64_t seed,
                     const RunContext& context) {
    ShardReport report;
    const auto count = [&](const std::vector<Contenders>& byFold) {
        for (const Contenders& models : byFold) {
            for (const Contender& model : models) {
                report.reused += model.reusedFits;
                report.fitted += static_cast<int>(model.repeats.size()) - model.reusedFits;
            }
        }
    };
    if (lineup.searches() == 0) {
        count(fitModels(lineup.models, data, folds, seed, context));
        return report;
    }
    std::vector<ModelEntry> plain = lineup.models;
    std::erase_if(plain, [](const ModelEntry& entry) { return entry.search.isWanted(); });
    RunContext whole = context;
    whole.shard = {};
    for (int fold = 0, search = 0; fold < std::ssize(folds); ++fold) {
        count(fitModels(plain, data, {folds[fold]}, seedOfTunedFold(seed, fold), context));
        for (const ModelEntry& entry : lineup.models)
            if (entry.search.isWanted() && context.shard.owns(search++))
                count({fitTuned({.models = {entry}}, data, folds[fold], seedOfTunedFold(seed, fold), whole)});
    }
    return report;
}

} // namespace

std::vector<Contenders> fitLineup(const Lineup& lineup, const Dataset& data, const std::vector<Fold>& folds,
                                  std::uint64_t seed, const RunContext& context) {
    if (context.shard.count > 0)
        throw ShardFinished{fitShare(lineup, data, folds, seed, context)};
    if (lineup.searches() > 0) {
        std::vector<Contenders> tuned(folds.size());
        const double share = 1 / static_cast<double>(folds.size());
        for (int fold = 0; fold < std::ssize(folds); ++fold)
            tuned[fold] = fitTuned(lineup, data, folds[fold], seedOfTunedFold(seed, fold),
                                   context.part(fold * share, (fold + 1) * share));
        return tuned;
    }
    const double modelsShare = lineup.ensembles.empty() ? 1 : 0.85;
    std::vector<Contenders> byFold = fitModels(lineup.models, data, folds, seed, context.part(0, modelsShare));
    const Progress progress = context.progress.part(modelsShare, 1);
    const auto count = static_cast<double>(folds.size() * lineup.ensembles.size());
    double done = 0;
    for (std::size_t fold = 0; fold < folds.size(); ++fold) {
        for (const EnsembleEntry& entry : lineup.ensembles) {
            progress.report(tr("Fitting %1").arg(entry.name), done / count);
            const FitContext fitContext{deriveSeed(seed, entry.name, fold), context.pool.threads(),
                                        progress.part(done / count, (done + 1) / count)};
            const Contenders unseen = entry.teachingFolds() > 0
                                          ? outOfFold(byFold[fold], lineup, entry, data, folds[fold], seed,
                                                      context.part(modelsShare, modelsShare))
                                          : Contenders();
            byFold[fold].push_back(fitEnsemble(entry, byFold[fold], unseen.empty() ? byFold[fold] : unseen, data,
                                               folds[fold], fitContext, context.cache));
            ++done;
        }
        for (Colour next = 0; Contender & contender : byFold[fold])
            contender.colour = contender.isBaseline ? greyColour : next++;
    }
    return byFold;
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
            result.findings.push_back({Severity::Note, tr("%1: %2").arg(entry.name, note)});
        for (const std::string& warning : entry.summary.warnings)
            if (entry.failed() || !entry.isBaseline)
                result.findings.push_back(
                    {Severity::Warning,
                     (entry.failed() ? tr("%1 failed: %2") : tr("%1: %2")).arg(entry.name, warning)});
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
