#include "engine/transit/trip_path.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace wayfold {
namespace {

constexpr double metresPerDegree = 111'195;
/// GPS in a street between tall buildings errs by this much.
constexpr double reachOfShape = 60;

} // namespace

TripPath::TripPath(const Schedule& schedule, const ScheduledTrip& trip) {
    const auto places = transformed(trip.stops, [&](const StopTime& time) { return schedule.stops[time.stop].place; });
    if (std::ranges::any_of(places, [](const Coordinates& place) { return std::isnan(place.latitude); }))
        return;
    if (trip.shape >= 0 && schedule.shapes[trip.shape].size() >= 2) {
        setLine(schedule.shapes[trip.shape], false);
        if (placeOnShape(places))
            return;
    }
    setLine(places, true);
    stops_ = transformed(line_, &Vertex::metres);
}

TripPath::Vertex TripPath::onPlane(const Coordinates& point) const {
    const double east = std::remainder(point.longitude - origin_.longitude, 360);
    return {.x = east * metresPerDegree * std::cos(origin_.latitude * std::numbers::pi / 180),
            .y = (point.latitude - origin_.latitude) * metresPerDegree,
            .place = point};
}

void TripPath::setLine(const std::vector<Coordinates>& line, bool isStraight) {
    origin_ = line.front();
    line_ = transformed(line, [&](const Coordinates& point) { return onPlane(point); });
    for (std::size_t i = 1; i < line_.size(); ++i) {
        const double length = metresBetween(line[i - 1], line[i]);
        line_[i].metres = line_[i - 1].metres + length;
        // The road between two stops may turn a corner, and a coarse shape cuts its bends.
        line_[i - 1].reach = isStraight ? 100 + 0.35 * length : reachOfShape + 0.05 * length;
    }
}

std::vector<TripPath::Foot> TripPath::feetWithin(const Coordinates& point, double reaches) const {
    const Vertex own = onPlane(point);
    std::vector<Foot> feet;
    double metresOfLatest = 0;
    bool isReceding = true;
    for (std::size_t i = 0; i + 1 < line_.size(); ++i) {
        const Vertex& from = line_[i];
        const Vertex& to = line_[i + 1];
        const double dx = to.x - from.x;
        const double dy = to.y - from.y;
        if (dx == 0 && dy == 0)
            continue;
        const double share =
            std::clamp(((own.x - from.x) * dx + (own.y - from.y) * dy) / (dx * dx + dy * dy), 0.0, 1.0);
        const double east = own.x - from.x - share * dx;
        const double north = own.y - from.y - share * dy;
        const double away = std::sqrt(east * east + north * north);
        // The distance has a minimum inside a piece, or at a vertex between an approach and a retreat.
        const bool isNearest = share < 1 ? share > 0 || !isReceding || i == 0 : i + 2 == line_.size();
        isReceding = share < 1;
        if (!isNearest || away > reaches * from.reach)
            continue;
        const Foot foot{std::lerp(from.metres, to.metres, share), away / from.reach};
        if (feet.empty() || foot.metres - feet.back().metres > reachOfShape) {
            feet.push_back(foot);
            metresOfLatest = away;
        } else if (away < metresOfLatest) {
            feet.back() = foot;
            metresOfLatest = away;
        }
    }
    return feet;
}

std::vector<TripPath::Foot> TripPath::feetOf(const Coordinates& point) const {
    return feetWithin(point, 1);
}

/// The rising choice among the stops' feet that has the least sum of offsets.
bool TripPath::placeOnShape(const std::vector<Coordinates>& stops) {
    constexpr double reachesOfStop = 5;
    constexpr double mostBackwards = 30;
    struct Option {
        double metres = 0;
        double cost = infinity;
        int previous = -1;
    };
    std::vector<std::vector<Option>> options = {{{-infinity, 0}}};
    for (const Coordinates& stop : stops) {
        std::vector<Option> own;
        for (const Foot& foot : feetWithin(stop, reachesOfStop)) {
            Option& option = own.emplace_back(Option{foot.metres});
            for (int previous = 0; const Option& before : options.back()) {
                if (foot.metres >= before.metres - mostBackwards && before.cost + foot.offset < option.cost)
                    option = {std::max(foot.metres, before.metres), before.cost + foot.offset, previous};
                ++previous;
            }
        }
        std::erase_if(own, [](const Option& option) { return option.previous < 0; });
        if (own.empty())
            return false;
        options.push_back(std::move(own));
    }
    stops_.resize(stops.size());
    auto chosen =
        static_cast<int>(std::ranges::min_element(options.back(), {}, &Option::cost) - options.back().begin());
    for (std::size_t stop = stops.size(); stop > 0; --stop) {
        stops_[stop - 1] = options[stop][chosen].metres;
        chosen = options[stop][chosen].previous;
    }
    return true;
}

std::vector<Coordinates> TripPath::between(double fromMetres, double toMetres) const {
    const auto placeAt = [&](double metres) -> Coordinates {
        const auto to = std::ranges::lower_bound(line_.begin() + 1, line_.end() - 1, metres, {}, &Vertex::metres);
        const auto from = to - 1;
        const double share = to->metres > from->metres ? (metres - from->metres) / (to->metres - from->metres) : 0;
        return {std::lerp(from->place.latitude, to->place.latitude, share),
                std::lerp(from->place.longitude, to->place.longitude, share)};
    };
    std::vector<Coordinates> part = {placeAt(fromMetres)};
    for (const Vertex& vertex : line_)
        if (vertex.metres > fromMetres && vertex.metres < toMetres)
            part.push_back(vertex.place);
    part.push_back(placeAt(toMetres));
    return part;
}

const TripPath& TripPaths::of(int trip) {
    const ScheduledTrip& own = schedule_.trips[trip];
    Rows pattern = transformed(own.stops, &StopTime::stop);
    pattern.push_back(own.shape);
    return paths_.try_emplace(pattern, schedule_, own).first->second;
}

} // namespace wayfold
