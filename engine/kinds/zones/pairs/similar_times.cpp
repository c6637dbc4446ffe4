#include "engine/kinds/zones/pairs/similar_times.h"

#include "engine/series/season_lengths.h"

namespace wayfold {
namespace {

constexpr int daysOfAWeek = 7;

} // namespace

SimilarTimes::SimilarTimes(const History& history)
    : history_(history), slotCount_(SeasonLengths::fullMainOf(history.axis())),
      slotsPerDay_(history.axis().length().seconds <= secondsPerDay && slotCount_ % daysOfAWeek == 0
                       ? slotCount_ / daysOfAWeek
                       : 0) {}

int SimilarTimes::slotOf(Step step) const {
    constexpr int sunday = 6;
    const int slot = wrapped(step);
    if (slotsPerDay_ == 0 || !history_.isHoliday(step))
        return slot;
    return wrapped(slot + (sunday - timeOfSlot(slot).weekday()) * slotsPerDay_);
}

void SimilarTimes::addAround(int slot, int reach, Weights& weights) const {
    for (int distance = -reach; distance <= reach; ++distance) {
        const double nearness = 1 - std::abs(distance) / (reach + 1.0);
        weights[wrapped(slot + distance)] += nearness * nearness;
    }
}

std::vector<SimilarTimes::Weights> SimilarTimes::similarTo(int slot) const {
    // A twelfth is two hours of a day, or a month of a year.
    const int reach = (slotsPerDay_ > 0 ? slotsPerDay_ : slotCount_) / 12;
    if (slotsPerDay_ == 0) {
        Weights nearby(slotCount_);
        addAround(slot, reach, nearby);
        return {nearby};
    }
    Weights anyDay(slotCount_);
    Weights likeDays(slotCount_);
    for (int day = 0; day < daysOfAWeek; ++day) {
        const int other = wrapped(slot + day * slotsPerDay_);
        addAround(other, reach, anyDay);
        if (freeDays.holds(timeOfSlot(other)) == freeDays.holds(timeOfSlot(slot)))
            addAround(other, reach, likeDays);
    }
    return {anyDay, likeDays};
}

SimilarTimes::Weights SimilarTimes::sameAs(int slot) const {
    Weights weights(slotCount_);
    addAround(slot, slotsPerDay_ > 0 ? slotsPerDay_ / 24 : slotCount_ / 52, weights);
    return weights;
}

} // namespace wayfold
