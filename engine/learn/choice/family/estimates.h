#pragma once

#include "engine/learn/choice/family/climb.h"
#include "engine/learn/choice/few_groups.h"
#include "engine/learn/learner.h"

namespace wayfold {

/// The errors of a maximum, and what a reader should know of it.
struct Estimates {
    /// `likelihood` is that within `penalised`. `fewGroups` are those of the `clusters` for a jackknife, or empty.
    Estimates(const Maximum& best, const std::vector<ModelParameter>& parameters, const PenalisedLikelihood& penalised,
              const ChoiceLikelihood& likelihood, const Matrix& penalty, int clusters,
              const std::vector<GroupScore>& fewGroups);

    /// Appends figures that follow from the last `own` parameters.
    void addDerived(const DerivedFigures& figures, Index own);

    Vector point;
    Rows free;
    /// Over all parameters, and 0 for those that are not free. All missing when there are no errors.
    Matrix classical;
    Matrix robust;
    /// Its likelihood has the value at the estimate, and the number of parameters that are in effect free.
    FitSummary summary;

private:
    /// False, with a warning that names the parameters, where the likelihood is flat.
    bool checkCurvature(const Matrix& information, const std::vector<ModelParameter>& parameters, Index terms);
    void list(const ModelParameter& parameter, int position);

    Rows undetermined_;
};

/// Empty where the groups are enough, or the kernel ties a person's choices together.
std::vector<GroupScore> scoresOfFewGroups(const UtilityDesign& design, const Panels& panels, const Vector& weights,
                                          const Kernel& kernel, const Vector& point, const FitContext& context);

/// Values × parameters of a function's slopes, by central differences.
Matrix jacobianOf(const std::function<Vector(const Vector&)>& function, const Vector& point);

} // namespace wayfold
