#pragma once

#include "engine/learn/choice/logit_design.h"
#include "engine/learn/learner.h"

#include <functional>

namespace wayfold {

enum class Stepwise : std::uint8_t { None, Forward, Backward, Floating };

Parameter& describeStepwise(Binder& binder, Stepwise& method);

/// The terms that each of `names` stands for: itself, or the dummies that continue it with "=". Throws InputError.
Rows termsNamed(const Strings& names, const Strings& terms);

/// How a logit's terms were chosen.
struct TermSelection {
    struct Step {
        /// Empty at the start.
        std::string term;
        bool added = false;
        int size = 0;
        double loss = 0;
        /// The term that a collinear one took the place of.
        std::string replaced;

        void serialize(Archive& archive) { archive(term, added, size, loss, replaced); }
    };

    struct Skipped {
        std::string term;
        std::string reason;

        void serialize(Archive& archive) { archive(term, reason); }
    };

    /// Lower is better. It receives a coefficient for every term, and is called from several threads.
    using Loss = std::function<double(const Vector& coefficients)>;

    TermSelection() = default;
    /// Each step fits every candidate on `training`, in parallel and from the present estimates, and takes the one with
    /// the least loss. It stops when no step lowers the loss. The `forced` terms always stay.
    TermSelection(LogitDesign training, const Rows& forced, Stepwise method, const Loss& loss,
                  const FitContext& context);

    /// In rising order.
    Rows terms;
    std::vector<Step> path;
    std::vector<Skipped> skipped;
    /// What the loss measures.
    std::string metric;

    void serialize(Archive& archive) { archive(terms, path, skipped, metric); }
};

/// A model whose terms may have been selected.
class Selecting {
public:
    virtual ~Selecting() = default;
    /// Its path is empty when nothing was selected.
    virtual const TermSelection& selection() const = 0;
};

} // namespace wayfold
