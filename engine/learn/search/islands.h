#pragma once

#include "engine/learn/search/candidates.h"

#include <optional>

namespace wayfold {

/// One population for each learner, which evolve apart and exchange their best (Gorissen and others, 2009).
class Islands {
public:
    /// Starts with random settings. All three must outlive this.
    Islands(Judge& judge, const IslandOptions& options, Random& random);

    /// After the judge's sample has changed.
    void refit();
    /// One generation, with migration when it is due.
    void evolve();
    std::vector<Candidate> population() const;

private:
    using Deme = std::vector<Candidate>;

    /// The members that a child inherits, and perhaps one that has yet to be fitted.
    struct Child {
        Deme* deme = nullptr;
        std::vector<Candidate::Member> members;
        std::optional<Genome> fresh;
    };

    /// Stochastic uniform selection, with chances of 1 / √rank.
    Deme parentsFrom(const Deme& deme, int count);
    /// The members of both, as far as they differ and there is room.
    std::vector<Candidate::Member> merged(const Candidate& one, const Candidate& other);
    Child childOf(const Candidate& one, const Candidate& other);
    void breed();
    /// The islands that send their best to island `to`.
    Rows sendersTo(int to) const;
    void migrate();
    void replace(const Candidate& leaving, const Candidate& coming);
    void preventExtinction(const std::vector<Candidate>& before);

    Judge& judge_;
    const IslandOptions& options_;
    Random& random_;
    /// Each from best to worst.
    std::vector<Deme> demes_;
    int generation_ = 0;
};

} // namespace wayfold
