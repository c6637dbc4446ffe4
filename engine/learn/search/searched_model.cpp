#include "engine/learn/search/searched_model.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/core/stopwatch.h"
#include "engine/learn/fit_pool.h"
#include "engine/learn/registry.h"
#include "engine/learn/regress/regressor.h"
#include "engine/learn/search/islands.h"
#include "engine/learn/search/lola_voronoi.h"
#include "engine/learn/search/pareto.h"
#include "engine/learn/standardiser.h"

#include <algorithm>
#include <optional>

namespace wayfold {
namespace {

/// Hands out ever larger samples of the training rows.
class Sampler {
public:
    Sampler(const TrainingSet& set, const IslandOptions& options, std::uint64_t seed)
        : pool_(subsample(set.fitRows, std::max(20'000, options.maxSamples), seed)) {
        Random random(deriveSeed(seed, "sampling"));
        random.shuffle(pool_);
        if (options.sampling == IslandOptions::Sampling::Random)
            return;
        const Matrix x = pickRows(set.data.features, pool_);
        Vector responses = pickRows(set.data.target, pool_);
        if (set.data.baseline >= 0)
            responses -= x.col(set.data.baseline);
        adaptive_.emplace(Standardiser::of(x).apply(x), responses, std::min(options.firstSamples, options.maxSamples),
                          random);
    }

    Rows take(int count, const Progress& progress) {
        if (adaptive_)
            adaptive_->growTo(count, progress);
        return pick(pool_, adaptive_ ? adaptive_->samples() : allRows(count));
    }

private:
    Rows pool_;
    std::optional<LolaVoronoi> adaptive_;
};

void tryAtRandom(Judge& judge, int trials, Random& random) {
    std::vector<Genome> genomes;
    for (int i = 0, first = random.below(judge.learnerCount()); i < trials; ++i) {
        const int type = (first + i) % judge.learnerCount();
        genomes.push_back({type, judge.space(type).drawn(random)});
    }
    std::vector<Candidate> tried;
    for (const Candidate::Member& member : judge.fit(genomes))
        tried.push_back(judge.judge({member}));
    judge.record(tried);
}

/// Returns why it ended before its last round; empty when it did not.
std::string searchInRounds(Judge& judge, const TrainingSet& set, const IslandOptions& options,
                           const FitContext& context) {
    const Stopwatch stopwatch;
    const auto reasonToStop = [&]() -> std::string {
        if (context.progress.finishingEarly())
            return tr("The search was stopped, and keeps its best so far.");
        if (options.maxSeconds > 0 && stopwatch.elapsed().seconds >= options.maxSeconds)
            return tr("The search reached its time limit.");
        const std::vector<SearchTrace::Tried>& front = judge.trace().front;
        return !front.empty() && front.front().losses.front() <= options.goal ? tr("The search reached its goal.")
                                                                              : std::string();
    };
    const auto evolve = [&](Islands& islands) {
        Numbers best = judge.trace().generations.back().best;
        for (int generation = 0, idle = 0; generation < options.generations; ++generation) {
            if (idle >= options.patience || !reasonToStop().empty())
                return;
            islands.evolve();
            judge.record(islands.population());
            const Numbers& now = judge.trace().generations.back().best;
            idle = paretoOrder({best, now}).front() == 0 ? idle + 1 : 0;
            best = idle == 0 ? now : best;
        }
    };
    Random random(context.seed);
    Sampler sampler(set, options, context.seed);
    std::optional<Islands> islands;
    const int most = std::min(options.maxSamples, static_cast<int>(set.fitRows));
    for (int samples = std::min(options.firstSamples, most);;
         samples = std::min(samples + options.samplesPerRound, most)) {
        context.progress.report(tr("Searching with %1 samples").arg(samples), 0.8 * samples / most);
        judge.useSample(sampler.take(samples, context.progress));
        if (options.method == IslandOptions::Method::Random) {
            tryAtRandom(judge, options.trialsPerRound, random);
        } else {
            if (islands)
                islands->refit();
            else
                islands.emplace(judge, options, random);
            judge.record(islands->population());
            evolve(*islands);
        }
        if (std::string reason = reasonToStop(); !reason.empty() || samples == most)
            return reason;
    }
}

} // namespace

void AutoOptions::describe(Binder& binder) {
    binder
        .add("pick", pick, tr("Model of the front"),
             tr("1 is the best compromise. A click on the Pareto front sets this."))
        .range(1, 1000);
    binder
        .add("inputs", inputs, tr("Inputs"),
             tr("What the models see. A name also stands for the inputs that continue it with “=”."))
        .from("inputs")
        .whenEmpty(tr("All"));
    search.describe(binder);
}

SearchedModel::SearchedModel(const TrainingSet& whole, const AutoOptions& options, const FitContext& context) {
    context.progress.check();
    options.search.check();
    const Strings& names = whole.data.featureNames;
    const auto isMeant = [&](int k, const std::string& input) {
        return names[k] == input || names[k].starts_with(input + "=");
    };
    for (const std::string& input : options.inputs)
        if (rowsWhere(std::ssize(names), [&](int k) { return isMeant(k, input); }).empty())
            throw InputError(tr("There is no input “%1”. The nearest is “%2”.").arg(input, nearest(input, names)));
    inputs_ = rowsWhere(std::ssize(names), [&](int k) {
        return options.inputs.empty() || k == whole.data.baseline ||
               std::any_of(options.inputs.begin(), options.inputs.end(),
                           [&](auto& input) { return isMeant(k, input); });
    });
    const TrainingSet set{narrowed(whole.data), whole.fitRows};

    Judge judge(set, options.search, context);
    if (const std::string reason = searchInRounds(judge, set, options.search, context); !reason.empty())
        editSummary().notes.push_back(reason);
    std::vector<Candidate::Member> distinct;
    for (const Candidate& candidate : judge.front()) {
        Rows& own = front_.emplace_back();
        for (const Candidate::Member& member : candidate.members) {
            if (own.emplace_back(std::find(distinct.begin(), distinct.end(), member) - distinct.begin()) ==
                std::ssize(distinct)) {
                distinct.push_back(member);
                members_.push_back({judge.learner(member->type).id, member->model});
            }
        }
    }
    if (options.search.refit)
        poolByNow(context).run(static_cast<int>(distinct.size()), [&](int i) {
            members_[i].model =
                judge.learner(distinct[i]->type)
                    .fit(set, distinct[i]->settings, {deriveSeed(context.seed, "refit", i), 1, context.progress});
        });
    trace_ = judge.trace();
    trace_.finished = true;
    context.progress.show(trace_);
    editSummary().iterations = trace_.fits;
    picked_ = std::min(options.pick, static_cast<int>(front_.size())) - 1;
}

void SearchedModel::adjust(const Settings& settings) {
    const auto wanted = static_cast<int>(settings["pick"].number());
    picked_ = wanted <= std::ssize(front_) ? std::max(wanted - 1, 0) : 0;
    if (wanted > std::ssize(front_))
        editSummary().warnings.push_back(tr("The front has no model %1, so the first is used.").arg(wanted));
    const SearchTrace::Tried& chosen = trace_.front[picked_];
    editSummary().notes.push_back(tr("From %1 fits, the search gives %2, found with %3 samples.")
                                      .arg(trace_.fits, chosen.description, chosen.samples));
}

Dataset SearchedModel::narrowed(Dataset data) const {
    data.features = pickRows<Matrix>(data.features.transpose(), inputs_).transpose();
    data.featureNames = pick(data.featureNames, inputs_);
    if (data.baseline >= 0)
        data.baseline = static_cast<int>(std::find(inputs_.begin(), inputs_.end(), data.baseline) - inputs_.begin());
    return data;
}

Matrix SearchedModel::predict(const Dataset& data, const Progress& progress) const {
    const Dataset seen = narrowed(data);
    Matrix sum = Matrix::Zero(data.rows(), 1);
    for (const int member : front_[picked_])
        sum += seen.bounded(members_[member].model->predict(seen, progress));
    return sum / static_cast<double>(front_[picked_].size());
}

void SearchedModel::Member::serialize(Archive& archive) {
    std::string bytes = model ? toBytes(*model) : std::string();
    archive(learner, bytes);
    if (archive.reading())
        model = load(findLearner(Task::Regression, learner), bytes, archive.version());
}

void SearchedModel::serializeState(Archive& archive) {
    archive(inputs_, members_, front_, picked_, trace_);
}

Learner autoLearner() {
    return learnerOf<SearchedModel, AutoOptions>(
        {.id = "auto",
         .task = Task::Regression,
         .label = tr("Auto"),
         .help = tr("Searches types of model and their settings by island evolution, on growing samples."),
         .isRandom = true,
         .usesValidation = true,
         .keysAfterFit = {"pick"},
         .cost = {.microseconds = 15, .effort = inProportionTo("generations"), .mostRows = 8000}});
}

} // namespace wayfold
