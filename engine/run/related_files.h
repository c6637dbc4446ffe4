#pragma once

#include "engine/core/progress.h"
#include "engine/core/value.h"
#include "engine/study/guesses.h"
#include "engine/table/table.h"

namespace wayfold {

/// How files that were dropped together make one table.
struct RelatedFiles {
    /// Those with the rows of the study.
    Strings main;
    /// The key `data.join`; unset where the files only stand below one another.
    Value joins;
    /// The file that could be the versions on sale, if the others are a register of purchases. Else empty.
    std::string supply;
};

/// Files of one layout stand below one another. Among several layouts, the main one is that to which most others can be
/// joined. Throws only Cancelled: a file that cannot be read is left for the study to report.
RelatedFiles relateFiles(const Strings& files, const Progress& progress);

/// Takes out of `files` those that their names mark as a region's demand, or as another version of some skims.
void setAsideRegionFiles(Strings& files, SideFiles& sides, const Progress& progress);

} // namespace wayfold
