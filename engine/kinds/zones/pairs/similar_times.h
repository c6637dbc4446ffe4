#pragma once

#include "engine/series/history.h"

namespace wayfold {

/// Says which times of the season are like a given one. A slot is a position in the week, or for longer steps in the
/// year.
class SimilarTimes {
public:
    /// A weight for each slot, 1 for the slot itself.
    using Weights = Numbers;

    /// `history` must outlive this.
    explicit SimilarTimes(const History& history);

    int slotCount() const { return slotCount_; }
    /// A holiday takes the slots of a Sunday.
    int slotOf(Step step) const;
    /// Ever narrower sets: this time on any day, then on working or on free days, or else the weeks or months nearby.
    std::vector<Weights> similarTo(int slot) const;
    /// The slot and its closest neighbours.
    Weights sameAs(int slot) const;

private:
    /// weight = (1 − distance / (reach + 1))²
    void addAround(int slot, int reach, Weights& weights) const;
    Time timeOfSlot(int slot) const { return history_.axis().timeOf(Step{slot}); }
    int wrapped(int slot) const { return (slot % slotCount_ + slotCount_) % slotCount_; }

    const History& history_;
    int slotCount_;
    /// 0 unless the season is a week of whole days.
    int slotsPerDay_;
};

} // namespace wayfold
