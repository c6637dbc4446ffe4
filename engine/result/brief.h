#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// The run's own. One that has no answer, such as a run of an earlier release, answers with its verdict.
Brief briefOf(const Result& result);

/// Also puts it under the tables and figures with these ids, since their numbers rest on it.
void addAssumption(Result& result, const Sentence& assumption, const Strings& ids = {});

/// To three digits, as one would say it: "4.96 million", "38,400", "7.25".
std::string formatRounded(double value);
/// Without the sign for percent: "18", "4.1".
std::string formatPercent(double percent);
/// "4.96 million (90% range: 4.80 million to 5.13 million)", or the value alone where it has no range.
std::string formatWithRange(double value, double low, double high, double level, const std::string& unit = {});
/// "4.1% more than a year before", where `when` is "a year before". Empty where `other` is not above zero.
std::string comparedWith(double value, double other, const std::string& when);
/// "a, b and c".
std::string listed(Strings parts);

} // namespace wayfold
