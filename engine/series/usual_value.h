#pragma once

#include "engine/series/history.h"

#include <functional>

namespace wayfold {

/// One value for each series.
using BySeries = Eigen::ArrayXd;

/// What is usual at one step: a series' mean over steps like it. The rules say which those are, the strictest first,
/// and a series takes the first rule that finds a value for it. The values must outlive this.
class UsualValue {
public:
    using Rule = std::function<Rows()>;

    /// `values` are steps × series, and missing in gaps.
    UsualValue(const Matrix& values, std::vector<Rule> rules) : values_(values), rules_(std::move(rules)) {}

    /// As History::profile().
    static UsualValue profile(const History& history, Step step);
    /// The same time of day on nearby working days, or weekend days. It rests on more days than the profile.
    static UsualValue ofSimilarDays(const History& history, Step step);
    /// The same point of the last seven shortest seasons that are known, such as that time on the last seven days.
    static UsualValue ofRecentSeasons(const History& history, Step step);
    /// That time of day, and the step on either side, on the other days of `training` that are of its kind, or else of
    /// any kind. It reads nothing else, so it serves any horizon and any time.
    static UsualValue ofTrainingDays(const History& training, Time time);

    /// `fallback` where no rule finds a value.
    double of(SeriesId series, double fallback);
    BySeries ofAll(BySeries fallbacks);

private:
    const Matrix& values_;
    std::vector<Rule> rules_;
    /// Of the rules that have been needed so far.
    std::vector<Rows> steps_;
};

/// The steps up to `reach` periods before and after `step`, that are wanted.
template <class Wanted>
Rows stepsAround(Step step, int period, int reach, const Wanted& isWanted) {
    Rows others;
    for (int periods = -reach; periods <= reach; ++periods)
        if (const Step other = step + periods * period; isWanted(other))
            others.push_back(other);
    return others;
}

} // namespace wayfold
