#include "engine/learn/model.h"
#include "engine/learn/series/calendar_effects.h"
#include "engine/learn/series/weekly_pattern.h"
#include "engine/series/past_rows.h"

#include <optional>

namespace wayfold {
namespace {

/// Forecasts one series with steps of a day or less: pattern × calendar × what is left of the latest surprises.
class DayForecaster {
public:
    DayForecaster(const History& history, const SeriesPast& past, const StepCalendar& calendar,
                  const CalendarEffects& effects)
        : past_(past), calendar_(calendar), effects_(effects), stepHours_(history.step / secondsPerHour),
          day_(std::max(past.seasons().day, 1)) {
        for (int step = 0; step < history.steps(); ++step) {
            const double factor = effects.ofSeason(calendar, step) * orElse(effects.ofHolidays(calendar, step), 1);
            adjusted_.push_back(calendar.dayOf(step).isHoliday() ? missing : past.at(step) / factor);
        }
    }

    /// Quick where the known steps come in order.
    double operator()(int step, Step known) {
        moveTo(known);
        constexpr double hoursHalfLife = 1.5;
        constexpr double daysHalfLife = 30;
        const double hours = (Step{step} - known) * stepHours_;
        const double ofDay = 1 + 0.5 * (dayRatio_ - 1) * std::exp2(-hours / daysHalfLife);
        const double lingering = ofDay + (stepRatio_ - ofDay) * std::exp2(-hours / hoursHalfLife);
        const double holidays = effects_.ofHolidays(calendar_, step);
        const bool isDayOff = calendar_.dayOf(step).isDayOff() && !std::isnan(holidays);
        const double usual = isDayOff ? ofWorkingDays(step) : pattern_->at(step);
        const double ordinary = usual * effects_.ofSeason(calendar_, step) * lingering;
        return orElse(ordinary, past_.usualFor(step, known)) * orElse(holidays, past_.holidayFactor(step, known));
    }

private:
    double ofWorkingDays(int step) const {
        FewNumbers values;
        for (int weekday = 0; weekday < 5; ++weekday)
            values.add(pattern_->at(calendar_.onWeekday(step, weekday) + 7 * day_));
        return values.mean();
    }

    void moveTo(Step known) {
        if (pattern_ && known == known_)
            return;
        // The pattern is found once a day.
        const Step endOfDay = known >= day_ ? known - (known + 1) % day_ : known;
        if (!pattern_ || endOfDay != patternKnown_)
            pattern_.emplace(adjusted_, calendar_, past_.seasons(), endOfDay);
        patternKnown_ = endOfDay;
        known_ = known;
        dayRatio_ = ratioOver(day_);
        stepRatio_ = ratioOver(1);
    }

    /// Seen / expected, drawn towards 1 where little is expected.
    double ratioOver(int span) const {
        double seen = 0.1 * orElse(past_.meanOf(known_, past_.seasons().main), 0) + 2;
        double expected = seen;
        for (int step = std::max<int>(known_ + 1 - span, 0); step <= known_; ++step) {
            if (!std::isnan(adjusted_[step] + pattern_->at(step))) {
                seen += adjusted_[step];
                expected += pattern_->at(step);
            }
        }
        return std::clamp(seen / expected, 0.25, 4.0);
    }

    const SeriesPast& past_;
    const StepCalendar& calendar_;
    const CalendarEffects& effects_;
    double stepHours_;
    int day_;
    Numbers adjusted_;
    std::optional<WeeklyPattern> pattern_;
    Step patternKnown_{};
    Step known_{};
    double dayRatio_ = 1;
    double stepRatio_ = 1;
};

/// Forecasts one series with longer steps: ln(value + offset) = level + damped drift + calendar.
class LongStepForecaster {
public:
    LongStepForecaster(const History& history, const SeriesPast& past, const StepCalendar& calendar,
                       const CalendarEffects& effects)
        : calendar_(calendar), effects_(effects), season_(past.seasons().main) {
        double level = missing;
        int seen = 0;
        for (int step = 0; step < history.steps(); ++step) {
            level += effects.drift();
            if (past.meanOf(step, season_) > 0 && past.at(step) >= 0) {
                const double value = std::log((past.at(step) + effects.offset()) / factorAt(step));
                const double gain = std::max(effects.gain(), 1.0 / ++seen);
                level = orElse(level + gain * (value - level), value);
            }
            levels_.push_back(past.meanOf(step, season_) == 0 ? -infinity : level);
        }
    }

    double operator()(int step, Step known) const {
        constexpr double keptInASeason = 0.85;
        const double damping = std::pow(keptInASeason, 1.0 / season_);
        const double drifting = (1 - std::pow(damping, Step{step} - known)) / (1 - damping);
        return std::exp(levels_[known] + effects_.drift() * drifting) * factorAt(step) - effects_.offset();
    }

private:
    double factorAt(int step) const {
        return effects_.ofSeason(calendar_, step) * effects_.ofHolidays(calendar_, step);
    }

    const StepCalendar& calendar_;
    const CalendarEffects& effects_;
    int season_;
    Numbers levels_;
};

class SeasonalRegression : public Model {
public:
    SeasonalRegression() = default;
    SeasonalRegression(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) {
        const History& history = *set.data.series.history;
        const std::span<const int> fitted = std::span(set.data.series.steps).first(set.fitRows);
        const Step end{fitted.empty() ? 0 : std::ranges::max(fitted) + 1};
        seasons_ = SeasonLengths::of(history.axis(), end);
        const StepCalendar calendar(history, history.end() + history.axis().stepsIn(2 * secondsPerYear));
        for (int series = 0; series < history.zones(); ++series) {
            context.progress.check();
            effects_.emplace_back(SeriesPast(history, calendar, seasons_, SeriesId{series}), calendar, end);
        }
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const SeriesRows& rows = data.series;
        const StepCalendar calendar = calendarOf(rows);
        Matrix values(data.rows(), 1);
        for (Rows& own : rowsOfEachSeries(rows)) {
            progress.check();
            std::ranges::stable_sort(own, {}, [&](int row) { return rows.knownOf(row); });
            const SeriesId series{rows.zones[own.front()]};
            const SeriesPast past(*rows.history, calendar, seasons_, series);
            const auto fill = [&](auto&& forecaster) {
                for (const int row : own)
                    values(row, 0) =
                        rows.knownOf(row) < 0 ? 0 : orElse(forecaster(rows.steps[row], rows.knownOf(row)), 0);
            };
            if (calendar.hasDays())
                fill(DayForecaster(*rows.history, past, calendar, effects_.at(series)));
            else
                fill(LongStepForecaster(*rows.history, past, calendar, effects_.at(series)));
        }
        return values;
    }

protected:
    void serializeState(Archive& archive) override { archive(seasons_.day, seasons_.main, seasons_.year, effects_); }

private:
    SeasonLengths seasons_;
    std::vector<CalendarEffects> effects_;
};

} // namespace

Learner seasonalRegressionLearner() {
    return learnerOf<SeasonalRegression>(
        {.id = "seasonal_regression",
         .task = Task::Series,
         .label = tr("Seasonal regression"),
         .help = tr("Each series as its recent level, times the patterns of the day, the week and the year, times the "
                    "effects of holidays."),
         .usesValidation = true,
         .cost = {.microseconds = 3}});
}

} // namespace wayfold
