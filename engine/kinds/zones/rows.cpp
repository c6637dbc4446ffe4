#include "engine/kinds/zones/rows.h"

#include "engine/core/dates.h"
#include "engine/learn/series/similar_days.h"

#include <functional>

namespace wayfold {
namespace {

/// The weighted mean over each zone's neighbours; an island takes its own value.
Vector aroundEach(const Vector& values, const Graph& graph) {
    Vector means = values;
    for (int zone = 0; zone < graph.size(); ++zone)
        if (const Vector weights = toVector(graph.weights[zone]); weights.size() > 0)
            means[zone] = weights.dot(pickRows(values, graph.neighbours[zone])) / weights.sum();
    return means;
}

struct ZoneInput {
    const char* name;
    /// For each zone.
    Vector values;
};

/// What regressors see of every zone, for one step after another. Stored models find their inputs by name, so an input
/// whose meaning changes needs a new name.
class ZoneInputs {
public:
    ZoneInputs(const History& history, int first)
        : history_(history), step_(first), levels_(history.levels()), damping_(std::max(0.1 * levels_.mean(), 1e-9)),
          recentSeen_(Vector::Zero(history.zones())), recentUsual_(recentSeen_) {
        constexpr int warmUpSteps = 100;
        const int known = first - history.horizon;
        for (int t = std::max(0, known - warmUpSteps); t < known; ++t)
            remember(t);
    }

    std::vector<ZoneInput> next() {
        const int t = step_++;
        const int known = t - history_.horizon;
        remember(known);
        const Vector last = seenAt(known);
        const Vector profile = usualAt(t);
        const Vector lastProfile = usualAt(known);
        const Vector lastRatio = ratio(last, lastProfile);
        const Vector nearby = aroundEach(last, history_.graph);
        const Vector similar = similarAt(t);
        const int dayBefore = latestWholeDaysBefore(t);
        const CivilTime when = civilTime(history_.timeOf(t));
        return {{"last", last},
                {"last_2", seenAt(known - 1)},
                {"last_3", seenAt(known - 2)},
                {"day_before", periodsBack(t, history_.day())},
                {"week_before", periodsBack(t, history_.week())},
                {"profile", profile},
                {"last_profile", lastProfile},
                {"last_ratio", lastRatio},
                {"last_2_ratio", ratio(seenAt(known - 1), usualAt(known - 1))},
                {"scaled_profile", scaledProfile(profile, lastRatio)},
                {"neighbours_last", nearby},
                {"neighbours_ratio", ratio(nearby, aroundEach(lastProfile, history_.graph))},
                {"all_zones_ratio", everywhere((last.sum() + damping_) / (lastProfile.sum() + damping_))},
                {"hour", everywhere(when.hour + when.minute / 60.0)},
                {"day_of_week", everywhere(when.weekday)},
                {"zone_level", levels_},
                {"similar_days", similar},
                {"similar_days_ratio", ratio(similar, profile)},
                {"last_similar_ratio", ratio(last, similarAt(known))},
                {"day_before_ratio", ratio(seenAt(dayBefore), usualAt(dayBefore))},
                {"recent_ratio", ratio(recentSeen_, recentUsual_)}};
    }

private:
    /// (seen + c) / (usual + c). The damping c, a tenth of the mean level, keeps the ratios of quiet zones near 1.
    Vector ratio(const Vector& seen, const Vector& usual) const {
        return (seen.array() + damping_) / (usual.array() + damping_);
    }

    /// profile × √(last ratio)
    Vector scaledProfile(const Vector& profile, const Vector& lastRatio) const {
        return across([&](int zone) { return profile[zone] * std::sqrt(std::max(lastRatio[zone], 0.0)); });
    }

    /// recent ← 0.9 recent + 0.1 new, a half-life of about six steps.
    void remember(int t) {
        recentSeen_ = 0.9 * recentSeen_ + 0.1 * seenAt(t);
        recentUsual_ = 0.9 * recentUsual_ + 0.1 * usualAt(t);
    }

    /// t − ⌈horizon / day⌉ × day
    int latestWholeDaysBefore(int t) const {
        const int day = history_.day();
        return t - (history_.horizon + day - 1) / day * day;
    }

    Vector across(const std::function<double(int zone)>& valueOf) const {
        Vector values(history_.zones());
        for (int zone = 0; zone < history_.zones(); ++zone)
            values[zone] = valueOf(zone);
        return values;
    }

    Vector everywhere(double value) const { return Vector::Constant(history_.zones(), value); }
    Vector seenAt(int t) const {
        return across([&](int zone) { return history_.at(t, zone); });
    }
    Vector usualAt(int t) const {
        return across([&](int zone) { return history_.profile(std::max(t, 0), zone); });
    }
    Vector similarAt(int t) const {
        return across([&](int zone) { return similarDays(history_, std::max(t, 0), zone); });
    }
    Vector periodsBack(int t, int period) const {
        return across([&](int zone) { return history_.periodsBack(t, zone, period); });
    }

    const History& history_;
    int step_;
    Vector levels_;
    double damping_;
    Vector recentSeen_;
    Vector recentUsual_;
};

Rows zonesWithARow(const History& history, int t) {
    return rowsWhere(history.zones(),
                     [&](int zone) { return t >= history.steps() || !std::isnan(history.observed(t, zone)); });
}

void nameFeatures(const std::vector<ZoneInput>& inputs, Index rows, Dataset& data) {
    for (const ZoneInput& input : inputs)
        data.featureNames.emplace_back(input.name);
    data.features.resize(rows, std::ssize(inputs));
}

} // namespace

RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end) {
    const History& history = *shared;
    RegressionData prepared{.data = {.baseline = 0, .series = {shared}, .isAmount = true},
                            .segments = {.levels = zoneIds}};
    Dataset& data = prepared.data;
    Index count = 0;
    for (int t = first; t < end; ++t)
        count += std::ssize(zonesWithARow(history, t));
    data.target = Vector::Zero(count);
    data.weights = Vector::Ones(count);

    ZoneInputs inputs(history, first);
    Categories times;
    Index row = 0;
    for (int t = first; t < end; ++t) {
        const std::vector<ZoneInput> ofStep = inputs.next();
        if (t == first)
            nameFeatures(ofStep, count, data);
        times.levels.push_back(isoMinute(history.timeOf(t)));
        for (const int zone : zonesWithARow(history, t)) {
            for (Index k = 0; k < data.features.cols(); ++k)
                data.features(row, k) = ofStep[k].values[zone];
            data.target[row++] = t < history.steps() ? history.observed(t, zone) : 0;
            data.series.steps.push_back(t);
            data.series.zones.push_back(zone);
            prepared.times.push_back(history.timeOf(t));
            prepared.issued.push_back(history.timeOf(t - history.horizon));
            times.codes.push_back(t - first);
        }
    }
    data.places = data.series.zones;
    prepared.observed = prepared.times;
    prepared.groupTimes = prepared.times;
    prepared.segments.codes = data.series.zones;
    prepared.ids =
        Table({Column::ofCategories("zone", prepared.segments), Column::ofCategories("time", std::move(times))});
    return prepared;
}

} // namespace wayfold
