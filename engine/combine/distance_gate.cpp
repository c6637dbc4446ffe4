#include "engine/combine/held_out.h"
#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/core/job_pool.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/neural/network_training.h"
#include "engine/learn/standardiser.h"

#include <atomic>

namespace wayfold {
namespace {

struct GateOptions {
    int repeats = 10;
    double keep = 0.2;
    std::vector<int> hidden = {10};
    // Without a penalty, the steps at the edges of the learners' band make the curves swing beyond the gate's own.
    TrainingOptions training = {.learningRate = 0.01, .l2 = 4e-5};

    void describe(Binder& binder) {
        binder.add("repeats", repeats, tr("Repeats"), tr("How often the gate is trained from a random start."))
            .range(1, 1000);
        binder.add("keep", keep, tr("Share kept"), tr("The best share of the repeats is averaged.")).range(0.001, 1);
        describeHiddenLayers(binder, hidden).advanced();
        training.describe(binder);
    }
};

struct RegressionGateOptions {
    std::string over;
    GateOptions gate;

    void describe(Binder& binder) {
        binder.add("over", over, tr("Weights depend on"), tr("The column along which the gate changes its weights."))
            .as(ParameterType::Input)
            .whenEmpty(tr("The baseline"));
        gate.describe(binder);
    }
};

/// Rows × members: the probability that each member gave the chosen alternative.
Matrix likelihoodsOf(const EnsembleInput& input) {
    const Dataset& data = input.set.data;
    Matrix likelihoods(data.rows(), std::ssize(input.predictions));
    for (Index m = 0; m < likelihoods.cols(); ++m)
        for (Index row = 0; row < data.rows(); ++row)
            likelihoods(row, m) = input.predictions[m](row, data.chosen(row));
    return likelihoods;
}

/// A network from (d, ln d, d²) to softmax weights.
class DistanceGate : public Combiner {
public:
    DistanceGate() = default;
    DistanceGate(const EnsembleInput& input, const GateOptions& options, const FitContext& context) {
        const TrainingSet& set = input.set;
        if (set.data.contextNames.empty())
            throw InputError(tr("The gate needs a distance column."));
        column_ = set.data.contextNames.front();
        train(set.data.column(column_), set.fitRows, std::ssize(input.predictions),
              mixtureLoss(likelihoodsOf(input), set.data.weights), options, context);
    }

    /// Trees all but memorise their training rows, so this gate learns from validation rows alone: from four fifths of
    /// them, while the others tell it when to stop.
    DistanceGate(const EnsembleInput& input, const RegressionGateOptions& options, const FitContext& context) {
        const Dataset& data = input.set.data;
        if (options.over.empty() && data.baseline < 0)
            throw InputError(tr("Say which column the gate's weights depend on."));
        column_ = options.over.empty() ? data.featureNames[data.baseline] : options.over;
        const HeldOut held(input);
        Rows order = allRows(held.actual.size());
        Random(context.seed).shuffle(order);
        train(pickRows<Vector>(data.column(column_).tail(held.actual.size()), order), std::ssize(order) * 4 / 5,
              held.members(), blendLoss(pickRows<Matrix>(held.predictions.colwise() - held.actual, order)),
              options.gate, context);
    }

    std::string dependsOn() const override { return column_; }

    std::vector<Matrix> weightsByRepeat(const Vector& values) const override {
        const Matrix inputs = scaling_.apply(expanded(values));
        std::vector<Matrix> weights;
        for (const DenseNetwork& network : networks_) {
            const Matrix outputs = network.outputs(inputs);
            weights.push_back(maskedSoftmax(outputs, Matrix::Ones(outputs.rows(), outputs.cols())));
        }
        return weights;
    }

protected:
    void serializeState(Archive& archive) override { archive(column_, smallest_, scaling_, networks_); }

private:
    void train(const Vector& distances, Index fitRows, Index members, const BatchLoss& loss, const GateOptions& options,
               const FitContext& context) {
        smallest_ = distances.minCoeff();
        scaling_ = Standardiser::of(expanded(distances.head(fitRows)));
        const Matrix inputs = scaling_.apply(expanded(distances));
        std::vector<DenseNetwork> networks(options.repeats);
        std::vector<FitSummary> summaries(options.repeats);
        Numbers losses(options.repeats);
        std::atomic<int> finished = 0;
        JobPool(context.threads).run(options.repeats, [&](int repeat) {
            Random random(deriveSeed(context.seed, "repeat", repeat));
            DenseNetwork& network = networks[repeat];
            network = {inputs.cols(), options.hidden, members, Activation::Tanh, random};
            summaries[repeat] =
                trainNetwork(network, inputs, fitRows, loss, options.training, random, context.progress);
            FloatMatrix outputs = network.outputs(inputs).cast<float>();
            losses[repeat] = loss(outputs, allRows(inputs.rows()));
            context.progress.report(tr("Training the gate"), static_cast<double>(++finished) / options.repeats);
        });
        Rows best = risingOrder(losses);
        best.resize(std::max(1L, std::lround(options.keep * options.repeats)));
        networks_ = pick(networks, best);
        for (const int repeat : best)
            editSummary().merge(summaries[repeat]);
    }

    /// A column that reaches zero or below has no logarithm; asinh takes its place.
    Matrix expanded(const Vector& values) const {
        Matrix inputs(values.size(), 3);
        for (Index i = 0; i < values.size(); ++i) {
            const double d = values[i];
            inputs.row(i) << d, smallest_ > 0 ? std::log(std::max(d, 1e-3 * smallest_)) : std::asinh(d), d * d;
        }
        return inputs;
    }

    std::string column_;
    double smallest_ = 0;
    Standardiser scaling_;
    std::vector<DenseNetwork> networks_;
};

} // namespace

EnsembleMethod regressionGateMethod() {
    return ensembleMethodOf<DistanceGate, RegressionGateOptions>(
        {.id = "distance_gate",
         .tasks = {Task::Regression},
         .label = tr("Gate"),
         .help = tr("Learns which member to trust along one column, such as the present delay."),
         .usesValidation = true});
}

EnsembleMethod distanceGateMethod() {
    return ensembleMethodOf<DistanceGate, GateOptions>(
        {.id = "distance_gate",
         .tasks = {Task::Choice},
         .label = tr("Distance gate"),
         .help = tr("Learns which member to trust at each distance, also beyond the distances that the members saw."),
         .usesValidation = true});
}

} // namespace wayfold
