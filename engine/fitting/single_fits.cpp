#include "engine/fitting/single_fits.h"

#include "engine/combine/combiner.h"
#include "engine/core/fit_cache.h"
#include "engine/core/hash.h"
#include "engine/core/version.h"
#include "engine/fitting/announcement.h"
#include "engine/fitting/fitting.h"
#include "engine/fitting/time_estimate.h"
#include "engine/learn/block_predictions.h"
#include "engine/learn/fit_pool.h"

#include <atomic>
#include <map>
#include <mutex>

namespace wayfold {
namespace {

TrainingSet trainingSet(const Dataset& data, const Split& split, const Rows& allowed, bool holdValidationOut) {
    Rows fit;
    Rows validation;
    for (const int row : allowed)
        if (holdValidationOut && split[row] == Sample::Validation)
            validation.push_back(row);
        else if (split[row] != Sample::Test)
            fit.push_back(row);
    return TrainingSet::of(data, std::move(fit), validation);
}

Rows rowsFor(const ModelEntry& entry, const Fold& fold) {
    if (!entry.learner->usesEarlierRows)
        return fold.modelRows;
    Rows rows;
    std::set_union(fold.earlierRows.begin(), fold.earlierRows.end(), fold.modelRows.begin(), fold.modelRows.end(),
                   std::back_inserter(rows));
    return rows;
}

Matrix predictionsFor(const Fold& fold, const Learner& learner, const Model& model, const Dataset& data,
                      const FitContext& context) {
    const auto predict = [&](const Dataset& rows) -> Matrix {
        if (learner.task == Task::Regression)
            return predictInBlocks(model, rows, poolByNow(context), context.progress);
        return model.predict(rows, context.progress);
    };
    if (fold.predictedRows.empty())
        return predict(data);
    const Matrix some = predict(data.select(fold.predictedRows));
    Matrix all = Matrix::Zero(data.rows(), some.cols());
    all(fold.predictedRows, Eigen::all) = some;
    return all;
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

double choicesFittedOn(const Fold& fold, const Dataset& data) {
    double choices = 0;
    for (const int row : fold.modelRows)
        choices += fold.split[row] < Sample::Test ? data.weights[row] : 0;
    return choices;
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

/// One job for each repeat of each model on each fold.
class ModelJobs {
public:
    struct Job {
        int fold;
        int model;
        int repeat;
        bool isAnnounced;
    };

    /// Those that `shard` owns. The other arguments must outlive this.
    ModelJobs(const std::vector<ModelEntry>& models, const Dataset& data, const std::vector<Fold>& folds,
              std::uint64_t seed, const RunContext& context, Shard shard)
        : models_(models), data_(data), folds_(folds), seed_(seed), context_(context) {
        const auto isTested = [](const Fold& fold) { return !rowsOf(fold.split, Sample::Test).empty(); };
        const auto firstTested = (std::ranges::find_if(folds, isTested) - folds.begin()) % std::ssize(folds);
        for (int fold = 0; fold < std::ssize(folds); ++fold) {
            // Studies list the slow learners last. They start first, and the quick ones fill the gaps.
            for (int model = static_cast<int>(models.size()) - 1; model >= 0; --model) {
                for (int repeat = 0; repeat < models[model].repeats; ++repeat)
                    if (shard.owns(fold * models[model].repeats + repeat + model)) // So no shard gets all slow fits.
                        jobs_.push_back({fold, model, repeat, fold == firstTested && repeat == 0});
            }
        }
        // Those that give the first standings at once go before them.
        std::stable_partition(jobs_.begin(), jobs_.end(), [&](const Job& job) {
            return job.isAnnounced && expectedSeconds(models[job.model], data, folds.front()) < 1;
        });
        for (const Job& job : jobs_)
            ++sets_[keyOf(job.fold, models[job.model])].waitingJobs;
    }

    /// Calls `work` for every job, in parallel, with the context of its fit.
    void run(const std::function<void(const Job&, const FitContext&)>& work) const {
        const int count = static_cast<int>(jobs_.size());
        // A baseline is done at once, so a single model beside it gets all threads.
        const auto isLong = [this](const Job& job) { return !models_[job.model].learner->isBaseline; };
        const int threads =
            context_.pool.innerThreads(static_cast<int>(std::count_if(jobs_.begin(), jobs_.end(), isLong)));
        std::atomic<int> finished = 0;
        context_.pool.run(count, [&](int index) {
            const Job& job = jobs_[index];
            const ModelEntry& entry = models_[job.model];
            const double done = finished;
            context_.progress.report(tr("Fitting %1").arg(entry.shownName()), done / count);
            const std::uint64_t seed = deriveSeed(deriveSeed(seed_, entry.name, job.fold), "repeat", job.repeat);
            work(job,
                 {.seed = entry.learner->isRandom ? seed : 0,
                  .threads = threads,
                  .progress = context_.progress.part(done / count, (done + 1) / count),
                  .name = entry.name,
                  .threadsByNow = [&] { return std::max(threads, context_.pool.innerThreads(count - finished)); }});
            ++finished;
        });
    }

    /// Counts a fit from the cache in `reused`.
    std::shared_ptr<Model> fit(const Job& job, const FitContext& context, int& reused) const {
        const ModelEntry& entry = models_[job.model];
        Settings ofFit = entry.settings;
        for (const std::string& key : entry.learner->keysAfterFit)
            ofFit.set(key, {});
        const std::shared_ptr<const HashedSet> input = takeSetOf(job);
        return fitOrReuse(*entry.learner, input->set, input->hash, ofFit, context, context_.cache, reused);
    }

private:
    /// The fold, whether validation rows are held out, and whether earlier rows are added.
    using SetKey = std::tuple<int, bool, bool>;
    static SetKey keyOf(int fold, const ModelEntry& entry) {
        return {fold, entry.usesValidation(), entry.learner->usesEarlierRows};
    }

    struct HashedSet {
        TrainingSet set;
        std::string hash;
    };

    /// A set is made when its first job starts, and freed when its last one ends.
    struct SharedSet {
        std::mutex mutex;
        int waitingJobs = 0;
        std::shared_ptr<HashedSet> made;
    };

    std::shared_ptr<const HashedSet> takeSetOf(const Job& job) const {
        const ModelEntry& entry = models_[job.model];
        const Fold& fold = folds_[job.fold];
        SharedSet& shared = sets_.at(keyOf(job.fold, entry));
        const std::scoped_lock lock(shared.mutex);
        if (!shared.made) {
            TrainingSet set = trainingSet(data_, fold.split, rowsFor(entry, fold), entry.usesValidation());
            std::string hash = context_.cache ? contentHash(toBytes(set)) : "";
            shared.made = std::make_shared<HashedSet>(HashedSet{std::move(set), std::move(hash)});
        }
        return --shared.waitingJobs > 0 ? shared.made : std::move(shared.made);
    }

    const std::vector<ModelEntry>& models_;
    const Dataset& data_;
    const std::vector<Fold>& folds_;
    std::uint64_t seed_;
    const RunContext& context_;
    std::vector<Job> jobs_;
    mutable std::map<SetKey, SharedSet> sets_;
};

} // namespace

ModelEntry withSettingsFound(ModelEntry entry, const Contender& fit) {
    entry.search = {};
    if (fit.trials.empty())
        return entry;
    const Settings& best = fit.trials.front().settings;
    for (const std::string& key : best.keys())
        entry.settings.set(key, best[key]);
    return entry;
}

std::vector<Contenders> fitModels(const std::vector<ModelEntry>& models, const Dataset& data,
                                  const std::vector<Fold>& folds, std::uint64_t seed, const RunContext& context) {
    const ModelJobs jobs(models, data, folds, seed, context, {});
    std::vector<RepeatCollector> collectors(folds.size() * models.size());
    jobs.run([&](const ModelJobs::Job& job, const FitContext& fitContext) {
        const auto scope = fitContext.threads == 1 ? Stopwatch::Scope::Thread : Stopwatch::Scope::Process;
        Contender repeat = attempt(scope, [&](Contender& outcome) {
            const std::shared_ptr<Model> model = jobs.fit(job, fitContext, outcome.reusedFits);
            model->adjust(models[job.model].settings);
            outcome.summary = model->summary();
            if (double& observations = outcome.summary.likelihood.observations;
                data.choice.areCounts && observations > 0)
                observations = choicesFittedOn(folds[job.fold], data);
            outcome.predictions =
                data.bounded(predictionsFor(folds[job.fold], *models[job.model].learner, *model, data, fitContext));
            if (job.fold == 0)
                outcome.repeats = {model};
        });
        if (job.isAnnounced)
            announce(models[job.model].shownName(), repeat.predictions, data, folds[job.fold], context);
        collectors[job.fold * models.size() + job.model].add(job.repeat, std::move(repeat));
    });

    std::vector<Contenders> byFold(folds.size());
    for (std::size_t i = 0; i < collectors.size(); ++i) {
        const ModelEntry& entry = models[i % models.size()];
        Contender& model = byFold[i / models.size()].emplace_back(collectors[i].mean());
        model.name = entry.name;
        model.method = entry.learner->id;
        model.label = entry.learner->label;
        model.isBaseline = entry.learner->isBaseline;
        model.inputs = data.featureNames;
    }
    return byFold;
}

ShardReport fitShareOfModels(const std::vector<ModelEntry>& models, const Dataset& data, const std::vector<Fold>& folds,
                             std::uint64_t seed, const RunContext& context) {
    const ModelJobs jobs(models, data, folds, seed, context, context.shard);
    std::atomic<int> fitted = 0;
    std::atomic<int> reused = 0;
    jobs.run([&](const ModelJobs::Job& job, const FitContext& fitContext) {
        const Contender outcome =
            attempt(Stopwatch::Scope::Thread, [&](Contender& own) { jobs.fit(job, fitContext, own.reusedFits); });
        if (outcome.reusedFits > 0)
            ++reused;
        else if (!outcome.failed())
            ++fitted;
    });
    return {fitted, reused};
}

Contender fitEnsemble(const EnsembleEntry& entry, const Contenders& models, const Lessons& lessons, const Dataset& data,
                      const Fold& fold, const FitContext& context, FitCache* cache) {
    const Contenders& teachers = lessons.teachers.empty() ? models : lessons.teachers;
    Contender ensemble = attempt(Stopwatch::Scope::Process, [&](Contender& outcome) {
        Rows rows;
        EnsembleInput input;
        for (const Sample sample : {Sample::Train, Sample::Validation}) {
            input.set.fitRows = std::ssize(rows);
            std::copy_if(fold.ensembleRows.begin(), fold.ensembleRows.end(), std::back_inserter(rows),
                         [&](int row) { return fold.split[row] == sample; });
        }
        input.set.data = TrainingSet::of(data, rows, {}).data;
        if (lessons.novelty.size() > 0) {
            input.novelty = pickRows(lessons.novelty, rows);
            input.finalNovelty = lessons.finalNovelty;
        }
        std::vector<const Matrix*> predictions;
        for (const int member : entry.members) {
            if (teachers[member].failed())
                continue;
            if (const std::string& method = models[member].method;
                input.logit < 0 && (method == "mnl" || method.ends_with("_logit")))
                input.logit = static_cast<int>(predictions.size());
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

} // namespace wayfold
