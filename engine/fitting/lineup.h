#pragma once

#include "engine/combine/ensemble_method.h"
#include "engine/study/description.h"
#include "engine/study/search.h"

namespace wayfold {

struct ModelEntry {
    std::string name;
    const Learner* learner = nullptr;
    /// The learner's own parameters, with defaults.
    Settings settings;
    int repeats = 1;
    Search search;
    /// This model wants validation rows, though its learner does not always.
    bool wantsValidation = false;
    /// As FittedEntry::givenLabel.
    std::string givenLabel;

    std::string shownName() const;
    bool usesValidation() const { return wantsValidation || learner->usesValidation; }
};

struct EnsembleEntry {
    std::string name;
    const EnsembleMethod* method = nullptr;
    Settings settings;
    /// Positions among the models.
    Rows members;
    Search search;
    std::string givenLabel;

    std::string shownName() const;
    /// It learns from its members' predictions out of this many folds; 0 for in sample.
    int teachingFolds() const;
};

/// The models and ensembles of a study, the baseline among them.
struct Lineup {
    std::vector<ModelEntry> models;
    std::vector<EnsembleEntry> ensembles;

    /// Throws InputError for repeated names, unknown members, or an ensemble without members.
    static Lineup of(const KindDescription& kind, const Study& study);
    /// The same with the kind looked up, for outside programs.
    static Lineup of(const Study& study);
    bool usesValidation() const;
    /// How many entries want a search.
    int searches() const;
};

} // namespace wayfold
