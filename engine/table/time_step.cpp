#include "engine/table/time_step.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/table/number_parsing.h"

namespace wayfold {

double secondsOfStep(const std::string& step, const std::string& field) {
    const Strings words = wordsOf(step);
    const std::optional<double> count =
        words.size() == 2 && isDigit(step.front()) ? parseNumber(words[0]) : std::nullopt;
    double unit = 0;
    for (const auto& [names, seconds] : {std::pair<Strings, double>{{"s"}, 1},
                                         {{"min", "m", "minutes"}, secondsPerMinute},
                                         {{"h", "hour", "hours"}, secondsPerHour},
                                         {{"d", "day", "days"}, secondsPerDay},
                                         {{"w", "week", "weeks"}, 7 * secondsPerDay}})
        if (count && findName(names, words[1]) >= 0)
            unit = seconds;
    if (!count || *count * unit <= 0)
        throw InputError(tr("“%1” is not a step such as 15min, 1h or 1d.").arg(step), field);
    return *count * unit;
}

} // namespace wayfold
