#include "engine/kinds/zones/rows.h"

#include "engine/series/expectations.h"
#include "engine/series/level_inputs.h"

namespace wayfold {
namespace {

/// The counts themselves and their ratios to the profile, for one step after another.
class CountInputs {
public:
    explicit CountInputs(const History& history)
        : history_(history), usual_(history), levels_(history.levels()),
          damping_(std::max(dampingShare * levels_.mean(), 1e-9)), recentSeen_(everywhere(0)),
          recentUsual_(recentSeen_) {}

    StepInputs operator()(Step t) {
        const Step known = t - history_.horizon;
        rememberUpTo(known);
        const TimeAxis axis = history_.axis();
        const BySeries last = usual_.seen(known);
        const BySeries& profile = usual_.profile(t);
        const BySeries& lastProfile = usual_.profile(known);
        const BySeries nearby = aroundEach(history_.graph, last);

        StepInputs inputs{{{"last", last}, {"last_2", usual_.seen(known - 1)}, {"last_3", usual_.seen(known - 2)}}};
        for (const Season& season : axis.seasons())
            inputs.add(std::string(season.id) + "_before", periodsBack(t, axis.stepsIn(season.seconds)));
        inputs.add("profile", profile);
        inputs.add("last_profile", lastProfile);
        inputs.add("last_ratio", ratioAt(known));
        inputs.add("last_2_ratio", ratioAt(known - 1));
        inputs.add("scaled_profile", profile * ratioAt(known).max(0).sqrt());
        inputs.add("neighbours_last", nearby);
        inputs.add("neighbours_ratio", ratio(nearby, aroundEach(history_.graph, lastProfile)));
        inputs.add("all_zones_ratio", ratio(everywhere(last.sum()), everywhere(lastProfile.sum())));
        addSeasonPositions(history_, t, inputs);
        inputs.add("zone_level", levels_);
        inputs.add("similar_days", usual_.similar(t));
        inputs.add("similar_days_ratio", ratio(usual_.similar(t), profile));
        inputs.add("last_similar_ratio", ratio(last, usual_.similar(known)));
        inputs.add("day_before_ratio", ratioAt(wholePeriodsBefore(t, axis.shortestSeason(), history_.horizon)));
        inputs.add("recent_ratio", ratio(recentSeen_, recentUsual_));
        return inputs;
    }

private:
    BySeries everywhere(double value) const { return BySeries::Constant(history_.zones(), value); }
    BySeries ratio(const BySeries& seen, const BySeries& usual) const { return (seen + damping_) / (usual + damping_); }
    BySeries ratioAt(Step step) { return ratio(usual_.seen(step), usual_.profile(step)); }

    BySeries periodsBack(Step t, int period) const {
        BySeries values(history_.zones());
        for (int zone = 0; zone < history_.zones(); ++zone)
            values[zone] = history_.periodsBack(t, zone, period);
        return values;
    }

    void rememberUpTo(Step known) {
        constexpr double kept = 0.9; // A half-life of about six steps.
        constexpr double added = 0.1;
        constexpr int stepsThatCount = 250; // Older ones weigh less than 1e-11.
        for (next_ = std::max(next_, known - stepsThatCount); next_ <= known; ++next_) {
            recentSeen_ = kept * recentSeen_ + added * usual_.seen(next_);
            recentUsual_ = kept * recentUsual_ + added * usual_.profile(next_);
        }
    }

    const History& history_;
    Expectations usual_;
    BySeries levels_;
    double damping_;
    /// Moving means of the steps before `next_`.
    BySeries recentSeen_;
    BySeries recentUsual_;
    Step next_{0};
};

std::vector<Choice> countLabels() {
    return {{"last", tr("Last count")},
            {"hour", tr("Hour of the day")},
            {"day_of_week", tr("Day of the week (0 is Monday)")},
            {"last_2", tr("Second last count")},
            {"last_3", tr("Third last count")},
            {"day_before", tr("Count a day before")},
            {"week_before", tr("Count a week before")},
            {"profile", tr("Usual count")},
            {"last_profile", tr("Usual count of the last step")},
            {"last_ratio", tr("Last step ÷ expected")},
            {"last_2_ratio", tr("Second last step ÷ expected")},
            {"scaled_profile", tr("Expected count")},
            {"neighbours_last", tr("Last count of the neighbours")},
            {"neighbours_ratio", tr("Neighbours ÷ expected")},
            {"all_zones_ratio", tr("All zones ÷ expected")},
            {"zone_level", tr("Size of the zone")},
            {"similar_days", tr("Count on similar days")},
            {"similar_days_ratio", tr("Similar days ÷ expected")},
            {"last_similar_ratio", tr("Last step ÷ similar days")},
            {"day_before_ratio", tr("A day before ÷ expected")},
            {"recent_ratio", tr("Recent steps ÷ expected")}};
}

InputGroup countInputs(const History& history, const std::function<bool(const std::string&)>& isWanted) {
    const auto readerOf = [](const History& own) -> StepReader { return CountInputs(own); };
    InputGroup group = inputsByStep("counts", history, readerOf, isWanted);
    group.labels = countLabels();
    group.expectedInput = "scaled_profile";
    return group;
}

} // namespace

RowMaker zoneRowMaker(Horizons horizons, Strings namedInputs) {
    const auto ownInputs = [named = std::move(namedInputs)](const History& history) -> std::vector<InputGroup> {
        if (!history.followsLevel)
            return {countInputs(history, [](const std::string& /*name*/) { return true; })};
        if (named.empty())
            return {};
        const Strings taken = levelInputs(history).names;
        return {countInputs(
            history, [&](const std::string& name) { return findName(named, name) >= 0 && findName(taken, name) < 0; })};
    };
    return {"demand", {"zone", tr("Zone")}, std::move(horizons), ownInputs};
}

} // namespace wayfold
