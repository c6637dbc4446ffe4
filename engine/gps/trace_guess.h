#pragma once

#include "engine/gps/gps_spec.h"
#include "engine/study/description.h"
#include "engine/study/guesses.h"

#include <optional>

namespace wayfold {

/// The columns of a table of fixes. Nothing when it does not look like one.
std::optional<GpsSpec> guessGpsSpec(const Table& table);
/// Names those columns in the study. False when the table holds no fixes.
bool suggestTraces(Study& study, const Table& table);

/// Names a dropped file of labels in the study.
void placeLabels(Study& study, const SideFiles& files);

/// Fills in the columns of the labels, the trip zones and the skims where the study has none yet.
void guessTraceJoins(Study& study, const StudyData& data);

/// A [[modes]] entry for each family of labels, with usual speeds and costs.
Value guessModes(const Strings& labels);

/// Sets a choice study's roles, alternatives, time and cost from its [[modes]].
void describeTripChoices(Study& study, const Table& trips);

/// A [[modes]] entry for each of these names, with usual speeds and costs.
Value usualModes(const Strings& names);

/// Sets only the attributes time and cost.
void describeModeAttributes(Study& study);

} // namespace wayfold
