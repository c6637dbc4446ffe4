#include "engine/table/number_parsing.h"

#include "engine/core/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace wayfold {
namespace {

constexpr std::size_t longestExactId = 14;

std::size_t leadingDigits(std::string_view text) {
    return std::find_if_not(text.begin(), text.end(), isDigit) - text.begin();
}

bool equalsLowerCase(std::string_view text, std::string_view lower) {
    return std::equal(text.begin(), text.end(), lower.begin(), lower.end(),
                      [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a + ('a' - 'A') : a) == b; });
}

std::optional<double> parsePlain(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = error == std::errc() && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

bool skip(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix))
        return false;
    text.remove_prefix(prefix.size());
    return true;
}

bool skipGroupMark(std::string_view& text, char decimalMark) {
    const std::array<std::string_view, 6> marks = {decimalMark == '.' ? "," : ".", " ", "'", "’", "\u00A0", "\u202F"};
    return std::any_of(marks.begin(), marks.end(), [&](std::string_view mark) { return skip(text, mark); });
}

} // namespace

std::optional<double> parseNumber(std::string_view text, char decimalMark) {
    if (decimalMark == '.')
        if (const std::optional<double> plain = parsePlain(text))
            return plain;
    std::string plain;
    if (skip(text, "-") || skip(text, "−"))
        plain = "-";
    else
        skip(text, "+");
    const std::size_t head = leadingDigits(text);
    const bool mayGroup = head >= 1 && head <= 3 && text.front() != '0';
    plain += text.substr(0, head);
    text.remove_prefix(head);
    while (mayGroup && skipGroupMark(text, decimalMark)) {
        if (leadingDigits(text) != 3)
            return std::nullopt;
        plain += text.substr(0, 3);
        text.remove_prefix(3);
    }
    if (skip(text, {&decimalMark, 1}))
        plain += '.';
    else if (head == 0)
        return std::nullopt;
    if (text.find('.') != std::string_view::npos)
        return std::nullopt;
    return parsePlain(plain.append(text));
}

std::optional<double> parseNumberOrFlag(std::string_view text) {
    if (equalsLowerCase(text, "true") || equalsLowerCase(text, "yes"))
        return 1;
    if (equalsLowerCase(text, "false") || equalsLowerCase(text, "no"))
        return 0;
    return parseNumber(text);
}

bool isMissingMark(std::string_view text) {
    if (text.empty())
        return true;
    if (text.size() > 4 || isDigit(text.front()))
        return false;
    constexpr std::array<std::string_view, 5> marks = {"na", "n/a", "null", "nan", "#n/a"};
    return std::any_of(marks.begin(), marks.end(), [&](std::string_view mark) { return equalsLowerCase(text, mark); });
}

bool isShorthand(std::string_view text) {
    if (text.size() >= 3 && text.size() <= 8 && text.front() == '[' && text.back() == ']')
        return true;
    if (text.size() >= 5 && text.front() == '#' && (text.back() == '!' || text.back() == '?'))
        return true;
    return text == "–" || text == "…" || (text.size() <= 3 && text.find_first_not_of(".:-*") == std::string_view::npos);
}

std::optional<Amount> parseAmount(std::string_view text) {
    constexpr std::array<std::string_view, 21> units = {"%",   "US$", "$",   "€",   "£",   "¥",   "₹",
                                                        "EUR", "USD", "GBP", "CHF", "NOK", "SEK", "DKK",
                                                        "PLN", "kr.", "kr",  "Fr.", "zł",  "Kč",  "Ft"};
    Amount amount;
    const auto takeSign = [&] {
        text = trimmed(text);
        if (text.size() > 2 && text.front() == '(' && text.back() == ')')
            text = trimmed(text.substr(1, text.size() - 2));
        else if (!skip(text, "-") && !skip(text, "−"))
            return;
        amount.number += '-';
    };
    takeSign();
    for (const std::string_view unit : units) {
        if (text.ends_with(unit))
            text.remove_suffix(unit.size());
        else if (!skip(text, unit))
            continue;
        amount.unit = unit;
        break;
    }
    takeSign();
    if (text.ends_with(",-") || text.ends_with(".-")) // Whole kroner or francs.
        text.remove_suffix(2);
    amount.number += text;
    return parseNumber(amount.number, '.') || parseNumber(amount.number, ',') ? std::optional(amount) : std::nullopt;
}

bool looksLikeId(std::string_view text) {
    const std::size_t digits = leadingDigits(text);
    if (digits == text.size())
        return digits > longestExactId || (digits > 1 && text.front() == '0');
    const std::string_view exponent = text.substr(digits + 1);
    return digits > 0 && text[digits] == 'E' && !exponent.empty() && leadingDigits(exponent) == exponent.size();
}

std::string labelKey(std::string_view text) {
    text = trimmed(text);
    const bool exact = leadingDigits(text) <= longestExactId && text.find_first_of("eE") == std::string_view::npos;
    const std::optional<double> number = exact ? parsePlain(text) : std::nullopt;
    return number ? exactNumber(*number) : folded(text);
}

} // namespace wayfold
