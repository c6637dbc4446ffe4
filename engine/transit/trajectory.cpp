#include "engine/transit/trajectory.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// A standing vehicle's fixes scatter by this many metres.
constexpr double scatter = 40;

/// One fix at one of its feet, as the end of the best chain that leads there.
struct ChainLink {
    int fix = 0;
    double metres = 0;
    /// The furthest that the chain has come.
    double reached = 0;
    double score = 0;
    int previous = -1;
};

/// Missing when no vehicle could make that move. Progress counts, so that an hour in a depot beside the line does not.
double scoreOfMove(const ChainLink& from, const VehicleFix& before, const VehicleFix& now, double metres) {
    constexpr double topSpeed = 100;
    constexpr double ofStanding = 0.05;
    const double seconds = now.time - before.time;
    const double advance = metres - from.reached;
    if (advance < -scatter || advance > topSpeed * seconds + scatter)
        return missing;
    // A leap along the path between two fixes that lie together has taken a loop that the vehicle did not.
    const double straight = metresBetween(before.place, now.place);
    if (advance > 3 * straight + 10 * seconds + 2 * scatter)
        return missing;
    return ofStanding + std::clamp(std::min(advance, straight) / scatter, 0.0, 1.0);
}

std::vector<ChainLink> chainLinks(const TripPath& path, std::span<const VehicleFix> fixes,
                                  std::vector<bool>& isOnPath) {
    constexpr int linksBack = 60;
    constexpr double costOfOffset = 0.5;
    std::vector<ChainLink> links;
    // The best chain so far stays within reach, however many fixes lie between.
    int best = -1;
    for (int fix = 0; fix < std::ssize(fixes); ++fix) {
        const auto earlier = static_cast<int>(links.size());
        for (const TripPath::Foot& foot : path.feetOf(fixes[fix].place)) {
            ChainLink link{fix, foot.metres, foot.metres};
            const auto tryAfter = [&](int previous) {
                const ChainLink& from = links[previous];
                const double move = scoreOfMove(from, fixes[from.fix], fixes[fix], foot.metres);
                if (const double score = from.score + move * (1 - costOfOffset * foot.offset); score > link.score)
                    link = {fix, foot.metres, std::max(from.reached, foot.metres), score, previous};
            };
            for (int previous = std::max(0, earlier - linksBack); previous < earlier; ++previous)
                tryAfter(previous);
            if (best >= 0)
                tryAfter(best);
            links.push_back(link);
        }
        isOnPath.push_back(std::ssize(links) > earlier);
        for (int link = earlier; link < std::ssize(links); ++link)
            best = best < 0 || links[link].score > links[best].score ? link : best;
    }
    return links;
}

} // namespace

Trajectory::Trajectory(const TripPath& path, std::span<const VehicleFix> fixes, double longestGap) {
    std::vector<bool> isOnPath;
    const std::vector<ChainLink> links = chainLinks(path, fixes, isOnPath);
    if (links.empty())
        return;
    auto link = static_cast<int>(std::ranges::max_element(links, {}, &ChainLink::score) - links.begin());
    for (; link >= 0; link = links[link].previous)
        points_.push_back({fixes[links[link].fix].time, links[link].reached, links[link].fix});
    std::ranges::reverse(points_);
    for (std::size_t i = 1; i < points_.size(); ++i) {
        // One fix off the path is an error of the receiver, and more are a detour.
        const auto off = std::count(isOnPath.begin() + points_[i - 1].fix, isOnPath.begin() + points_[i].fix, false);
        points_[i].followsOn = off < 2 && points_[i].time - points_[i - 1].time <= longestGap;
    }
}

Trajectory::Passage Trajectory::at(double metres) const {
    const auto after = std::ranges::upper_bound(points_, metres, {}, &Point::metres);
    if (after == points_.end() || !after->followsOn)
        return {};
    const Point& before = *std::prev(after);
    return {std::lerp(before.time, after->time, (metres - before.metres) / (after->metres - before.metres)),
            static_cast<int>(after - points_.begin())};
}

Numbers Trajectory::errorsLeavingOneOut() const {
    Numbers errors;
    for (std::size_t i = 1; i + 1 < points_.size(); ++i) {
        const Point& before = points_[i - 1];
        const Point& own = points_[i];
        const Point& after = points_[i + 1];
        if (!own.followsOn || !after.followsOn || after.metres - before.metres < scatter)
            continue;
        const double share = (own.metres - before.metres) / (after.metres - before.metres);
        errors.push_back(std::abs(std::lerp(before.time, after.time, share) - own.time));
    }
    return errors;
}

} // namespace wayfold
