#include "engine/series/level_inputs.h"

#include "engine/series/expectations.h"

namespace wayfold {
namespace {

/// A value is "expected" as its day's profile times the series' level, and its "surprise" is seen / expected. In
/// training, the profile of an earlier step can hold the very value that is forecast, so such a profile must never be
/// an input.
class LevelInputs {
public:
    LevelInputs(const History& history, Expectations& usual, Step step)
        : history_(history), axis_(history.axis()), usual_(usual), step_(step), known_(step - history.horizon),
          level_(usual.level(step)), typical_(usual.typical(step)), overall_(typical_.mean()) {}

    StepInputs all() const {
        constexpr int latestSteps = 6; // The names say so.
        const BySeries last = usual_.seen(known_);
        const BySeries expected = expectedAt(step_);
        const Graph& graph = history_.graph;
        StepInputs inputs{
            {{"last", last},
             {"level_profile", expected * surpriseAt(known_).pow(lastingShareOfASurprise())},
             {"relative_level", ratio(typical_, everywhere(overall_))},
             {"relative_profile", ratio(expected, typical_)},
             {"profile_rise", ratio(expected, expectedAt(known_))},
             {"last_surprise", surpriseAt(known_)},
             {"last_2_surprise", surpriseAt(known_ - 1)},
             {"last_6_surprise", surpriseOver(latestSteps, false)},
             {"neighbours_surprise", ratio(aroundEach(graph, last), aroundEach(graph, expectedAt(known_)))},
             {"all_zones_surprise", surpriseOver(1, true)},
             {"all_zones_6_surprise", surpriseOver(latestSteps, true)}},
            overall_};
        for (const Season& season : axis_.seasons())
            inputs.add(std::string(season.id) + "_before_surprise",
                       surpriseAt(wholePeriodsBefore(step_, axis_.stepsIn(season.seconds), history_.horizon)));
        inputs.add("recent_days_surprise", ratio(usual_.recentDays(step_), expected));
        inputs.add("last_recent_days_ratio", ratio(last, usual_.recentDays(known_)));
        inputs.add("similar_days_to_profile", ratio(usual_.similar(step_) * level_, expected));
        const bool isSameTimeOfDay = history_.horizon % axis_.stepsIn(secondsPerDay) == 0;
        inputs.add("last_similar_surprise",
                   isSameTimeOfDay ? everywhere(1) : ratio(last, usual_.similar(known_) * level_));
        for (const Season& season : axis_.seasons())
            inputs.add("last_" + std::string(season.id) + "_surprise",
                       usual_.levelRatio(known_, axis_.stepsIn(season.seconds)) / level_);
        addSeasonPositions(history_, step_, inputs);
        return inputs;
    }

private:
    BySeries everywhere(double value) const { return BySeries::Constant(history_.zones(), value); }
    BySeries ratio(const BySeries& seen, const BySeries& usual) const {
        return dampedRatio(seen, usual, dampingShare * overall_);
    }
    BySeries expectedAt(Step step) const {
        const bool holdsTheTarget = (step_ - step) % axis_.longestSeason() == 0;
        return usual_.ofTheDay(holdsTheTarget ? step_ : step) * level_;
    }
    BySeries surpriseAt(Step step) const { return ratio(usual_.seen(step), expectedAt(step)); }

    BySeries surpriseOver(int lastSteps, bool ofAllSeries) const {
        BySeries seen = everywhere(0);
        BySeries expected = seen;
        for (Step step = known_ - lastSteps + 1; step <= known_; ++step) {
            seen += usual_.seen(step);
            expected += expectedAt(step);
        }
        return ofAllSeries ? ratio(everywhere(seen.sum()), everywhere(expected.sum())) : ratio(seen, expected);
    }

    /// Half of a surprise is noise, and the rest fades within hours.
    double lastingShareOfASurprise() const {
        constexpr double atTheNextStep = 0.5;
        constexpr double fadingSeconds = 6 * secondsPerHour;
        const double later = axis_.timeOf(step_).seconds - axis_.timeOf(known_ + 1).seconds;
        return atTheNextStep * std::exp(-later / fadingSeconds);
    }

    const History& history_;
    TimeAxis axis_;
    Expectations& usual_;
    Step step_;
    Step known_;
    const BySeries& level_;
    BySeries typical_;
    double overall_;
};

StepReader levelReaderOf(const History& history) {
    return [&history, usual = Expectations(history)](Step step) mutable {
        return LevelInputs(history, usual, step).all();
    };
}

std::vector<Choice> levelLabels(bool ofCounts) {
    return {{"last", ofCounts ? tr("Last count") : tr("Last value")},
            {"level_profile", ofCounts ? tr("Expected count") : tr("Expected value")},
            {"relative_level", ofCounts ? tr("Size of the zone") : tr("Level of the place")},
            {"relative_profile", tr("Busyness of this hour")},
            {"profile_rise", tr("Expected rise since the last step")},
            {"last_surprise", tr("Last step ÷ expected")},
            {"last_2_surprise", tr("Second last step ÷ expected")},
            {"last_6_surprise", tr("Last 6 steps ÷ expected")},
            {"neighbours_surprise", tr("Neighbours ÷ expected")},
            {"all_zones_surprise", ofCounts ? tr("All zones ÷ expected") : tr("All places ÷ expected")},
            {"all_zones_6_surprise",
             ofCounts ? tr("All zones in 6 steps ÷ expected") : tr("All places in 6 steps ÷ expected")},
            {"day_before_surprise", tr("A day before ÷ expected")},
            {"week_before_surprise", tr("A week before ÷ expected")},
            {"recent_days_surprise", tr("Recent days ÷ expected")},
            {"last_recent_days_ratio", tr("Last step ÷ recent days")},
            {"similar_days_to_profile", tr("Similar days ÷ expected")},
            {"last_similar_surprise", tr("Last step ÷ similar days")},
            {"last_day_surprise", tr("Last day ÷ recent level")},
            {"last_week_surprise", tr("Last week ÷ recent level")},
            {"hour", tr("Hour of the day")},
            {"day_of_week", tr("Day of the week (0 is Monday)")}};
}

} // namespace

InputGroup levelInputs(const History& history) {
    InputGroup group = inputsByStep("level", history, levelReaderOf, [](const std::string& /*name*/) { return true; });
    group.labels = levelLabels(history.isCount);
    group.expectedInput = "level_profile";
    return group;
}

void describeFollowingLevel(Binder& binder, bool& follows) {
    binder
        .add("follow_level", follows, tr("Follow a change of level"),
             tr("Models see each place's values relative to its recent level, so they cope when that falls or rises."))
        .formerly(false)
        .advanced();
}

} // namespace wayfold
