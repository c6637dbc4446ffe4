#include "engine/series/horizons.h"

#include <algorithm>
#include <numeric>

namespace wayfold {

Horizons::Horizons(int longest, std::vector<int> shorter) : steps_(std::move(shorter)) {
    steps_.push_back(longest);
}

Horizons Horizons::upTo(int longest) {
    Horizons every;
    every.steps_.resize(longest);
    std::iota(every.steps_.begin(), every.steps_.end(), 1);
    every.shareFits_ = true;
    return every;
}

Aims Horizons::at(Step first, Step end) const {
    Aims aims = atAndBeyond(first, end);
    std::erase_if(aims, [end](const Aim& aim) { return aim.step >= end; });
    return aims;
}

Aims Horizons::atAndBeyond(Step first, Step end) const {
    Aims aims;
    for (const int ahead : steps_)
        for (Step step = first; step < end + ahead; ++step)
            aims.push_back({step - ahead, step});
    return aims;
}

Aims Horizons::from(Step first, Step end) const {
    Aims aims;
    for (Step known = first; known < end; ++known)
        for (const int ahead : steps_)
            aims.push_back({known, known + ahead});
    return aims;
}

Aims Horizons::beyond(Step end, int count) const {
    Aims aims;
    for (int distance = 1; distance <= std::min(count, longest()); ++distance) {
        const Step step = end + (distance - 1);
        aims.push_back({step - *std::lower_bound(steps_.begin(), steps_.end(), distance), step});
    }
    return aims;
}

} // namespace wayfold
