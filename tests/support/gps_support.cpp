#include "tests/support/gps_support.h"

#include "engine/core/random.h"
#include "engine/table/time_parsing.h"

#include <cmath>

namespace wayfold::test {

SimulatedDiary::SimulatedDiary(int days) {
    constexpr double degreesPerMetre = 1 / 111'195.0;
    Random random(3);
    double time = 0;
    Coordinates here{52, 5};
    const auto go = [&](Coordinates to, double seconds) {
        const Coordinates from = here;
        for (int i = 1, steps = static_cast<int>(seconds / 10); i <= steps; ++i) {
            here = {std::lerp(from.latitude, to.latitude, 1.0 * i / steps),
                    std::lerp(from.longitude, to.longitude, 1.0 * i / steps)};
            fixes += joined({"ann", isoSecond(time += 10) + "Z",
                             exactNumber(here.latitude + 5 * degreesPerMetre * random.normal()),
                             exactNumber(here.longitude + 8 * degreesPerMetre * random.normal()), "8\n"},
                            ",");
        }
    };
    for (int day = 0; day < days; ++day) {
        time = (20'000 + day) * secondsPerDay + 8 * secondsPerHour;
        go(here, 600);
        for (int i = 0; i < 6; ++i) {
            Coordinates to = here;
            while (metresBetween(here, to) < 600)
                to = {random.uniform(51.98, 52.02), random.uniform(4.97, 5.03)};
            const double metres = metresBetween(here, to);
            const double wish = metres / 800 + random.gumbel();
            Journey journey{wish < 2 ? "walking" : wish < 3.5 ? "bike" : "car", time, 0, here, to};
            const double seconds = metres / (wish < 2 ? 1.4 : wish < 3.5 ? 4.5 : 11);
            go({(here.latitude + to.latitude) / 2, (here.longitude + to.longitude) / 2}, seconds / 2);
            go(here, 120);
            go(to, seconds / 2);
            journey.end = time;
            journeys.push_back(journey);
            go(here, 600);
            labels += joined({isoSecond(journey.start), isoSecond(journey.end),
                              journey.mode + "\n" + isoSecond(journey.end), isoSecond(time), "STOPPED\n"},
                             ",");
        }
    }
}

} // namespace wayfold::test
