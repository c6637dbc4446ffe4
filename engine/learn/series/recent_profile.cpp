#include "engine/learn/model.h"
#include "engine/series/expectations.h"

namespace wayfold {
namespace {

/// recent days × (Σ λ^k seen + c) / (Σ λ^k recent days + c) over the latest known steps k = 0, 1…, with the λ and c of
/// least absolute error on a grid. c is a share of the present mean count, so that it shrinks when demand does.
class RecentProfile : public Model {
public:
    RecentProfile() = default;

    RecentProfile(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) {
        const History& history = *set.data.series.history;
        const std::vector<int>& steps = set.data.series.steps;
        const auto [first, last] = std::minmax_element(steps.begin(), steps.begin() + set.fitRows);
        constexpr int mostSteps = 2000;                         // Enough to choose two settings.
        const Numbers memories = {0, 0.3, 0.5, 0.7, 0.9, 0.97}; // From the last step alone to about thirty.
        Expectations usual(history);
        double least = infinity;
        for (const double memory : memories) {
            const Numbers dampings = {0.03, 0.1, 0.3, 1, 3};
            Numbers errors(dampings.size());
            for (Step t{std::max(*first, *last - mostSteps)}; t <= *last; ++t) {
                context.progress.check();
                const Latest latest = latestFor(usual, history, t, memory);
                const BySeries actual = history.observed.row(t);
                for (std::size_t i = 0; i < dampings.size(); ++i)
                    errors[i] += actual.isNaN().select(0, (latest.forecast(dampings[i]) - actual).abs()).sum();
            }
            if (const int best = risingOrder(errors).front(); errors[best] < least) {
                least = errors[best];
                memory_ = memory;
                damping_ = dampings[best];
            }
        }
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const History& history = *data.series.history;
        Expectations usual(history);
        Matrix predictions(data.rows(), 1);
        BySeries ofStep;
        for (Index row = 0; row < data.rows(); ++row) {
            const Step t{data.series.steps[row]};
            if (row == 0 || t != data.series.steps[row - 1]) {
                progress.check();
                ofStep = latestFor(usual, history, t, memory_).forecast(damping_);
            }
            predictions(row, 0) = ofStep[data.series.zones[row]];
        }
        return predictions;
    }

protected:
    void serializeState(Archive& archive) override { archive(memory_, damping_); }

private:
    struct Latest {
        BySeries recentDays;
        BySeries seen;
        BySeries expected;
        double meanCount = 0;

        /// A zone with few trips leans on the ratio of all zones.
        BySeries forecast(double damping) const {
            const double ofAll = dampedRatio(BySeries::Constant(1, seen.sum()), BySeries::Constant(1, expected.sum()),
                                             damping * meanCount)[0];
            return recentDays * ofAll * dampedRatio(seen, ofAll * expected, damping * meanCount);
        }
    };

    static Latest latestFor(Expectations& usual, const History& history, Step t, double memory) {
        constexpr int mostStepsBack = 48;
        constexpr double leastWeight = 0.01;
        const Step known = t - history.horizon;
        const BySeries none = BySeries::Zero(history.zones());
        const auto expectedAt = [&](Step step) -> BySeries {
            return history.isHoliday(step) ? usual.recentDays(step) * usual.holidayFactor(step)
                                           : usual.recentDays(step);
        };
        Latest latest{expectedAt(t), none, none, usual.typical(t).mean()};
        double weight = 1;
        for (int back = 0; back < mostStepsBack && weight >= leastWeight; ++back) {
            latest.seen += weight * usual.seen(known - back);
            latest.expected += weight * expectedAt(known - back);
            weight *= memory;
        }
        return latest;
    }

    double memory_ = 0;
    double damping_ = 1;
};

} // namespace

Learner recentProfileLearner() {
    return learnerOf<RecentProfile>(
        {.id = "recent_profile",
         .task = Task::Series,
         .label = tr("Recent profile"),
         .help = tr("The mean of the last seven days at that time, scaled by the latest counts. It soon follows a new "
                    "level or a new daily rhythm."),
         .usesValidation = true});
}

} // namespace wayfold
