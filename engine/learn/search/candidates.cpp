#include "engine/learn/search/candidates.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/learn/fit_pool.h"
#include "engine/learn/registry.h"
#include "engine/learn/regress/errors.h"
#include "engine/learn/regress/regressor.h"
#include "engine/learn/search/pareto.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace wayfold {
namespace {

Rows orderOf(const std::vector<Candidate>& candidates) {
    return paretoOrder(transformed(candidates, &Candidate::losses));
}

std::string spelled(const Learner& learner, const Settings& settings) {
    Strings parts;
    for (const std::string& key : settings.keys())
        if (key != "target")
            parts.push_back(key + " = " + settings[key].text());
    return parts.empty() ? learner.id : learner.id + " (" + joined(parts, "; ") + ")";
}

} // namespace

std::vector<Candidate> ranked(const std::vector<Candidate>& candidates) {
    return pick(candidates, orderOf(candidates));
}

Judge::Judge(const TrainingSet& set, const IslandOptions& options, const FitContext& context)
    : set_(set), options_(options), context_(context), trace_{context.name, options.objectives, options.learners} {
    constexpr Index mostValidationRows = 5000;
    if (set.validationRows() < 2)
        throw InputError(tr("A search needs at least 2 validation rows."));
    for (const std::string& id : options.learners)
        spaces_.emplace_back(learners_.emplace_back(&findLearner(Task::Regression, id))->parameters);
    trace_.types.emplace_back("ensemble");
    for (const int row : subsample(set.validationRows(), mostValidationRows, deriveSeed(context.seed, "validation")))
        validationRows_.push_back(static_cast<int>(set.fitRows) + row);
    validation_ = set.data.select(validationRows_);
}

void Judge::useSample(const Rows& rows) {
    sample_ = TrainingSet::of(set_.data, rows, validationRows_);
    fitted_.clear();
}

std::vector<Candidate::Member> Judge::fit(const std::vector<Genome>& genomes) {
    std::vector<Candidate::Member> members;
    std::vector<std::shared_ptr<FittedGenome>> fresh;
    for (const Genome& genome : genomes) {
        Settings settings = spaces_[genome.type].settingsOf(genome.genes);
        settings.set("target", settingsOf(options_)["target"]);
        Candidate::Member& known = fitted_[spelled(learner(genome.type), settings)];
        if (!known)
            known = fresh.emplace_back(std::make_shared<FittedGenome>(FittedGenome{genome, settings}));
        members.push_back(known);
    }
    Strings failures(fresh.size());
    poolByNow(context_).run(static_cast<int>(fresh.size()), [&](int i) {
        FittedGenome& member = *fresh[i];
        try {
            member.model =
                learner(member.type)
                    .fit(sample_, member.settings,
                         {deriveSeed(context_.seed, "fit", trace_.fits + i), 1, context_.progress.part(0, 0)});
            member.predictions = validation_.bounded(member.model->predict(validation_, context_.progress));
        } catch (const std::exception& error) {
            failures[i] = error.what();
            member.predictions = Vector::Constant(validation_.rows(), missing);
        }
    });
    trace_.fits += static_cast<int>(fresh.size());
    for (const std::string& failure : failures)
        lastFailure_ = failure.empty() ? lastFailure_ : failure;
    return members;
}

Candidate Judge::judge(std::vector<Candidate::Member> members) {
    Vector sum = Vector::Zero(validation_.rows());
    Strings descriptions;
    for (const Candidate::Member& member : members) {
        sum += member->predictions;
        descriptions.push_back(spelled(learner(member->type), member->settings));
    }
    const auto errors = regressionErrors(validation_.target, sum / static_cast<double>(members.size()));
    Candidate candidate{.type = members.size() == 1 ? members.front()->type : learnerCount()};
    candidate.members = std::move(members);
    bool usable = sum.allFinite();
    for (const std::string& objective : options_.objectives)
        usable = std::isfinite(candidate.losses.emplace_back(
                     std::find_if(errors.begin(), errors.end(), [&](auto& error) { return error.first == objective; })
                         ->second)) &&
                 usable;
    if (usable)
        admit(candidate,
              {candidate.type, static_cast<int>(sample_.fitRows), candidate.losses, joined(descriptions, " + ")});
    else
        candidate.losses.assign(candidate.losses.size(), infinity);
    return candidate;
}

void Judge::admit(const Candidate& candidate, const SearchTrace::Tried& tried) {
    if (std::any_of(trace_.tried.begin(), trace_.tried.end(),
                    [&](const SearchTrace::Tried& old) { return old.losses == tried.losses; }))
        return;
    trace_.tried.push_back({tried.type, tried.samples, tried.losses});
    if (std::any_of(front_.begin(), front_.end(),
                    [&](const Candidate& old) { return dominates(old.losses, tried.losses); }))
        return;
    front_.push_back(candidate);
    trace_.front.push_back(tried);
    Rows order = orderOf(front_);
    std::erase_if(order, [&](int i) { return dominates(tried.losses, front_[i].losses); });
    front_ = pick(front_, order);
    trace_.front = pick(trace_.front, order);
}

double Judge::difference(const FittedGenome& a, const FittedGenome& b) const {
    const Vector baseline = validation_.baseline < 0 ? Vector::Constant(validation_.rows(), a.predictions.mean())
                                                     : Vector(validation_.features.col(validation_.baseline));
    return (a.predictions - b.predictions).norm() /
           std::max((a.predictions - baseline).norm(), (b.predictions - baseline).norm());
}

void Judge::record(const std::vector<Candidate>& population) {
    SearchTrace::Generation& generation = trace_.generations.emplace_back(
        static_cast<int>(sample_.fitRows), std::vector<int>(trace_.types.size()), ranked(population).front().losses);
    for (const Candidate& candidate : population)
        ++generation.counts[candidate.type];
    context_.progress.show(trace_);
}

const std::vector<Candidate>& Judge::front() const {
    if (front_.empty())
        throw InputError(tr("No model of the search could be fitted and scored. %1").arg(lastFailure_));
    return front_;
}

} // namespace wayfold
