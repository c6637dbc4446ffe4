#pragma once

#include "engine/spatial/degrees.h"
#include "engine/study/study.h"
#include "engine/table/health.h"
#include "engine/table/table.h"

namespace wayfold {

struct LocationFile {
    std::string file;
    std::string id;
    std::string latitude;
    std::string longitude;
    std::string layer;

    void describe(Binder& binder);
};

/// For each of the `places`; missing where the table lacks it. `key` is that of `spec` in the study.
std::vector<Coordinates> locate(const Strings& places, const Table& table, const LocationFile& spec,
                                const std::string& key);

/// Says which places have no coordinates, if any.
void noteUnplaced(const Strings& unplaced, Health& health);

/// Fills in the columns of the file of locations at `key`. `id` is the column that names the places.
void guessLocationColumns(Study& study, const std::string& key, const Table& table, const std::string& id);

} // namespace wayfold
