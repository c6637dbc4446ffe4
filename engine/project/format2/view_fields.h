#pragma once

#include "engine/project/format2/fields.h"
#include "engine/result/map.h"

namespace wayfold {

// The stored fields of tables, figures and maps.

inline const Strings severityNames = {"note", "warning", "error"};

void describe(Fields& fields, ResultTable& table);
void describe(Fields& fields, Figure& figure);
void describe(Fields& fields, Map& map);

} // namespace wayfold
