#include "engine/learn/series/calendar_effects.h"

#include "engine/learn/series/level_regression.h"

#include <map>
#include <numbers>
#include <numeric>

namespace wayfold {
namespace {

constexpr int daysInALeapYear = 366;
constexpr int shapeSeasons = 6;

/// A day's values as a multiple of its weekly shape.
struct DayLevel {
    int firstStep = 0;
    double level = 0;
    /// For each step of the day; missing where it has no value.
    Numbers shapes;
};

/// Of the days that have at least half of their steps.
std::vector<DayLevel> dayLevelsOf(const SeriesPast& past, const StepCalendar& calendar, Step end) {
    constexpr int mostDays = 4 * 365;
    const int slots = std::max(past.seasons().day, 1);
    std::vector<DayLevel> days;
    for (int first = std::max(end - mostDays * slots, Step{0}); first + slots <= end; ++first) {
        if (calendar.dayOf(first).slot != 0)
            continue;
        DayLevel day{first};
        double seen = 0;
        for (int step = first; step < first + slots; ++step) {
            const bool isSeen = !std::isnan(past.at(step));
            const auto shapeOf =
                calendar.dayOf(step).isDayOff() ? &SeriesPast::shapeOfWorkingDays : &SeriesPast::shapeOf;
            day.shapes.push_back(isSeen ? (past.*shapeOf)(step, Step{first - 1}, shapeSeasons) : missing);
            seen += std::isnan(day.shapes.back()) ? 0 : past.at(step);
        }
        if (seen == 0 && !calendar.dayOf(first).isHoliday()) // A closure says nothing of the days around it.
            continue;
        const Vector known = toVector(withoutMissing(day.shapes));
        constexpr double least = 0.03; // Of the usual level, so that a day without service has a logarithm.
        day.level = std::max(seen / known.sum(), least * past.meanOf(first - 1, past.seasons().main));
        if (2 * known.size() >= slots && known.sum() > 0 && day.level > 0)
            days.push_back(std::move(day));
    }
    return days;
}

/// Cosines and sines in turn.
Vector wavesOn(int dayOfYear, int harmonics) {
    Vector waves(2 * harmonics);
    for (Index k = 0; k < harmonics; ++k) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(k + 1) * dayOfYear / 365.25;
        waves.segment<2>(2 * k) << std::cos(angle), std::sin(angle);
    }
    return waves;
}

/// `wave` counts cosines and sines.
double widePriorOfWave(Index wave) {
    const Index harmonic = 1 + wave / 2;
    return 0.2 * std::pow(harmonic, -1.2);
}

/// A year or two of weather and drift look like a season. So a harmonic keeps its wide prior only where `fit` shows it
/// beyond doubt.
void narrowDoubtfulWaves(const LevelFit& fit, Eigen::Ref<Vector> priors) {
    constexpr double beyondDoubt = 40; // Of a χ² with two degrees of freedom.
    for (Index k = 0; k < priors.size(); k += 2) {
        const Index harmonic = 1 + k / 2;
        const double evidence =
            fit.coefficients.segment<2>(k).cwiseAbs2().cwiseQuotient(fit.variances.segment<2>(k)).sum();
        if (evidence < beyondDoubt)
            priors.segment<2>(k).setConstant(0.015 * std::pow(harmonic, -0.6));
    }
}

/// The terms whose effects add up to that of a day near a holiday. Days share some, so that a kind of day that is rare
/// or new borrows from others.
class HolidayTerms {
public:
    /// Their positions.
    Rows of(const StepCalendar::Day& day) {
        const int after = day.daysAfterHoliday;
        if (day.kind < 0)
            return {};
        if (day.isHoliday())
            return {term({Own, day.kind, 0}, 0.6)};
        const int side = after > 0 ? 1 : -1;
        return {term({Own, day.kind, 0}, std::abs(after) == 1 ? 0.08 : 0.03),
                term({SameDistance, day.holiday, after}, std::abs(after) == 1 ? 0.08 : 0.03),
                term({SameSide, day.holiday, side}, 0.1)};
    }
    int ofBridges() { return term({Bridge, 0, 0}, 0.1); }
    const Numbers& priorSpreads() const { return priorSpreads_; }

private:
    enum Sharing : std::uint8_t { Own, SameDistance, SameSide, Bridge };

