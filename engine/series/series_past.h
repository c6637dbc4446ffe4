#pragma once

#include "engine/series/season_lengths.h"
#include "engine/series/step_calendar.h"

namespace wayfold {

/// A few numbers, for the medians that every row needs. Missing ones are passed over.
class FewNumbers {
public:
    static constexpr int most = 16;

    void add(double value) {
        if (!std::isnan(value) && size_ < most)
            values_[size_++] = value;
    }
    int size() const { return size_; }
    /// These are missing where there is no such number.
    double operator[](int position) const { return position < size_ ? values_[position] : missing; }
    double mean() const;
    double median() const;

private:
    std::array<double, most> values_{};
    int size_ = 0;
};

/// `value`, or `otherwise` where it is missing.
inline double orElse(double value, double otherwise) {
    return std::isnan(value) ? otherwise : value;
}

/// What one series has done up to a step. Nothing here reads beyond the step that is given as known or last. Results
/// are missing where the series has no values for them.
class SeriesPast {
public:
    /// The arguments must outlive this.
    SeriesPast(const History& history, const StepCalendar& calendar, SeasonLengths seasons, SeriesId series);

    const SeasonLengths& seasons() const { return seasons_; }
    double at(int step) const { return step >= 0 && step < std::ssize(seen_) ? seen_[step] : missing; }
    /// The last value that was observed.
    double latest(Step known) const;
    /// The value, but in gaps and on holidays what was usual.
    double ordinaryAt(int step) const { return step >= 0 ? ordinary_[step] : missing; }
    /// Of the ordinary values of the `span` steps up to `last`.
    double meanOf(int last, int span) const;

    /// Up to `count` values at the same point of the main season, the latest first, without gaps and holidays.
    FewNumbers lastSeasons(int step, Step known, int count) const;
    /// The same time on the latest days that are free days or working days like this one.
    FewNumbers lastSimilarDays(int step, Step known, int count) const;
    /// The median of the last four seasons, else of the last days, else the last value.
    double usualFor(int step, Step known) const;
    /// The step's value relative to the mean of its season, as the median of `count` seasons.
    double shapeOf(int step, Step known, int count) const;
    /// The mean of that from Monday to Friday.
    double shapeOfWorkingDays(int step, Step known, int count) const;
    /// The mean of the `span` steps up to `known`, without the season's shape.
    double levelOf(Step known, int span) const;
    /// The mean absolute change from one season to the next, of late.
    double swingAt(Step known) const;

    /// What earlier days of this kind suggest multiplying the usual value by; 1 on an ordinary day.
    double holidayFactor(int step, Step known) const;
    /// It has been zero at this time of the week for two weeks, or at this time of the last year while it runs in
    /// others. Neither may be chance.
    bool isShut(int step, Step known) const;
    /// It is at rest, as it was at this time last year. Last year is then all that there is to go by.
    bool isResting(Step known) const;

private:
    /// Sums of a value over any span of steps.
    class RunningSum {
    public:
        void append(double value) { sums_.push_back(sums_.back() + orElse(value, 0)); }
        double over(int last, int span) const;

    private:
        Numbers sums_ = {0};
    };

    bool isOrdinary(int step) const { return !std::isnan(seen_[step]) && !calendar_.dayOf(step).isHoliday(); }
    /// Calls `take` for up to `count` ordinary steps that lie whole periods before `step`, and that are `wanted`.
    template <class Wanted, class Take>
    void forEarlier(int step, Step known, int period, int count, const Wanted& isWanted, const Take& take) const;
    /// What a day near a holiday is held against, with a little added for quiet hours.
    double referenceFor(int step, Step known) const;
    /// The mean of a guess and of seen / reference on the earlier days of a kind, of which the latest count most.
    double factorOfKind(int kind, int slot, Step known, double guess) const;
    bool isOutOfSeason(int step, Step known) const;
    void append(int step);

    const StepCalendar& calendar_;
    SeasonLengths seasons_;
    Numbers seen_;
    Numbers ordinary_;
    Rows latestSteps_;
    RunningSum values_;
    RunningSum counts_;
    /// Over the steps that were observed on an ordinary day, and have a shape.
    RunningSum shapedValues_;
    RunningSum shapes_;
    RunningSum changes_;
    RunningSum changeCounts_;
};

} // namespace wayfold
