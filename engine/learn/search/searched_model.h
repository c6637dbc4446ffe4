#pragma once

#include "engine/learn/model.h"
#include "engine/learn/search/island_options.h"
#include "engine/learn/search/search_trace.h"

#include <memory>

namespace wayfold {

struct AutoOptions {
    /// Wider than the paper's, since delay and zone studies have many rows.
    IslandOptions search = {.learners = {"ridge", "xgboost", "mlp"},
                            .objectives = {"rmse", "mae"},
                            .sampling = IslandOptions::Sampling::Random,
                            .firstSamples = 2000,
                            .samplesPerRound = 6000,
                            .maxSamples = 8000,
                            .refit = true,
                            .target = IslandOptions::Target::Auto,
                            .generations = 5};
    Strings inputs;
    int pick = 1;

    void describe(Binder& binder);
};

/// The Pareto front of a search, which predicts with one of its models.
class SearchedModel : public Model {
public:
    SearchedModel() = default;
    SearchedModel(const TrainingSet& whole, const AutoOptions& options, const FitContext& context);

    Matrix predict(const Dataset& data, const Progress& progress) const override;
    void adjust(const Settings& settings) override;

    const SearchTrace& trace() const { return trace_; }
    /// Among the trace's front.
    int picked() const { return picked_; }

protected:
    void serializeState(Archive& archive) override;

private:
    struct Member {
        std::string learner;
        std::shared_ptr<const Model> model;

        void serialize(Archive& archive);
    };

    Dataset narrowed(Dataset data) const;

    Rows inputs_;
    std::vector<Member> members_;
    /// For each model of the front, its members.
    std::vector<Rows> front_;
    int picked_ = 0;
    SearchTrace trace_;
};

} // namespace wayfold
