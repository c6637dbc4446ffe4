#include "engine/core/step_length.h"

#include "engine/core/text.h"

#include <charconv>
#include <cmath>

namespace wayfold {
namespace {

struct NamedLength {
    Strings names;
    StepLength length;
};

std::vector<NamedLength> namedLengths() {
    return {{{"s"}, {1}},
            {{"min", "m", "minutes"}, {secondsPerMinute}},
            {{"h", "hour", "hours"}, {secondsPerHour}},
            {{"d", "day", "days"}, {secondsPerDay}},
            {{"w", "week", "weeks"}, {7 * secondsPerDay}},
            {{"mo", "month", "months"}, StepLength::ofMonths(1)},
            {{"q", "quarter", "quarters"}, StepLength::ofMonths(3)},
            {{"y", "year", "years"}, StepLength::ofMonths(12)}};
}

std::string counted(double count, const std::string& one, const Phrase& several) {
    return count == 1 ? one : several.arg(count);
}

} // namespace

std::optional<StepLength> StepLength::parse(std::string_view text) {
    constexpr double mostMonths = 12'000;
    const Strings words = wordsOf(text);
    if (words.size() != 2 || !isDigit(text.front()))
        return std::nullopt;
    double count = 0;
    std::from_chars(words[0].data(), words[0].data() + words[0].size(), count);
    for (const auto& [names, unit] : namedLengths()) {
        if (count <= 0 || findName(names, words[1]) < 0 || count * unit.months > mostMonths)
            continue;
        return StepLength{count * unit.seconds, static_cast<int>(count * unit.months)};
    }
    return std::nullopt;
}

std::string StepLength::label() const {
    if (months > 0 && months % 12 == 0)
        return counted(months / 12.0, tr("1 year"), tr("%1 years"));
    if (months > 0)
        return counted(months, tr("1 month"), tr("%1 months"));
    const auto fills = [this](double unit) { return std::fmod(seconds, unit) == 0; };
    if (fills(7 * secondsPerDay))
        return counted(seconds / (7 * secondsPerDay), tr("1 week"), tr("%1 weeks"));
    if (fills(secondsPerDay))
        return counted(seconds / secondsPerDay, tr("1 day"), tr("%1 days"));
    if (fills(secondsPerHour))
        return counted(seconds / secondsPerHour, tr("1 hour"), tr("%1 hours"));
    if (fills(secondsPerMinute))
        return counted(seconds / secondsPerMinute, tr("1 minute"), tr("%1 minutes"));
    return counted(seconds, tr("1 second"), tr("%1 seconds"));
}

} // namespace wayfold
