#pragma once

#include "engine/core/archive.h"
#include "engine/core/value.h"
#include "engine/learn/choice/family/kernel.h"
#include "engine/learn/choice/family/model_parameter.h"

namespace wayfold {

/// Alternatives in nests, which may lie within nests or share alternatives. A nest is worth λ ln Σ (α exp W)^(1/λ) over
/// the worths W of its members, and the root has λ = 1. Without nests it is the multinomial logit.
///
/// Its own parameters are each nest's λ, and then the shares of the alternatives that are in several nests: that in the
/// first, that of the rest in the second, and so on.
class NestNetwork : public Kernel {
public:
    NestNetwork() = default;
    /// Throws InputError for nests that make no model.
    NestNetwork(const Value& nests, const Strings& alternatives, bool allowsCrossing);
    /// From each alternative's nest, or -1 for one that stands alone.
    NestNetwork(const std::vector<int>& nestOf, int nests);
    static NestNetwork withoutNests(std::size_t alternatives) { return {std::vector<int>(alternatives, -1), 0}; }

    /// Each alternative's nest, where the nests have one level and share nothing; else empty.
    std::vector<int> plainNests() const;
    /// With a λ held at 1, and the reason among the `warnings`, where rows with these alternatives cannot determine it.
    std::vector<ModelParameter> parameters(const Strings& nests, const Strings& alternatives, const Matrix& available,
                                           Strings& warnings) const;
    /// Of the nests whose λ exceeds that of the nest around them.
    Strings warningsOnOrder(const Strings& nests, const Vector& own) const;

    /// Rows × alternatives. Also gives each row's log-sum, the worth of the root.
    Matrix probabilities(const Matrix& utilities, const Matrix& available, const Vector& own, Vector& logSums) const;

    bool isPanel() const override { return false; }
    Evaluator evaluatorAt(const Vector& own) const override;

    void serialize(Archive& archive) { archive(alternatives_, nests_, links_); }

private:
    class Solver;

    /// Nodes are the alternatives, then the nests, then the root.
    struct Link {
        int nest = 0;
        int member = 0;
    };

    int root() const { return alternatives_ + nests_; }
    Rows linksTo(int member) const;
    /// The alternatives in and under a node.
    Rows alternativesUnder(int node) const;
    /// Gives the root what no nest holds, and orders the links.
    void complete(const Strings& names);

    int alternatives_ = 0;
    int nests_ = 0;
    /// Those of a nest are together, and come after those of its members.
    std::vector<Link> links_;
};

} // namespace wayfold
