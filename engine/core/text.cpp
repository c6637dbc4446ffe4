#include "engine/core/text.h"

#include <QCoreApplication>
#include <QLocale>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace wayfold {
namespace {

QLocale displayLocale() {
    const QLocale locale;
    return locale.language() == QLocale::C ? QLocale(QLocale::English) : locale;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string formatNumber(double value, int decimals) {
    if (std::isnan(value))
        return "–";
    const QLocale locale = displayLocale();
    if (decimals >= 0)
        return locale.toString(std::abs(value) < 0.5 * std::pow(10.0, -decimals) ? 0.0 : value, 'f', decimals)
            .toStdString();
    const bool large = std::abs(value) >= 1e5 && std::abs(value) < 1e15;
    return (large ? locale.toString(value, 'f', 0) : locale.toString(value, 'g', 6)).toStdString();
}

std::string formatShort(double value) {
    const double size = std::abs(value);
    return formatNumber(value, !(size < 100) || value == std::trunc(value)
                                   ? 0
                                   : std::min(6, 2 - static_cast<int>(std::floor(std::log10(size)))));
}

std::string formatCount(long long count) {
    return displayLocale().toString(count).toStdString();
}

std::string exactNumber(double value) {
    std::array<char, 32> buffer{};
    char* const first = buffer.data();
    const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
    return {first, whole ? std::to_chars(first, first + buffer.size(), static_cast<long long>(value)).ptr
                         : std::to_chars(first, first + buffer.size(), value).ptr};
}

std::string Phrase::fill(std::initializer_list<std::string> arguments) const {
    std::string text;
    for (std::size_t i = 0; i < size(); ++i) {
        const auto slot = static_cast<std::size_t>((*this)[i + 1] - '1');
        if ((*this)[i] == '%' && slot < arguments.size()) {
            text += arguments.begin()[slot];
            ++i;
        } else {
            text += (*this)[i];
        }
    }
    return text;
}

Phrase tr(const char* source) {
    return Phrase(QCoreApplication::translate("", source).toStdString());
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(blank(text.front()) ? 1 : 2);
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(blank(text.back()) ? 1 : 2);
    return text;
}

std::string folded(std::string_view text) {
    text = trimmed(text);
    return QString::fromUtf8(QByteArrayView(text))
        .normalized(QString::NormalizationForm_KC)
        .toCaseFolded()
        .toStdString();
}

std::string joined(const Strings& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        if (&part != parts.data())
            text += separator;
        text += part;
    }
    return text;
}

std::string quotedList(const Strings& names, std::size_t most) {
    Strings quoted;
    for (std::size_t i = 0; i < std::min(most, names.size()); ++i)
        quoted.push_back("“" + names[i] + "”");
    return names.size() > most ? tr("%1 and %2 more").arg(joined(quoted), names.size() - most) : joined(quoted);
}

Strings wordsOf(std::string_view text) {
    Strings words;
    bool inWord = false;
    for (const char c : folded(text)) {
        const bool letter = (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80;
        const bool belongs = letter || isDigit(c);
        if (belongs && (!inWord || isDigit(c) != isDigit(words.back().back())))
            words.emplace_back();
        if (belongs)
            words.back() += c;
        inWord = belongs;
    }
    return words;
}

std::string nearest(std::string_view text, const Strings& candidates) {
    const std::string wanted = folded(text);
    const auto best = std::min_element(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
        return editDistance(wanted, folded(a)) < editDistance(wanted, folded(b));
    });
    return best == candidates.end() ? std::string() : *best;
}

int findName(const Strings& names, std::string_view name) {
    if (const auto exact = std::find(names.begin(), names.end(), name); exact != names.end())
        return static_cast<int>(exact - names.begin());
    const std::string wanted = folded(name);
    int found = -1;
    for (int i = 0; i < std::ssize(names); ++i) {
        if (folded(names[i]) != wanted)
            continue;
        if (found >= 0)
            return -1;
        found = i;
    }
    return found;
}

std::string unusedName(const std::string& wanted, const Strings& taken) {
    std::string name = wanted;
    for (int copy = 2; std::find(taken.begin(), taken.end(), name) != taken.end(); ++copy)
        name = wanted + " " + std::to_string(copy);
    return name;
}

} // namespace wayfold
