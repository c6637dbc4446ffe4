#include "engine/learn/series/similar_days.h"
#include "engine/prepare/zone_demand.h"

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

} // namespace

RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end) {
    const History& history = *shared;
    const int zones = history.zones();
    RegressionData prepared{.segments = {.levels = zoneIds}};
    Dataset& data = prepared.data;
    data.series.history = shared;
    const auto wanted = [&](int t, int zone) { return t >= history.steps() || !std::isnan(history.observed(t, zone)); };
    Index count = 0;
    for (int t = first; t < end; ++t)
        count += std::ssize(rowsWhere(zones, [&](int zone) { return wanted(t, zone); }));
    data.featureNames = {"last",
                         "last_2",
                         "last_3",
                         "day_before",
                         "week_before",
                         "profile",
                         "last_profile",
                         "last_ratio",
                         "last_2_ratio",
                         "scaled_profile",
                         "neighbours_last",
                         "neighbours_ratio",
                         "all_zones_ratio",
                         "hour",
                         "day_of_week",
                         "zone_level",
                         "similar_days",
                         "similar_days_ratio",
                         "last_similar_ratio",
                         "day_before_ratio",
                         "recent_ratio"};
    data.baseline = 0;
    data.isAmount = true;
    data.features.resize(count, std::ssize(data.featureNames));
    data.target = Vector::Zero(count);
    data.weights = Vector::Ones(count);

    const Vector levels = history.levels();
    const double damping = std::max(0.1 * levels.mean(), 1e-9); // Keeps the ratios of quiet zones near 1.
    const auto ratio = [damping](const Vector& seen, const Vector& usual) -> Vector {
        return (seen.array() + damping) / (usual.array() + damping);
    };
    const auto across = [zones](const auto& valueOf) {
        return Vector(Vector::NullaryExpr(zones, [&](Index zone) { return valueOf(static_cast<int>(zone)); }));
    };
    const auto seenAt = [&](int t) { return across([&](int zone) { return history.at(t, zone); }); };
    const auto usualAt = [&](int t) { return across([&](int zone) { return history.profile(std::max(t, 0), zone); }); };
    const auto similarAt = [&](int t) {
        return across([&](int zone) { return similarDays(history, std::max(t, 0), zone); });
    };
    Vector recentSeen = Vector::Zero(zones); // Both fade with a half-life of about six steps.
    Vector recentUsual = recentSeen;
    const auto remember = [&](int t) {
        recentSeen = 0.9 * recentSeen + 0.1 * seenAt(t);
        recentUsual = 0.9 * recentUsual + 0.1 * usualAt(t);
    };
    for (int t = std::max(0, first - history.horizon - 100); t < first - history.horizon; ++t)
        remember(t);
    Categories times;
    Index row = 0;
    for (int t = first; t < end; ++t) {
        const int known = t - history.horizon;
        const Vector last = seenAt(known);
        const Vector profile = usualAt(t);
        const Vector lastProfile = usualAt(known);
        const Vector lastRatio = ratio(last, lastProfile);
        const Vector earlierRatio = ratio(seenAt(known - 1), usualAt(known - 1));
        const Vector nearby = aroundEach(last, history.graph);
        const Vector nearbyRatio = ratio(nearby, aroundEach(lastProfile, history.graph));
        const double overallRatio = (last.sum() + damping) / (lastProfile.sum() + damping);
        remember(known);
        const Vector recentRatio = ratio(recentSeen, recentUsual);
        const Vector similar = similarAt(t);
        const Vector similarRatio = ratio(similar, profile);
        const Vector lastSimilarRatio = ratio(last, similarAt(known));
        const int dayBefore = t - (history.horizon + history.day() - 1) / history.day() * history.day();
        const Vector dayBeforeRatio = ratio(seenAt(dayBefore), usualAt(dayBefore));
        const CivilTime when = civilTime(history.timeOf(t));
        times.levels.push_back(isoMinute(history.timeOf(t)));
        for (int zone = 0; zone < zones; ++zone) {
            if (!wanted(t, zone))
                continue;
            data.features.row(row) << last[zone], history.at(known - 1, zone), history.at(known - 2, zone),
                history.periodsBack(t, zone, history.day()), history.periodsBack(t, zone, history.week()),
                profile[zone], lastProfile[zone], lastRatio[zone], earlierRatio[zone],
                profile[zone] * std::sqrt(std::max(lastRatio[zone], 0.0)), nearby[zone], nearbyRatio[zone],
                overallRatio, when.hour + when.minute / 60.0, when.weekday, levels[zone], similar[zone],
                similarRatio[zone], lastSimilarRatio[zone], dayBeforeRatio[zone], recentRatio[zone];
            data.target[row++] = t < history.steps() ? history.observed(t, zone) : 0;
            data.series.steps.push_back(t);
            data.series.zones.push_back(zone);
            prepared.times.push_back(history.timeOf(t));
            times.codes.push_back(t - first);
        }
    }
    prepared.groupTimes = prepared.times;
    prepared.segments.codes = data.series.zones;
    prepared.ids =
        Table({Column::ofCategories("zone", prepared.segments), Column::ofCategories("time", std::move(times))});
    return prepared;
}

} // namespace wayfold
