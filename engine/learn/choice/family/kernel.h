#pragma once

#include "engine/core/matrix.h"

#include <functional>
#include <span>

namespace wayfold {

/// The choices that share one term of the likelihood: a single case, or all those of a person.
struct ChoiceUnit {
    /// Counts the units, and the row of its first case.
    int number = 0;
    int firstRow = 0;
    double weight = 1;
    /// As in UtilityDesign, and with one more start than it has cases. All else is by its own options, from 0.
    std::span<const int> starts;
    std::span<const int> chosen;
    std::span<const int> alternatives;
    Numbers utilities;
    /// Option by option, the values of the terms whose coefficients the kernel has.
    Numbers varying;

    /// The slopes of the log-likelihood, without the weight. `byVarying` is empty where it is not needed.
    Numbers byUtility;
    Numbers byVarying;
    Vector byOwn;
};

/// How a model turns utilities into the likelihood of the choices made.
class Kernel {
public:
    /// Returns a unit's log-likelihood, and adds to its slopes, which start at 0. It serves one thread.
    using Evaluator = std::function<double(ChoiceUnit&)>;

    virtual ~Kernel() = default;
    /// Its units are persons.
    virtual bool isPanel() const = 0;
    /// At these values of the kernel's own parameters.
    virtual Evaluator evaluatorAt(const Vector& own) const = 0;

    /// Does what an Evaluator does, and returns minus the Hessian of the unit's log-likelihood. Its parameters are the
    /// coefficients of `terms`, which is terms × options, and then the kernel's own.
    using Informer = std::function<Matrix(ChoiceUnit&, const Matrix& terms)>;
    /// Empty where the kernel has no formula for it.
    virtual Informer informerAt(const Vector& /*own*/) const { return {}; }
};

} // namespace wayfold
