#include "engine/combine/held_out.h"
#include "engine/series/relative_inputs.h"

namespace wayfold {
namespace {

struct ShrinkingOptions {
    double priorSpans = 6;

    void describe(Binder& binder) {
        binder
            .add("prior_spans", priorSpans, tr("Trust in the plain mean"),
                 tr("It counts as much as backtests over so many spans that do not overlap."))
            .range(0, 1e6);
    }
};

/// The root of its unit, so that a few large series do not decide for all.
Vector scaleOfRows(const TrainingSet& set) {
    if (set.data.series.unitColumn.empty())
        return Vector::Ones(set.validationRows());
    return set.data.column(set.data.series.unitColumn).tail(set.validationRows()).cwiseSqrt();
}

Rows thinRowsOf(const Dataset& data) {
    if (data.series.unitColumn.empty())
        return {};
    return rowsWhere(data.rows(), [&](int row) { return data.context(row, RelativeInputs::Thin) > 0; });
}

/// The weights of least absolute error, by moving ever smaller parts from one member to another.
Vector leastAbsoluteWeights(const Matrix& errors, const Progress& progress) {
    const Index members = errors.cols();
    Vector weights = Vector::Constant(members, 1.0 / static_cast<double>(members));
    Vector combined = errors * weights;
    double least = combined.cwiseAbs().sum();
    for (double part = 0.25; part > 0.002;) {
        progress.check();
        const double before = least;
        for (Index from = 0; from < members; ++from) {
            for (Index to = 0; to < members; ++to) {
                const double moved = std::min(part, weights[from]);
                const auto change = moved * (errors.col(to) - errors.col(from));
                if (const double loss = (combined + change).cwiseAbs().sum(); loss < least * (1 - 1e-9)) {
                    least = loss;
                    combined += change;
                    weights[from] -= moved;
                    weights[to] += moved;
                }
            }
        }
        if (least == before)
            part /= 2;
    }
    return weights;
}

class ShrunkAverage : public ConstantWeights {
public:
    ShrunkAverage() = default;
    ShrunkAverage(const EnsembleInput& input, const ShrinkingOptions& options, const FitContext& context) {
        const HeldOut held(input);
        const TrainingSet& set = input.set;
        const Matrix errors = (held.predictions.colwise() - held.actual).array().colwise() / scaleOfRows(set).array();
        const Rows validation = rowsWhere(set.data.rows(), [&](int row) { return row >= set.fitRows; });
        const double spans = independentSpansIn(set.data.series, validation);
        const double trust = spans / (spans + options.priorSpans);
        const double equal = 1.0 / static_cast<double>(held.members());
        setWeights(trust * leastAbsoluteWeights(errors, context.progress).array() + (1 - trust) * equal);
        const Rows thin = thinRowsOf(set.data.select(validation));
        if (!thin.empty())
            (pickRows(held.predictions, thin).colwise().sum().array() - pickRows(held.actual, thin).sum())
                .abs()
                .minCoeff(&forThinRows_);
    }

    Matrix weightsFor(const Dataset& data) const override {
        Matrix weights = ConstantWeights::weightsFor(data);
        if (forThinRows_ >= 0)
            for (const int row : thinRowsOf(data))
                weights.row(row) = Eigen::RowVectorXd::Unit(weights.cols(), forThinRows_);
        return weights;
    }

protected:
    void serializeState(Archive& archive) override {
        ConstantWeights::serializeState(archive);
        archive(forThinRows_);
    }

private:
    /// With less than a trip a step, the least absolute error is that of 0. So those rows go to the member whose sum
    /// over them came closest.
    Index forThinRows_ = -1;
};

} // namespace

EnsembleMethod shrunkAverageMethod() {
    return ensembleMethodOf<ShrunkAverage, ShrinkingOptions>(
        {.id = "shrunk",
         .tasks = {Task::Series},
         .label = tr("Cautious average"),
         .help = tr("The weights that did best in the backtests, drawn towards the plain mean where those are few."),
         .usesValidation = true});
}

} // namespace wayfold
