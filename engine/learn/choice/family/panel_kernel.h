#pragma once

#include "engine/learn/choice/family/kernel.h"

namespace wayfold {

/// The tastes that one person may have: draws, or classes.
struct TastePoints {
    /// Points × varying terms.
    Matrix tastes;
    /// They sum to 1.
    Vector weights;
    /// What the next person's tastes are made from, with as many rows or more. The kernel fetches it from memory while
    /// it works. May be null.
    const Matrix* upcoming = nullptr;
    /// What the kernel gives back: the slope of the log-likelihood by each taste, and each point's posterior weight.
    Matrix byTaste;
    Vector posterior;
    /// Where it is asked to: points × rivals, the probability of each option that was not chosen.
    bool wantsChances = false;
    Matrix chances;
};

/// A person's likelihood is Σ weight × Π P(chosen) over the points, with a multinomial logit at each.
class PanelKernel : public Kernel {
public:
    /// The kernel works on this many points at once, so their number must be a multiple of it.
    static constexpr int pointsAtOnce = 8;
    static constexpr int mostVaryingTerms = 256;

    static int padded(int points) { return (points + pointsAtOnce - 1) / pointsAtOnce * pointsAtOnce; }

    bool isPanel() const override { return true; }
    Evaluator evaluatorAt(const Vector& own) const override;

protected:
    /// Returns a person's log-likelihood, and sets the slopes by the utilities and by the tastes.
    using Solver = std::function<double(ChoiceUnit&, TastePoints&)>;
    static Solver newSolver();

    /// Sets the tastes and weights. `points` holds those of an earlier person at the same `own`, or nothing.
    virtual void setPoints(const Vector& own, const ChoiceUnit& person, TastePoints& points) const = 0;
    /// Sets `person.byOwn`. It may overwrite what the kernel gave back.
    virtual void setOwnSlopes(const Vector& own, TastePoints& points, ChoiceUnit& person) const = 0;
};

} // namespace wayfold
