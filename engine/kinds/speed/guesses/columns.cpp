#include "engine/kinds/speed/guesses/columns.h"

#include "engine/kinds/speed/rows/detectors.h"
#include "engine/study/column_hints.h"

namespace wayfold {

SpeedSpec guessSpeedSpec(const Table& table) {
    SpeedSpec spec{.time = columnNamed(table, {"timestamp", "datetime", "time", "tijd", "zeit", "date"}),
                   .speed = columnNamed(table, {"speed", "snelheid", "geschwindigkeit", "mph", "kmh"}, isNumber)};
    if (spec.speed.empty()) {
        spec.layout = SpeedSpec::Layout::Wide;
        spec.step = spec.time.empty() ? "5min" : "";
    } else {
        spec.station =
            columnNamed(table, {"station", "detector", "sensor", "site", "milepost", "kilometre", "location", "id"});
        spec.volume = columnNamed(table, {"volume", "flow", "count", "intensiteit", "vehicles"}, isNumber);
        spec.position = columnNamed(table, {"position", "postmile", "milepost", "km"}, [&](const Column& column) {
            return column.isNumber() && column.name() != spec.station && column.name() != spec.speed;
        });
        spec.unit = hasAnyWord(spec.speed, {"mph"})                ? "mph"
                    : hasAnyWord(spec.speed, {"kmh", "kph", "km"}) ? "km/h"
                                                                   : "";
    }
    if (!spec.volume.empty())
        spec.inputs.emplace_back("speed+volume");
    if (const Strings stations = Detectors::stationsIn(table, spec); stations.size() > 1) {
        spec.inputs.emplace_back("speed+neighbours");
        spec.target = stations[stations.size() / 2];
    }
    return spec;
}

} // namespace wayfold
