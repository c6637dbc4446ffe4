#include "engine/kinds/delay/rows/weather.h"

namespace wayfold {

bool Weather::append(const Call& call, double time, Numbers& values) const {
    const double moment = time + (observed_.comparesUtc() ? 0 : call.toLocal);
    for (std::size_t column = 0; column < names().size(); ++column) {
        values.push_back(observed_.latest(column, call.place, moment));
        if (std::isnan(values.back()))
            return false;
    }
    return true;
}

} // namespace wayfold
