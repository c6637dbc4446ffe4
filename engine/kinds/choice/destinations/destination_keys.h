#pragma once

#include "engine/kinds/choice/forecast/forecast_keys.h"

namespace wayfold {

/// A file of times, costs or distances between zones.
struct DestinationSkims {
    MatrixFile source;

    void describe(Binder& binder);
};

/// Something that makes a zone large as a destination, such as its jobs.
struct SizeVariable {
    std::string name;
    std::string value;

    void describe(Binder& binder);
};

/// The trips that start in each zone.
struct Productions {
    std::string file;
    std::string zone;
    std::string value;

    void describe(Binder& binder);
};

/// The [destinations] section.
struct DestinationSpec {
    std::string file;
    std::string id;
    std::vector<DestinationSkims> skims;
    std::vector<SizeVariable> size;
    std::string logsum;
    std::string distance;
    int sample = 0;
    std::string attractions;
    Productions productions;

    void describe(Binder& binder);
};

/// What formulas call the logsum of the mode-choice study.
inline constexpr const char* logsumColumn = "logsum";

bool choosesDestinations(const Study& study);
/// The study's table that names its `position`th file of skims.
std::string keyOfSkims(std::size_t position);

} // namespace wayfold
