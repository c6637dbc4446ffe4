#include "engine/series/relative_inputs.h"

namespace wayfold {
namespace {

/// One forecast to make, with the usual value that its inputs depart from.
struct Outset {
    Outset(const SeriesPast& itsPast, const StepCalendar& itsCalendar, const History& history, int ofStep, Step from)
        : past(itsPast), calendar(itsCalendar), day(calendar.dayOf(ofStep)), step(ofStep), known(from),
          season(past.seasons().main), lastSeasons(past.lastSeasons(step, known, 4)),
          level(orElse(past.meanOf(known, season), 0)), shape(past.shapeOf(step, known, 4)),
          holiday(past.holidayFactor(step, known)), time(history.timeOf(step)),
          isResting(history.isCount && past.isResting(known)) {
        // The level of two weeks, or with longer steps of a quarter.
        const double atItsLevel = calendar.hasDays() ? past.shapeOf(step, known, 8) * past.levelOf(known, 2 * season)
                                                     : shape * past.levelOf(known, std::max(season / 4, 1));
        usual = orElse(orElse(atItsLevel, past.usualFor(step, known)), 0);
        if (isResting) {
            const int lastYear = wholePeriodsBefore(Step{step}, past.seasons().year, Step{step} - known);
            usual = orElse(past.ordinaryAt(lastYear), 0);
            level = orElse(past.meanOf(std::min<int>(lastYear + season, known), 2 * season), 0);
        }
        const double noise = history.isCount ? std::sqrt(std::abs(level) + 0.1) : 0;
        unit = (std::abs(start()) + std::abs(level)) / 2 + noise + 1e-9;
    }

    double start() const { return usual * holiday; }
    /// How far another guess for an ordinary day lies from the usual value; 0 where there is none.
    double departure(double guess) const {
        constexpr double most = 4;
        return std::clamp(orElse((guess - usual) * holiday / unit, 0), -most, most);
    }
    double departureAtLevelOf(int span) const { return departure(shape * past.levelOf(known, std::max(span, 1))); }
    /// If the growth over the last `seasons` went on.
    double departureWithGrowth(int seasons) const {
        const double earlier = past.meanOf(known - seasons * season, season);
        const double seasonsAhead = (Step{step} - known + season / 4.0) / season;
        return earlier > 0 ? departure(usual * (1 + (level / earlier - 1) / seasons * seasonsAhead)) : 0;
    }
    /// If it moves as it did over the same dates so many years ago, in the mean of `span` steps.
    double echo(int years, int span) const {
        const int year = past.seasons().year;
        const int shift = (years + (Step{step} + span / 2 - known - 1) / year) * year;
        const int then = step - shift;
        if (known - shift < season)
            return missing;
        if (span == 1)
            return usual * ratioOf(past.ordinaryAt(then), past.usualFor(then, known - shift));
        return usual * ratioOf(past.meanOf(then + span / 2, span), past.meanOf(known - shift, 4 * season));
    }
    double medianEcho(int span) const {
        FewNumbers echoes;
        for (int years = 1; years <= 3; ++years)
            echoes.add(echo(years, span));
        return echoes.median();
    }
    double ratioOf(double value, double other) const { return other > 0 ? value / other : missing; }
    /// How the step's days differ from those of the same step in the last seasons.
    double changeInMakeup(std::size_t part) const {
        FewNumbers before;
        for (int other = step - season; other >= 0 && before.size() < 4; other -= season)
            before.add(calendar.makeupOf(other)[part]);
        return orElse(calendar.makeupOf(step)[part] - before.mean(), 0);
    }

