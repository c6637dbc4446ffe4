#pragma once

#include "engine/kinds/zones/keys.h"
#include "engine/series/record_times.h"
#include "engine/table/health.h"

namespace wayfold {

/// The steps that hold the records. They are counted from midnight on a Monday, or months from January. But steps of
/// several days or months that have one record each start on the day of that record.
TimeAxis axisOfRecords(const RecordTimes& times, StepLength step);

/// As a study spells it, such as "15min" or "3mo".
std::string stepSpelling(StepLength step);

/// Throws InputError where the records cannot fill the study's steps, and warns where they fill them unevenly.
void checkSpacing(const RecordTimes& times, const DemandSpec& spec, Health& health);

} // namespace wayfold
