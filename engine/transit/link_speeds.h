#pragma once

#include "engine/transit/feed.h"

namespace wayfold {

/// The speeds between each stop and the next, from a feed of positions. A mean speed is the distance of all runs over
/// their time.
class LinkSpeeds {
public:
    /// Of the calls in `calls`, which has some rows of the feed's own. `feed` must outlive this.
    LinkSpeeds(const Feed& feed, const Table& calls);

    /// The rows of a speed study: `link`, `time`, `speed` in km/h, and `runs`. It has the links that are measured in at
    /// least half as many steps as the best is, and counts the others in `health`.
    Table series(double stepSeconds, Health& health) const;
    /// The tables by link and by hour, their map, and link_speeds.gpkg.
    void addViews(Result& result) const;

private:
    struct Sum {
        double metres = 0;
        double seconds = 0;
        double runs = 0;

        void add(const Sum& other) { *this = {metres + other.metres, seconds + other.seconds, runs + other.runs}; }
        double speed() const { return runs > 0 ? 3.6 * metres / seconds : missing; }
    };

    struct Link {
        std::string from;
        std::string to;
        /// A trip that takes it, and the call that it leaves.
        int trip = 0;
        int call = 0;
        /// By the time of leaving, on the local clock.
        std::vector<std::pair<double, Sum>> runs;

        std::string name() const { return from + " → " + to; }
    };

    const Feed& feed_;
    std::vector<Link> links_;
};

} // namespace wayfold
