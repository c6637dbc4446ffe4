#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

struct UtilityTerm;

enum class TermForm : std::uint8_t { Linear, Log, LinearAndLog, BoxCox, Curve };

/// In the order of TermForm.
std::vector<Choice> formChoices();

/// Starts the name of a logarithmic term.
inline constexpr std::string_view logPrefix = "log ";

/// The terms that stand for these straight ones in that form.
std::vector<UtilityTerm> inForm(const std::vector<UtilityTerm>& straight, TermForm form);

enum class Distribution : std::uint8_t { Normal, Lognormal, NegativeLognormal, Triangular, Uniform };

/// In the order of Distribution.
std::vector<Choice> distributionChoices();

} // namespace wayfold
