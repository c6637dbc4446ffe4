#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace wayfold {

/// Reads a finite number with `decimalMark` ('.' or ','), whatever the system locale. The other mark, a space or an
/// apostrophe may group thousands, but only in true groups of three: "0,435" is never 435.
std::optional<double> parseNumber(std::string_view text, char decimalMark = '.');
/// Also takes true, false, yes and no.
std::optional<double> parseNumberOrFlag(std::string_view text);
/// Empty, NA, N/A, NULL, NaN or #N/A, in any letter case.
bool isMissingMark(std::string_view text);
/// Stands for a number that is not given, as in official statistics and spreadsheets: [low], [c], .., :, -, #DIV/0!.
bool isShorthand(std::string_view text);

/// "$10.10", "€ 3,50", "12%" and "(15)" taken apart.
struct Amount {
    /// With a minus sign in place of brackets.
    std::string number;
    /// A currency or "%"; empty for none.
    std::string_view unit;
};
/// Nothing unless what is left is a number under one of the decimal marks.
std::optional<Amount> parseAmount(std::string_view text);

/// Would lose something as a number: leading zeros, "1E5", or 15 digits and more.
bool looksLikeId(std::string_view text);
/// Equal for labels that mean the same: "Car" and "car"; "7", "7.0" and "007".
std::string labelKey(std::string_view text);

} // namespace wayfold
