#pragma once

#include "engine/core/matrix.h"
#include "engine/core/text.h"

#include <functional>

namespace wayfold {

/// A parameter of a logit model, in the units of the data.
struct ModelParameter {
    std::string name;
    double start = 0;
    double lower = -infinity;
    double upper = infinity;
    /// What the t-ratio is measured from.
    double nullValue = 0;
    /// As Estimate::caution.
    std::string caution;
    /// Warnings for an estimate that ends on a bound; empty for none.
    std::string onLower;
    std::string onUpper;
    /// What it stands for, where another model could mean something else by its name.
    std::string meaning;
    /// The piece of a curve is neither listed nor fixed by name.
    bool isListed = true;

    bool isHeld() const { return lower == upper; }
    void hold(double value, std::string reason) {
        start = lower = upper = value;
        caution = std::move(reason);
    }
};

/// Figures that follow from a kernel's own parameters, such as correlations. They get errors by the delta method.
struct DerivedFigures {
    Strings names;
    std::function<Vector(const Vector& own)> of;
};

} // namespace wayfold
