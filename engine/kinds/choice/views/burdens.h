#pragma once

#include "engine/kinds/choice/views.h"
#include "engine/learn/choice/logit_model.h"

namespace wayfold {

/// By the words of an attribute's name.
bool namesTime(const std::string& attribute);
bool namesCost(const std::string& attribute);

/// A logit's own terms, or else the study's with the estimates of the same names.
LogitUtility utilityOf(const Contender& model, const Dataset& data);

} // namespace wayfold
