#pragma once

#include "engine/study/guesses.h"

namespace wayfold {

/// After the layout has changed to or from destinations: joined skims and land use become those of the destinations,
/// or joins again.
void followDestinationLayout(Study& study, const Study& before, const Table& table);
/// Fills in the columns of newly chosen files, and with the land use a first size and attribute.
void suggestDestinationKeys(Study& study, const StudyData& data);
/// The columns that formulas may read, and the attributes that a model may do without.
void offerDestinationColumns(const Study& study, const StudyData& data, Offers& offers);

} // namespace wayfold