    int term(std::array<int, 3> key, double priorSpread) {
        const auto [found, isNew] = positions_.try_emplace(key, priorSpreads_.size());
        if (isNew)
            priorSpreads_.push_back(priorSpread);
        return found->second;
    }

    std::map<std::array<int, 3>, int> positions_;
    Numbers priorSpreads_;
};

/// The waves of the year, and then the `terms`, which gets those of the days.
LevelProblem problemOfDays(const std::vector<DayLevel>& days, const StepCalendar& calendar, int harmonics,
                           HolidayTerms& terms) {
    constexpr double halfLife = 400; // Days.
    const int bridges = terms.ofBridges();
    for (int kind = 0; kind < calendar.kinds(); ++kind)
        terms.of(calendar.dayOf(calendar.stepsOfKind(kind).front()));
    const Index waves = 2L * harmonics;
    const Index columns = waves + std::ssize(terms.priorSpreads());
    LevelProblem problem{Matrix::Zero(std::ssize(days), columns), Vector(days.size()), Vector(days.size()),
                         Vector(columns)};
    for (Index row = 0; row < std::ssize(days); ++row) {
        const StepCalendar::Day& day = calendar.dayOf(days[row].firstStep);
        problem.x.row(row).head(waves) = wavesOn(day.ofYear, harmonics);
        for (const int term : terms.of(day))
            problem.x(row, waves + term) = 1;
        problem.x(row, waves + bridges) = day.isBridge() ? 1 : 0;
        problem.y[row] = std::log(days[row].level);
        problem.weights[row] = std::exp2(static_cast<double>(row - std::ssize(days)) / halfLife);
    }
    for (Index k = 0; k < waves; ++k)
        problem.priorSpreads[k] = widePriorOfWave(k);
    problem.priorSpreads.tail(columns - waves) = toVector(terms.priorSpreads());
    return problem;
}

/// How the steps of some days of one kind differ from their weekly shape, apart from the days' level.
Vector shapeOfKind(const SeriesPast& past, const std::vector<const DayLevel*>& days, double trustInUsual) {
    const int slots = std::max(past.seasons().day, 1);
    constexpr double quiet = 0.02;
    Vector factors(slots);
    for (int slot = 0; slot < slots; ++slot) {
        double seen = 0;
        double expected = 0;
        double count = 0;
        for (const DayLevel* day : days) {
            if (std::isnan(day->shapes[slot]))
                continue;
            seen += past.at(day->firstStep + slot) / day->level + quiet;
            expected += day->shapes[slot] + quiet;
            ++count;
        }
        factors[slot] = count > 0 && slots > 1 ? 1 + (seen / expected - 1) * count / (count + trustInUsual) : 1;
    }
    return factors;
}

} // namespace

CalendarEffects::CalendarEffects(const SeriesPast& past, const StepCalendar& calendar, Step end) {
    if (calendar.hasDays())
        fitDays(past, calendar, end);
    else
        fitLongSteps(past, calendar, end);
}

void CalendarEffects::fitDays(const SeriesPast& past, const StepCalendar& calendar, Step end) {
    const int harmonics = past.seasons().year > 0 ? 26 : 0;
    if (harmonics == 0 && calendar.kinds() == 0)
        return;
    const std::vector<DayLevel> days = dayLevelsOf(past, calendar, end);
    HolidayTerms terms;
    LevelProblem problem = problemOfDays(days, calendar, harmonics, terms);
    const Index waves = 2L * harmonics;
    // A level that remembers about four days, unless one of a month does better.
    LevelFit fit = fitWithLocalLevel(problem, {0.03, 0.25});
    if (waves > 0) {
        narrowDoubtfulWaves(fit, problem.priorSpreads.head(waves));
        fit = fitWithLocalLevel(problem, {fit.gain});
    }
    const Vector& fitted = fit.coefficients;

    for (int ofYear = 0; harmonics > 0 && ofYear < daysInALeapYear; ++ofYear)
        seasonal_.push_back(std::exp(wavesOn(ofYear, harmonics).dot(fitted.head(waves))));
    ofBridges_ = std::exp(fitted[waves + terms.ofBridges()]);

    std::vector<std::vector<const DayLevel*>> ofKind(calendar.kinds());
    for (const DayLevel& day : days)
        if (const int kind = calendar.dayOf(day.firstStep).kind; kind >= 0)
            ofKind[kind].push_back(&day);
    for (int kind = 0; kind < calendar.kinds(); ++kind) {
        const int example = calendar.stepsOfKind(kind).front();
        if (ofKind[kind].empty() && calendar.dayOf(example).isHoliday())
            continue;
        double effect = 0;
        for (const int term : terms.of(calendar.dayOf(example)))
            effect += fitted[waves + term];
        // A day whose level hardly differs has hardly another shape.
        const double trustInUsual = std::min(0.01 / (effect * effect + 1e-9), 2.0);
        examples_.push_back(example);
        ofKinds_.push_back(toNumbers(std::exp(effect) * shapeOfKind(past, ofKind[kind], trustInUsual)));
    }
}

