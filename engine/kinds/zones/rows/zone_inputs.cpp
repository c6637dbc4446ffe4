#include "engine/kinds/zones/rows/zone_inputs.h"

#include "engine/core/dates.h"
#include "engine/table/time_parsing.h"

namespace wayfold {

ZoneInputs::ZoneInputs(const History& history, int first, Strings also)
    : history_(history), usual_(history), also_(std::move(also)), step_(first), levels_(history.levels()),
      recentSeen_(everywhere(0)), recentUsual_(recentSeen_) {
    constexpr int warmUpSteps = 250;
    const int known = first - history.horizon;
    for (int t = std::max(0, known - warmUpSteps); t < known && (!history.followsLevel || !also_.empty()); ++t)
        remember(t);
}

std::vector<ZoneInput> ZoneInputs::next() {
    const int t = step_++;
    if (!history_.followsLevel)
        return absoluteInputs(t);
    std::vector<ZoneInput> inputs = relativeInputs(t);
    for (const ZoneInput& other : also_.empty() ? std::vector<ZoneInput>() : absoluteInputs(t)) {
        const auto isSame = [&](const ZoneInput& input) { return std::string_view(input.name) == other.name; };
        if (findName(also_, other.name) >= 0 && std::none_of(inputs.begin(), inputs.end(), isSame))
            inputs.push_back(other);
    }
    return inputs;
}

std::vector<ZoneInput> ZoneInputs::absoluteInputs(int t) {
    const int known = t - history_.horizon;
    remember(known);
    const double damping = std::max(0.1 * levels_.mean(), 1e-9);
    const auto ratio = [damping](const ByZone& seen, const ByZone& usual) -> ByZone {
        return (seen + damping) / (usual + damping);
    };
    const ByZone last = usual_.seen(known);
    const ByZone& profile = usual_.profile(t);
    const ByZone& lastProfile = usual_.profile(known);
    const ByZone lastRatio = ratio(last, lastProfile);
    const ByZone nearby = aroundEach(last);
    const int dayBefore = wholePeriodsBefore(t, history_.day());
    const CivilTime when = civilTime(history_.timeOf(t));
    return {{"last", last},
            {"last_2", usual_.seen(known - 1)},
            {"last_3", usual_.seen(known - 2)},
            {"day_before", periodsBack(t, history_.day())},
            {"week_before", periodsBack(t, history_.week())},
            {"profile", profile},
            {"last_profile", lastProfile},
            {"last_ratio", lastRatio},
            {"last_2_ratio", ratio(usual_.seen(known - 1), usual_.profile(known - 1))},
            {"scaled_profile", profile * lastRatio.max(0).sqrt()},
            {"neighbours_last", nearby},
            {"neighbours_ratio", ratio(nearby, aroundEach(lastProfile))},
            {"all_zones_ratio", everywhere((last.sum() + damping) / (lastProfile.sum() + damping))},
            {"hour", everywhere(when.hour + when.minute / 60.0)},
            {"day_of_week", everywhere(when.weekday)},
            {"zone_level", levels_},
            {"similar_days", usual_.similar(t)},
            {"similar_days_ratio", ratio(usual_.similar(t), profile)},
            {"last_similar_ratio", ratio(last, usual_.similar(known))},
            {"day_before_ratio", ratio(usual_.seen(dayBefore), usual_.profile(dayBefore))},
            {"recent_ratio", ratio(recentSeen_, recentUsual_)}};
}

/// A count is "expected" as its day's profile times the zone's level, and its "surprise" is seen / expected. In
/// training, the profile of an earlier step can hold the very count that is forecast, so such a profile must never be
/// an input.
std::vector<ZoneInput> ZoneInputs::relativeInputs(int t) {
    const int known = t - history_.horizon;
    const ByZone& level = usual_.level(t);
    const ByZone weeklyMean = usual_.typicalCount(t);
    const double overall = overallLevel_ = weeklyMean.mean();
    const auto ratio = [&](const ByZone& seen, const ByZone& usual) { return dampedRatio(seen, usual, 0.1 * overall); };
    const auto expectedAt = [&](int step) -> ByZone {
        const bool holdsTheTarget = (t - step) % history_.week() == 0;
        return usual_.ofTheDay(holdsTheTarget ? t : step) * level;
    };
    const auto surpriseAt = [&](int step) { return ratio(usual_.seen(step), expectedAt(step)); };
    const auto surpriseOver = [&](int last, int steps, bool ofAllZones) {
        ByZone seen = everywhere(0);
        ByZone expected = seen;
        for (int step = last - steps + 1; step <= last; ++step) {
            seen += usual_.seen(step);
            expected += expectedAt(step);
        }
        return ofAllZones ? ratio(everywhere(seen.sum()), everywhere(expected.sum())) : ratio(seen, expected);
    };

    const ByZone last = usual_.seen(known);
    const ByZone expected = expectedAt(t);
    // A surprise fades within hours.
    const double lasting = 0.5 * std::exp(-(history_.horizon - 1) * history_.step / (6 * secondsPerHour));
    const int dayBefore = wholePeriodsBefore(t, history_.day());
    const bool isSameTimeOfDay = history_.horizon % history_.day() == 0;
    const int weekBefore = wholePeriodsBefore(t, history_.week());
    const CivilTime when = civilTime(history_.timeOf(t));
    return {{"last", last},
            {"level_profile", expected * surpriseAt(known).pow(lasting)},
            {"relative_level", ratio(weeklyMean, everywhere(overall))},
            {"relative_profile", ratio(expected, weeklyMean)},
            {"profile_rise", ratio(expected, expectedAt(known))},
            {"last_surprise", surpriseAt(known)},
            {"last_2_surprise", surpriseAt(known - 1)},
            {"last_6_surprise", surpriseOver(known, 6, false)},
            {"neighbours_surprise", ratio(aroundEach(last), aroundEach(expectedAt(known)))},
            {"all_zones_surprise", surpriseOver(known, 1, true)},
            {"all_zones_6_surprise", surpriseOver(known, 6, true)},
            {"day_before_surprise", surpriseAt(dayBefore)},
            {"week_before_surprise", surpriseAt(weekBefore)},
            {"recent_days_surprise", ratio(usual_.recentDays(t), expected)},
            {"last_recent_days_ratio", ratio(last, usual_.recentDays(known))},
            {"similar_days_to_profile", ratio(usual_.similar(t) * level, expected)},
            {"last_similar_surprise", isSameTimeOfDay ? everywhere(1) : ratio(last, usual_.similar(known) * level)},
            {"last_day_surprise", usual_.levelRatio(known, history_.day()) / level},
            {"last_week_surprise", usual_.levelRatio(known, history_.week()) / level},
            {"hour", everywhere(when.hour + when.minute / 60.0)},
            {"day_of_week", everywhere(when.weekday)}};
}

void ZoneInputs::remember(int t) {
    recentSeen_ = 0.9 * recentSeen_ + 0.1 * usual_.seen(t);
    recentUsual_ = 0.9 * recentUsual_ + 0.1 * usual_.profile(t);
}

int ZoneInputs::wholePeriodsBefore(int t, int period) const {
    return t - (history_.horizon + period - 1) / period * period;
}

ByZone ZoneInputs::periodsBack(int t, int period) const {
    ByZone values(history_.zones());
    for (int zone = 0; zone < history_.zones(); ++zone)
        values[zone] = history_.periodsBack(t, zone, period);
    return values;
}

ByZone ZoneInputs::aroundEach(const ByZone& values) const {
    const Graph& graph = history_.graph;
    ByZone means = values;
    for (int zone = 0; zone < graph.size(); ++zone) {
        double sum = 0;
        double weight = 0;
        for (std::size_t i = 0; i < graph.neighbours[zone].size(); ++i) {
            sum += graph.weights[zone][i] * values[graph.neighbours[zone][i]];
            weight += graph.weights[zone][i];
        }
        if (weight > 0)
            means[zone] = sum / weight;
    }
    return means;
}

} // namespace wayfold
