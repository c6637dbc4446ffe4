#pragma once

#include "engine/core/progress.h"
#include "engine/learn/choice/family/kernel.h"
#include "engine/learn/choice/family/panels.h"
#include "engine/learn/choice/family/utility_design.h"

namespace wayfold {

/// The log-likelihood of a design under a kernel. A point has the design's parameters, and then the kernel's own. Sums
/// run over fixed parts of the data, so that they do not depend on the threads.
class ChoiceLikelihood {
public:
    /// The design's cases, and their `weights`, are in the order of `panels`. All must outlive this.
    ChoiceLikelihood(const UtilityDesign& design, const Panels& panels, const Vector& weights, const Kernel& kernel,
                     int threads, Progress progress);

    bool isPanel() const { return kernel_.isPanel(); }
    double evaluate(const Vector& point, Vector& gradient) const;
    /// Σ score × scoreᵀ, over the clusters or else over the units.
    Matrix scoreProducts(const Vector& point, bool byCluster) const;
    /// Minus the Hessian, from the slopes of each case's kernel by its utilities. It is exact among the coefficients of
    /// terms, and 0 for the kernel's own parameters. Not for panels.
    Matrix informationOfTerms(const Vector& point) const;
    /// Minus the Hessian over all parameters. Empty where the kernel has no formula for it, or differences are quicker.
    Matrix exactInformation(const Vector& point) const;

private:
    class Pass;

    /// Calls `work` for each part, on several threads.
    void forEachPart(const Vector& point, const std::function<void(int, Pass&)>& work) const;
    /// The same, to sum matrices over the basis into one over the parameters.
    Matrix sumOverParts(const Vector& point, const std::function<void(Pass&, Matrix&)>& add) const;
    Index basisSize(const Vector& point) const {
        return design_.toBasis.rows() + point.size() - design_.toBasis.cols();
    }

    const UtilityDesign& design_;
    const Panels& panels_;
    const Vector& weights_;
    const Kernel& kernel_;
    int threads_;
    Progress progress_;
    /// The first case of each unit, and the first unit of each part; each with one more at the end.
    std::vector<int> unitStarts_;
    std::vector<int> partStarts_;
};

} // namespace wayfold
