#include "engine/combine/held_out.h"
#include "engine/combine/non_negative.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

struct FollowingOptions {
    Criterion criterion = Criterion::Mae;
    int halfLife = 0;

    void describe(Binder& binder) {
        describeCriterion(binder, criterion, tr("What the weights should keep low."));
        binder
            .add(
                "half_life", halfLife, tr("Memory, in steps"),
                tr("An error counts half after so many steps. The usual is a day, and up to a week for long horizons."))
            .range(0, 100'000)
            .whenEmpty(tr("The usual"));
    }
};

/// The weights w ≥ 0 with Σ w = 1 and the least wᵀCw. A small ridge shares the weight among members that err alike.
Vector leastErrorWeights(Matrix products) {
    const Index members = products.rows();
    const double least = products.diagonal().minCoeff();
    if (!(products.trace() > 0))
        return Vector::Constant(members, 1.0 / static_cast<double>(members));
    products.diagonal().array() += 0.01 * least + 1e-9 * products.trace();
    const Vector weights = nonNegativeLeastSquares(products / products.trace(), Vector::Ones(members));
    return weights / weights.sum();
}

/// C = Σ λ^age e eᵀ over the members' errors e that have been observed when a forecast is made, from the first
/// validation step on. For the absolute error, each row is divided by the harmonic mean of its members' |e|, which the
/// worst members hardly sway.
class FollowingWeights : public ConstantWeights {
public:
    FollowingWeights() = default;

    FollowingWeights(const EnsembleInput& input, const FollowingOptions& options, const FitContext& /*context*/)
        : isAbsolute_(options.criterion == Criterion::Mae) {
        const HeldOut held(input);
        const SeriesRows& series = input.set.data.series;
        const History& history = *series.history;
        firstTime_ = history.timeOf(*std::min_element(series.steps.begin() + input.set.fitRows, series.steps.end()));
        constexpr int horizonsRemembered = 7; // Errors within one horizon are alike, so several are needed.
        constexpr int fewestSteps = 14;
        const TimeAxis axis = history.axis();
        const int forTheHorizon = std::min(horizonsRemembered * history.horizon, axis.longestSeason());
        const int usual = std::max({axis.shortestSeason(), forTheHorizon, fewestSteps});
        halfLife_ = options.halfLife > 0 ? options.halfLife : usual;
        setWeights(leastErrorWeights(productsOf(held.predictions.colwise() - held.actual)));
    }

    bool followsErrors() const override { return true; }

    Matrix weightsGiven(const Dataset& data, const std::vector<const Matrix*>& predictions) const override {
        const SeriesRows& series = data.series;
        std::map<int, Rows> observedAt;
        std::map<int, Rows> issuedAt;
        for (int row = 0; row < data.rows(); ++row) {
            const int t = series.steps[row];
            if (series.history->timeOf(t) >= firstTime_ && !std::isnan(data.target[row]))
                observedAt[t].push_back(row);
            issuedAt[t - series.aheadOf(row)].push_back(row);
        }

        Matrix weights = weightsFor(data);
        Matrix products = Matrix::Zero(weights.cols(), weights.cols());
        auto next = observedAt.begin();
        for (const auto& [known, rows] : issuedAt) {
            for (; next != observedAt.end() && next->first <= known; ++next) {
                if (next != observedAt.begin())
                    products *= std::exp2((std::prev(next)->first - next->first) / halfLife_);
                products += productsOf(errorsIn(data, predictions, next->second));
            }
            if (next == observedAt.begin())
                continue;
            const Vector latest = leastErrorWeights(products);
            for (const int row : rows)
                weights.row(row) = latest;
        }
        return weights;
    }

protected:
    void serializeState(Archive& archive) override {
        ConstantWeights::serializeState(archive);
        archive(isAbsolute_, firstTime_, halfLife_);
    }

private:
    static Matrix errorsIn(const Dataset& data, const std::vector<const Matrix*>& predictions, const Rows& rows) {
        Matrix errors(rows.size(), predictions.size());
        for (Index m = 0; m < errors.cols(); ++m)
            errors.col(m) = pickRows(*predictions[m], rows) - pickRows(data.target, rows);
        return errors;
    }

    Matrix productsOf(Matrix errors) const {
        if (isAbsolute_) {
            const double smallest = 0.3 * errors.cwiseAbs().colwise().mean().minCoeff() + 1e-12;
            errors.array().colwise() *= (errors.array().abs() + smallest).inverse().rowwise().mean().sqrt().eval();
        }
        return product(errors.transpose(), errors);
    }

    bool isAbsolute_ = true;
    double firstTime_ = 0;
    double halfLife_ = 1;
};

} // namespace

EnsembleMethod followingMethod() {
    return ensembleMethodOf<FollowingWeights, FollowingOptions>(
        {.id = "following",
         .tasks = {Task::Series},
         .label = tr("Following weights"),
         .help = tr("The weights that would have done best lately. They move to the members that cope with a change."),
         .usesValidation = true});
}

} // namespace wayfold
