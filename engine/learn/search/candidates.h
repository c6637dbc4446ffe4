#pragma once

#include "engine/learn/model.h"
#include "engine/learn/search/island_options.h"
#include "engine/learn/search/search_space.h"
#include "engine/learn/search/search_trace.h"

#include <map>
#include <memory>

namespace wayfold {

/// One learner with one choice of settings.
struct Genome {
    /// Among the search's learners.
    int type = 0;
    SearchSpace::Genes genes;
};

struct FittedGenome : Genome {
    Settings settings;
    /// Null after a failure.
    std::shared_ptr<const Model> model;
    /// For the validation rows.
    Vector predictions;
};

/// A model, or the plain average of several.
struct Candidate {
    using Member = std::shared_ptr<const FittedGenome>;

    std::vector<Member> members;
    /// That of its only member, or the number of learners for an ensemble.
    int type = 0;
    Numbers losses;
};

/// From best to worst.
std::vector<Candidate> ranked(const std::vector<Candidate>& candidates);

/// Fits genomes on a sample of the training rows, judges candidates on the validation rows, and keeps the best.
class Judge {
public:
    /// All three must outlive the judge.
    Judge(const TrainingSet& set, const IslandOptions& options, const FitContext& context);

    int learnerCount() const { return static_cast<int>(learners_.size()); }
    const Learner& learner(int type) const { return *learners_[type]; }
    const SearchSpace& space(int type) const { return spaces_[type]; }

    void useSample(const Rows& rows);
    /// In parallel. Settings that were already fitted on this sample are not fitted again.
    std::vector<Candidate::Member> fit(const std::vector<Genome>& genomes);
    Candidate judge(std::vector<Candidate::Member> members);
    /// ‖a − b‖ relative to how far they depart from the baseline.
    double difference(const FittedGenome& a, const FittedGenome& b) const;

    /// Records a generation, and shows the trace.
    void record(const std::vector<Candidate>& population);
    /// In the order of the trace's front. Throws InputError when every fit failed.
    const std::vector<Candidate>& front() const;
    const SearchTrace& trace() const { return trace_; }

private:
    void admit(const Candidate& candidate, const SearchTrace::Tried& tried);

    const TrainingSet& set_;
    const IslandOptions& options_;
    const FitContext& context_;
    std::vector<const Learner*> learners_;
    std::vector<SearchSpace> spaces_;
    Rows validationRows_;
    Dataset validation_;
    TrainingSet sample_;
    std::map<std::string, Candidate::Member> fitted_;
    std::vector<Candidate> front_;
    std::string lastFailure_;
    SearchTrace trace_;
};

} // namespace wayfold
