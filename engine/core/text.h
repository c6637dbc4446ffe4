#pragma once

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace wayfold {

using Strings = std::vector<std::string>;

/// For people: follows the locale. A negative `decimals` means six significant digits.
std::string formatNumber(double value, int decimals = -1);
/// Three significant digits, and all digits before the decimal mark.
std::string formatShort(double value);
std::string formatCount(long long count);
/// For files: the shortest spelling that reads back exactly, whatever the locale.
std::string exactNumber(double value);

/// A translated sentence with placeholders %1 to %9.
class Phrase : public std::string {
public:
    explicit Phrase(std::string text) : std::string(std::move(text)) {}

    /// Fills all placeholders in one pass, so a "%2" inside an argument stays text.
    template <class... Arguments>
    std::string arg(const Arguments&... arguments) const {
        return fill({spell(arguments)...});
    }

private:
    static std::string spell(std::string_view text) { return std::string(text); }
    static std::string spell(double value) { return formatNumber(value); }
    static std::string spell(std::integral auto count) { return formatCount(static_cast<long long>(count)); }
    std::string fill(std::initializer_list<std::string> arguments) const;
};

/// Translates a literal, which `xgettext` finds by this name.
Phrase tr(const char* source);

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

std::string_view trimmed(std::string_view text);
/// Trimmed and case-folded, for comparing headers and labels.
std::string folded(std::string_view text);
std::string joined(const Strings& parts, std::string_view separator = ", ");
/// At most `most` quoted names, and how many more there are.
std::string quotedList(const Strings& names, std::size_t most = 8);
/// Lower-case runs of letters and of digits: "TRAIN_TT2" gives train, tt, 2.
Strings wordsOf(std::string_view text);
/// The candidate with the least edit distance; empty when there is none.
std::string nearest(std::string_view text, const Strings& candidates);
/// Position of an exact match, else of the only match in another letter case, else -1.
int findName(const Strings& names, std::string_view name);
/// `wanted`, or "wanted 2", "wanted 3"… when it is taken.
std::string unusedName(const std::string& wanted, const Strings& taken);

} // namespace wayfold
