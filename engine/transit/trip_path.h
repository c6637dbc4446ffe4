#pragma once

#include "engine/transit/schedule.h"

namespace wayfold {

/// The way that a trip takes: its shape, or else the straight lines through its stops.
class TripPath {
public:
    /// A place on the path that is near some point.
    struct Foot {
        double metres = 0;
        /// How far off the point is, as a share of what still counts as on the way.
        double offset = 0;
    };

    TripPath(const Schedule& schedule, const ScheduledTrip& trip);

    /// False where stops lack coordinates.
    bool exists() const { return !stops_.empty() && stops_.back() > stops_.front(); }
    /// How far along each stop lies, in metres.
    const Numbers& stops() const { return stops_; }
    /// One for each time that the path passes the point, in order; none for a point off the way.
    std::vector<Foot> feetOf(const Coordinates& point) const;
    std::vector<Coordinates> between(double fromMetres, double toMetres) const;

private:
    struct Vertex {
        /// Metres east and north of the first, and along the path.
        double x = 0;
        double y = 0;
        double metres = 0;
        /// How far from the piece that starts here a vehicle may be.
        double reach = 0;
        Coordinates place;
    };

    void setLine(const std::vector<Coordinates>& line, bool isStraight);
    Vertex onPlane(const Coordinates& point) const;
    std::vector<Foot> feetWithin(const Coordinates& point, double reaches) const;
    /// False when the shape does not pass the stops in their order.
    bool placeOnShape(const std::vector<Coordinates>& stops);

    Coordinates origin_;
    std::vector<Vertex> line_;
    Numbers stops_;
};

/// Makes the path of each pattern of stops once.
class TripPaths {
public:
    /// `schedule` must outlive this.
    explicit TripPaths(const Schedule& schedule) : schedule_(schedule) {}
    const TripPath& of(int trip);

private:
    const Schedule& schedule_;
    /// By the stops and then the shape.
    std::map<Rows, TripPath> paths_;
};

} // namespace wayfold
