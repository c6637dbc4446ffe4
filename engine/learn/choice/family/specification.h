#pragma once

#include "engine/core/parameters.h"
#include "engine/learn/dataset.h"

namespace wayfold {

/// What every logit model may set for itself.
struct LogitOptions {
    Strings without;
    /// Attribute or trait to its form.
    Value forms;
    /// Parameter to its value.
    Value fixed;
    std::string scaleBy;

    void describe(Binder& binder);
};

/// The study's terms without those that the model leaves out, and in the model's forms. Throws InputError.
std::vector<UtilityTerm> specifiedTerms(const Dataset& data, const LogitOptions& options);

/// The utilities are linear in coefficients that are all estimated.
bool isPlainLogit(const std::vector<UtilityTerm>& terms, const LogitOptions& options);

/// The covariates that hold the column: itself, or one for each of its levels. Throws InputError for none.
Rows covariatesOf(const ChoiceSets& choice, const std::string& column, bool asLevels);

} // namespace wayfold
