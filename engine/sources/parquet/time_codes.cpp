#include "engine/sources/parquet/time_codes.h"

namespace wayfold::parquet {
namespace {

/// The quotient, and a remainder that is never negative.
std::pair<std::int64_t, std::int64_t> floorDivided(std::int64_t value, std::int64_t divisor) {
    const std::int64_t rest = value % divisor;
    return {value / divisor - (rest < 0 ? 1 : 0), rest < 0 ? rest + divisor : rest};
}

} // namespace

std::string_view spelledMoment(const Field& field, std::int64_t seconds, int nanoseconds, TimeSpeller& speller) {
    return field.offsetAt ? speller.onClock(seconds, nanoseconds, field.offsetAt(static_cast<double>(seconds)))
                          : speller.moment(seconds, nanoseconds, field.isUtc);
}

int TimeCodes::codeOf(std::int64_t ticks) {
    const auto [seconds, rest] = floorDivided(ticks, field_.ticksPerSecond);
    const auto [minute, second] = floorDivided(seconds, 60);
    int& number = rest == 0 ? minutes_[minute][second] : fractions_[ticks];
    if (number > 0)
        return number - 1;
    const auto nanoseconds = static_cast<int>(rest * (1'000'000'000 / field_.ticksPerSecond));
    const std::string_view text = field_.meaning == Field::Meaning::Time
                                      ? speller_.clock(seconds, nanoseconds)
                                      : spelledMoment(field_, seconds, nanoseconds, speller_);
    if (text.empty())
        return -1;
    levels.emplace_back(text);
    number = static_cast<int>(levels.size());
    return number - 1;
}

} // namespace wayfold::parquet
