#pragma once

#include "engine/core/archive.h"
#include "engine/core/numbers.h"
#include "engine/core/text.h"

namespace wayfold {

/// What a search has tried so far. It is shown while the search runs, and kept with its model.
struct SearchTrace {
    struct Tried {
        /// Among `types`.
        int type = 0;
        int samples = 0;
        /// On the validation rows, one for each objective.
        Numbers losses;
        std::string description;

        void serialize(Archive& archive) { archive(type, samples, losses, description); }
    };

    struct Generation {
        int samples = 0;
        /// The population by type, and the losses of its best model.
        std::vector<int> counts;
        Numbers best;

        void serialize(Archive& archive) { archive(samples, counts, best); }
    };

    /// The model's, while the search runs.
    std::string name;
    Strings objectives;
    /// The learners' ids, and last "ensemble".
    Strings types;
    std::vector<Tried> tried;
    /// The best of all rounds, with the automatic pick first.
    std::vector<Tried> front;
    std::vector<Generation> generations;
    int fits = 0;
    bool finished = false;

    void serialize(Archive& archive) { archive(objectives, types, tried, front, generations, fits, finished); }
};

} // namespace wayfold