void CalendarEffects::fitLongSteps(const SeriesPast& past, const StepCalendar& calendar, Step end) {
    constexpr int mostSeasons = 15;
    const int season = past.seasons().main;
    const int first = std::max(end - std::max(mostSeasons * season, 40), Step{0});
    const Rows steps =
        rowsWhere(end, [&](int step) { return step >= first && past.meanOf(step, season) > 0 && past.at(step) >= 0; });
    offset_ = 0.02 * orElse(past.meanOf(end - 1, 2 * season), 0) + 1e-9;
    constexpr Index parts = std::tuple_size_v<StepCalendar::Makeup>;
    LevelProblem problem{Matrix::Zero(std::ssize(steps), 1 + parts + season), Vector(steps.size()),
                         Vector(steps.size()),
                         Vector::Constant(1 + parts + season, std::ssize(steps) >= 2L * season ? 1 : 0.1)};
    // The drift, and the effects of days, working days, holidays and Easter.
    problem.priorSpreads.head<1 + parts>() << 0.05 / season, 1, 0.3, 0.3, 0.5;
    for (Index row = 0; const int step : steps) {
        const double halfLife = std::max(3.0 * season, 10.0);
        problem.x(row, 0) = step;
        problem.x.row(row).segment<parts>(1) = Eigen::Vector4d(calendar.makeupOf(step).data());
        problem.x(row, 1 + parts + step % season) = 1;
        problem.y[row] = std::log(past.at(step) + offset_);
        problem.weights[row++] = std::exp2((step - static_cast<int>(end)) / halfLife);
    }
    const LevelFit fit = fitWithLocalLevel(problem, {0.1, 0.2, 0.35, 0.55, 0.8});
    gain_ = fit.gain;
    drift_ = fit.coefficients[0];
    ofMakeup_ = toNumbers(fit.coefficients.segment<parts>(1));

    // The usual makeup of a month belongs to its season, so that holidays show only how years differ.
    Eigen::ArrayXd usual = Eigen::ArrayXd::Zero(season);
    Eigen::ArrayXd counts = usual;
    for (const int step : steps) {
        usual[step % season] += Eigen::Vector4d(calendar.makeupOf(step).data()).dot(toVector(ofMakeup_));
        ++counts[step % season];
    }
    const double overall = usual.sum() / std::max(counts.sum(), 1.0);
    usual = (counts > 0).select(usual / counts, overall);
    const Eigen::ArrayXd logs = fit.coefficients.tail(season).array() + usual;
    seasonal_ = toNumbers((logs - logs.mean()).exp());
    usualMakeups_ = toNumbers(usual);
}

double CalendarEffects::ofSeason(const StepCalendar& calendar, int step) const {
    if (seasonal_.empty())
        return 1;
    return seasonal_[calendar.hasDays() ? calendar.dayOf(step).ofYear : step % std::ssize(seasonal_)];
}

double CalendarEffects::ofHolidays(const StepCalendar& calendar, int step) const {
    if (!calendar.hasDays()) {
        const StepCalendar::Makeup& makeup = calendar.makeupOf(step);
        const double own = std::inner_product(makeup.begin(), makeup.end(), ofMakeup_.begin(), 0.0);
        return std::exp(own - usualMakeups_[step % usualMakeups_.size()]);
    }
    const StepCalendar::Day& day = calendar.dayOf(step);
    if (day.kind < 0)
        return 1;
    for (std::size_t k = 0; k < examples_.size(); ++k)
        if (examples_[k] < calendar.end() && calendar.dayOf(examples_[k]).kind == day.kind)
            return ofKinds_[k][day.slot % ofKinds_[k].size()] * (day.isBridge() ? ofBridges_ : 1);
    return missing;
}

} // namespace wayfold
