#pragma once

#include "engine/kinds/choice/region/demand.h"
#include "engine/kinds/choice/rows.h"

namespace wayfold {

/// The travellers of one segment: the traits that it fixes, and the survey's combinations of the others.
class Travellers {
public:
    /// An origin with fewer choices in the survey takes its travellers from all of them.
    static constexpr int fewestChoices = 30;

    /// Kinds of traveller, as rows of `table()`, with weights that sum to 1.
    struct Mix {
        Rows rows;
        Numbers weights;
    };

    /// `origins` gives each choice of the survey its zone of the region, or -1. Throws InputError.
    Travellers(const RegionDemand::Segment& segment, const Strings& columns, const Table& source, const Dataset& survey,
               const Rows& origins, int zones);

    const Table& table() const { return table_; }
    /// The columns that come from the survey.
    const Strings& averaged() const { return averaged_; }
    bool hasOwnMix(int origin) const { return !byOrigin_[origin].rows.empty(); }
    std::size_t kindsAt(int origin) const { return (hasOwnMix(origin) ? byOrigin_[origin] : overall_).rows.size(); }
    /// Of more than `most` kinds, that many are taken at even steps of their weight.
    Mix mixAt(int origin, int most) const;

private:
    Table table_;
    Strings averaged_;
    Mix overall_;
    std::vector<Mix> byOrigin_;
};

} // namespace wayfold
