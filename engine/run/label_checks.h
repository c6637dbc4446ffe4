#pragma once

#include "engine/study/study.h"
#include "engine/study/study_tables.h"
#include "engine/table/health.h"

namespace wayfold {

/// Where a side table names zones, stations or devices by the labels of codes, both tables get the labels.
void matchSidesByLabel(const Study& study, StudyData& data);

/// In the columns that the study names: two codes with one label, and ids that differ only in a last zero.
void warnOfDoubtfulLabels(const Study& study, const Table& table, Health& health);

} // namespace wayfold
