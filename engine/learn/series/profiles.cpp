#include "engine/learn/model.h"
#include "engine/series/expectations.h"

#include <algorithm>
#include <array>
#include <optional>

namespace wayfold {
namespace {

template <class Forecast>
Matrix forEveryRow(const Dataset& data, Forecast&& forecast) {
    Matrix predictions(data.rows(), 1);
    for (Index row = 0; row < data.rows(); ++row)
        predictions(row, 0) = forecast(Step{data.series.steps[row]}, SeriesId{data.series.zones[row]});
    return predictions;
}

class LastWeek : public Model {
public:
    LastWeek() = default;
    LastWeek(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) {
        context.progress.check();
        if (set.data.series.history->steps() < set.data.series.history->axis().longestSeason())
            editSummary().notes.push_back(tr("Where there is no earlier week, it takes the day before."));
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        const History& history = *data.series.history;
        const int season = history.axis().longestSeason();
        return forEveryRow(data, [&](Step t, SeriesId zone) { return history.periodsBack(t, zone, season); });
    }

protected:
    void serializeState(Archive& /*archive*/) override {}
};

/// The zone's mean for that time of the week, over the steps before the test period that the forecast may know. A
/// training step is not a forecast: it also sees the later training steps, but never itself.
class WeeklyProfile : public Model {
public:
    WeeklyProfile() = default;
    WeeklyProfile(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : seen_(set.data.series.history->observed), horizon_(set.data.series.history->horizon) {
        const std::vector<int>& steps = set.data.series.steps;
        periods_ = set.data.series.history->axis().seasonLengths();
        periods_.push_back(1);
        trainingSteps_ = set.fitRows > 0 ? *std::max_element(steps.begin(), steps.begin() + set.fitRows) + 1 : 0;
        context.progress.check();
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override { return profilesOf(data, 0); }

protected:
    /// For each row, the profile so many steps before it.
    Matrix profilesOf(const Dataset& data, int back) const {
        std::optional<UsualValue> usual;
        Step ofStep{-1};
        return forEveryRow(data, [&](Step t, SeriesId zone) {
            if (t != ofStep)
                usual.emplace(profileAt(t - back, t));
            ofStep = t;
            return usual->of(zone, 0);
        });
    }

    void serializeState(Archive& archive) override {
        archive(seen_, periods_);
        if (archive.version() >= 2)
            archive(horizon_, trainingSteps_);
    }

private:
    /// At `step`, as the forecast for t may know it.
    UsualValue profileAt(Step step, Step t) const {
        std::vector<UsualValue::Rule> rules;
        rules.reserve(periods_.size());
        for (const int period : periods_) {
            rules.emplace_back([this, step, t, period] {
                Rows others;
                for (int other = std::max<int>(step, 0) % period; other < seen_.rows(); other += period)
                    if (other != step && (other <= t - horizon_ || (other > t && other < trainingSteps_)))
                        others.push_back(other);
                return others;
            });
        }
        return {seen_, std::move(rules)};
    }

    Matrix seen_;
    std::vector<int> periods_;
    /// With these defaults every step may be known, as it was in state version 1.
    int horizon_ = 0;
    int trainingSteps_ = std::numeric_limits<int>::max();
};

/// profile × ((last count + c) / (last profile value + c))^γ, with the c and γ of least absolute error on a grid.
class ScaledProfile : public WeeklyProfile {
public:
    ScaledProfile() = default;
    ScaledProfile(const TrainingSet& set, NoOptions options, const FitContext& context)
        : WeeklyProfile(set, options, context) {
        const Dataset training = set.data.select(allRows(set.fitRows));
        const Parts parts = partsOf(training);
        const double level = std::max(training.target.cwiseAbs().mean(), 1e-9);
        const Numbers sharesOfTheLevel = {0.01, 0.03, 0.1, 0.3, 1, 3, 10};
        const Numbers powers = evenSteps(0, 1.2, 25); // From ignoring the last count to slightly overshooting it.
        double least = infinity;
        for (const double share : sharesOfTheLevel) {
            // The powers are evenly spaced, so each forecast is the one before times the same factor.
            const Eigen::ArrayXd factors = (powers[1] * parts.logRatio(share * level)).exp();
            Eigen::ArrayXd forecasts = parts.profile;
            for (const double power : powers) {
                context.progress.check();
                if (power > 0)
                    forecasts *= factors;
                if (const double error = (forecasts - training.target.array()).abs().sum(); error < least) {
                    least = error;
                    damping_ = share * level;
                    power_ = power;
                }
            }
        }
        editSummary().notes.push_back(
            tr("It scales the profile by ((last count + %1) / (last profile value + %1)) to the power %2.")
                .arg(formatNumber(damping_, 2), formatNumber(power_, 2)));
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        const Parts parts = partsOf(data);
        return parts.profile * (power_ * parts.logRatio(damping_)).exp();
    }

protected:
    void serializeState(Archive& archive) override {
        WeeklyProfile::serializeState(archive);
        archive(damping_, power_);
    }

private:
    struct Parts {
        Eigen::ArrayXd profile;
        Eigen::ArrayXd last;
        Eigen::ArrayXd lastProfile;

        Eigen::ArrayXd logRatio(double damping) const {
            return ((last.max(0) + damping) / (lastProfile.max(0) + damping)).log();
        }
    };

    Parts partsOf(const Dataset& data) const {
        const History& history = *data.series.history;
        Expectations usual(history);
        std::map<Step, BySeries> factors;
        const auto profiles = [&](int back) -> Eigen::ArrayXd {
            const Matrix holidayFactors = forEveryRow(data, [&](Step t, SeriesId zone) {
                if (!history.isHoliday(t - back))
                    return 1.0;
                if (!factors.contains(t - back))
                    factors[t - back] = usual.holidayFactor(t - back);
                return factors[t - back][zone];
            });
            return profilesOf(data, back).cwiseProduct(holidayFactors);
        };
        const auto lastKnown = [&](Step t, SeriesId zone) { return history.at(t - history.horizon, zone); };
        return {profiles(0), forEveryRow(data, lastKnown), profiles(history.horizon)};
    }

    double damping_ = 1;
    double power_ = 0;
};

} // namespace

Learner lastWeekLearner() {
    return learnerOf<LastWeek>({.id = "last_week",
                                .task = Task::Series,
                                .label = tr("Last week"),
                                .help = tr("The naive baseline: the same time one week earlier."),
                                .isBaseline = true,
                                .usesValidation = true});
}

Learner weeklyProfileLearner() {
    return learnerOf<WeeklyProfile>({.id = "weekly_profile",
                                     .task = Task::Series,
                                     .label = tr("Weekly profile"),
                                     .help = tr("A naive baseline: the zone's mean for that time of the week."),
                                     .isBaseline = true,
                                     .usesValidation = true});
}

Learner scaledProfileLearner() {
    return learnerOf<ScaledProfile>(
        {.id = "scaled_profile",
         .task = Task::Series,
         .label = tr("Scaled profile"),
         .help = tr("The weekly profile, raised or lowered by how busy the zone has just been."),
         .usesValidation = true});
}

} // namespace wayfold