    const SeriesPast& past;
    const StepCalendar& calendar;
    const StepCalendar::Day& day;
    int step;
    Step known;
    int season;
    FewNumbers lastSeasons;
    double level;
    double shape;
    double holiday;
    Time time;
    bool isResting;
    double usual = 0;
    double unit = 1;
};

struct RelativeInput {
    Choice name;
    double (*valueOf)(const Outset&);
};
using InputList = std::vector<RelativeInput>;

InputList inputsOfAnySeries() {
    return {
        {{"steps_ahead", tr("Steps ahead")}, [](const Outset& at) -> double { return Step{at.step} - at.known; }},
        {{"season_1", tr("Last season")}, [](const Outset& at) { return at.departure(at.lastSeasons[0]); }},
        {{"season_2", tr("Second last season")}, [](const Outset& at) { return at.departure(at.lastSeasons[1]); }},
        {{"season_mean", tr("Mean of four seasons")},
         [](const Outset& at) { return at.departure(at.lastSeasons.mean()); }},
        {{"long_shape", tr("Shape of eight seasons")},
         [](const Outset& at) {
             return at.departure(at.usual * at.ratioOf(at.past.shapeOf(at.step, at.known, 8), at.shape));
         }},
        {{"last_shape", tr("Shape of the last two seasons")},
         [](const Outset& at) {
             return at.departure(at.usual * at.ratioOf(at.past.shapeOf(at.step, at.known, 2), at.shape));
         }},
        {{"level_of_step", tr("Level of the last step")}, [](const Outset& at) { return at.departureAtLevelOf(1); }},
        {{"level_of_steps", tr("Level of the last steps")},
         [](const Outset& at) { return at.departureAtLevelOf(std::max(at.past.seasons().day, 3)); }},
        {{"level_of_season", tr("Level of the last season")},
         [](const Outset& at) { return at.departureAtLevelOf(at.season); }},
        {{"level_of_2_seasons", tr("Level of the last two seasons")},
         [](const Outset& at) { return at.departureAtLevelOf(2 * at.season); }},
        {{"level_of_8_seasons", tr("Level of the last eight seasons")},
         [](const Outset& at) { return at.departureAtLevelOf(8 * at.season); }},
        {{"growth", tr("Growth over one season")}, [](const Outset& at) { return at.departureWithGrowth(1); }},
        {{"long_growth", tr("Growth over four seasons")}, [](const Outset& at) { return at.departureWithGrowth(4); }},
        {{"size", tr("Usual value ÷ level")}, [](const Outset& at) { return at.start() / at.unit; }},
        {{"swing", tr("Change between seasons ÷ level")},
         [](const Outset& at) { return orElse(at.ratioOf(at.past.swingAt(at.known), at.level), 0); }}};
}

InputList inputsOfDays() {
    return {{{"day_of_week", tr("Day of the week (0 is Monday)")},
             [](const Outset& at) -> double { return at.day.weekday; }},
            {{"similar_days", tr("Count on similar days")},
             [](const Outset& at) { return at.departure(at.past.lastSimilarDays(at.step, at.known, 10).median()); }},
            {{"days_after_holiday", tr("Days since a holiday")},
             [](const Outset& at) -> double { return at.day.daysAfterHoliday; }},
            {{"holiday_effect", tr("Effect of earlier such holidays")},
             [](const Outset& at) { return (at.start() - at.usual) / at.unit; }}};
}

InputList inputsOfYears() {
    return {{{"day_of_year", tr("Day of the year")}, [](const Outset& at) -> double { return at.day.ofYear; }},
            {{"last_year", tr("Change on this date last year")},
             [](const Outset& at) { return at.departure(at.echo(1, 1)); }},
            {{"last_year_week", tr("Change in this week last year")},
             [](const Outset& at) { return at.departure(at.echo(1, at.season)); }},
            {{"earlier_years", tr("Change on this date in earlier years")},
             [](const Outset& at) { return at.departure(at.medianEcho(1)); }},
            {{"earlier_years_week", tr("Change in this week in earlier years")},
             [](const Outset& at) { return at.departure(at.medianEcho(at.season)); }}};
}

InputList inputsOfLongSteps() {
    return {
        {{"day_of_year", tr("Day of the year")}, [](const Outset& at) -> double { return at.time.dayOfYear(); }},
        {{"more_days", tr("More days than usual")}, [](const Outset& at) { return at.changeInMakeup(0); }},
        {{"more_working_days", tr("More working days than usual")},
         [](const Outset& at) { return at.changeInMakeup(1); }},
        {{"more_holidays", tr("More holidays than usual")}, [](const Outset& at) { return at.changeInMakeup(2); }},
        {{"more_easter", tr("More days of Easter than usual")}, [](const Outset& at) { return at.changeInMakeup(3); }}};
}

/// An input that is 0 but for rounding would be blown up by standardising.
double withoutRounding(double value) {
    return std::abs(value) < 1e-6 ? 0 : value;
}

InputList inputsFor(const TimeAxis& axis, SeasonLengths seasons) {
    InputList inputs = inputsOfAnySeries();
    const auto add = [&](const InputList& more) { inputs.insert(inputs.end(), more.begin(), more.end()); };
    add(axis.length().seconds <= secondsPerDay ? inputsOfDays() : inputsOfLongSteps());
    if (seasons.day > 0)
        add({{{"hour", tr("Hour of the day")}, [](const Outset& at) { return at.time.hour(); }}});
    if (seasons.year > 0)
        add(inputsOfYears());
    return inputs;
}

} // namespace

RelativeInputs RelativeInputs::of(const SeriesRows& rows, SeasonLengths seasons, const Progress& progress) {
    const History& history = *rows.history;
    const InputList inputs = inputsFor(history.axis(), seasons);
    RelativeInputs made{transformed(inputs, &RelativeInput::name), Matrix(rows.steps.size(), inputs.size()),
                        Matrix(rows.steps.size(), scaleNames().size())};
    const auto values = history.observed.array();
    const bool areWholeTrips = history.isCount && (values.isNaN() || values == values.round()).all();
    const auto flag = [](bool holds) { return holds ? 1.0 : 0.0; };
    forEachRowWithPast(rows, seasons, progress, [&](const SeriesPast& past, const StepCalendar& calendar, int row) {
        const Outset at(past, calendar, history, rows.steps[row], rows.knownOf(row));
        for (Index k = 0; k < made.values.cols(); ++k)
            made.values(row, k) = withoutRounding(inputs[k].valueOf(at));
        const double swing = at.isResting ? missing : past.swingAt(at.known);
        const bool isThin = areWholeTrips && past.meanOf(at.known, std::max(8 * seasons.main, 28)) < 1;
        made.scales.row(row) << at.start(), at.unit, at.level, orElse(swing, at.level / 4),
            flag(std::abs(at.day.daysAfterHoliday) <= 1), flag(history.isCount && past.isShut(at.step, at.known)),
            flag(at.isResting), flag(isThin);
    });
    return made;
}

} // namespace wayfold
