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

enum class GateForm : std::uint8_t { Network, Logit, Constant };

struct GateOptions {
    GateForm form = GateForm::Network;
    int repeats = 10;
    double keep = 0.2;
    std::vector<int> hidden = {10};
    // Without a penalty, the steps at the edges of the learners' band make the curves swing beyond the gate's own.
    TrainingOptions training = {.learningRate = 0.01, .l2 = 4e-5};

    void describe(Binder& binder) {
        binder.add("form", form, tr("Weights come from"),
                   tr("A logit gate has no hidden layer, so its curves are simpler."),
                   {{"network", tr("A small network")}, {"logit", tr("A logit")}, {"constant", tr("Constants")}});
        binder.add("repeats", repeats, tr("Repeats"), tr("How often the gate is trained from a random start."))
            .range(1, 1000);
        binder.add("keep", keep, tr("Share kept"), tr("The best share of the repeats is averaged.")).range(0.001, 1);
        describeHiddenLayers(binder, hidden).advanced();
        training.describe(binder);
    }
};

struct ChoiceGateOptions {
    Strings over;
    bool perPerson = false;
    /// The study acts on this, since it takes further fits of the members.
    int outOfFold = 0;
    GateOptions gate;

    void describe(Binder& binder) {
        binder.add("over", over, tr("Weights depend on"), tr("The columns along which the gate changes its weights."))
            .as(ParameterType::Columns)
            .whenEmpty(tr("The distance"));
        binder.add("per_person", perPerson, tr("One weight for each person"),
                   tr("All choices of a person or household follow one member."));
        binder
            .add("out_of_fold", outOfFold, tr("Folds for honest predictions"),
                 tr("Members are fitted again on folds, so that the gate sees no prediction of a row that they have "
                    "learned. 1 counts as 2, and true as 3."))
            .range(0, 20)
            .whenEmpty(tr("In sample"));
        gate.describe(binder);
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

/// For each row, its person, numbered in order of appearance.
Rows personsOf(const Dataset& data) {
    if (data.groups.empty())
        throw InputError(tr("Weights for each person need the column that names the person or household."));
    return numberedByAppearance(data.groups);
}

Matrix sumsByPerson(const Matrix& values, const Rows& persons) {
    Matrix sums = Matrix::Zero(*std::max_element(persons.begin(), persons.end()) + 1, values.cols());
    for (Index row = 0; row < values.rows(); ++row)
        sums.row(persons[row]) += values.row(row);
    return sums;
}

Matrix meansByPerson(const Matrix& values, const Rows& persons) {
    return sumsByPerson(values, persons).array().colwise() /
           sumsByPerson(Matrix::Ones(values.rows(), 1), persons).col(0).array();
}

/// A network from (d, ln d, d²) of each column to softmax weights.
class DistanceGate : public Combiner {
public:
    DistanceGate() = default;
    DistanceGate(const EnsembleInput& input, const ChoiceGateOptions& options, const FitContext& context)
        : perPerson_(options.perPerson) {
        const auto& [data, fitRows] = input.set;
        if (options.gate.form != GateForm::Constant) {
            if (options.over.empty() && data.contextNames.empty())
                throw InputError(tr("The gate needs a distance column."));
            columns_ = options.over.empty() ? Strings{data.contextNames.front()} : options.over;
        }
        const Matrix likelihoods = likelihoodsOf(input);
        if (!perPerson_) {
            train(valuesIn(data), fitRows, likelihoods.cols(), mixtureLoss(likelihoods, data.weights), options.gate,
                  context);
            return;
        }
        // A person's likelihood is the product over their choices; only its ratios between members matter.
        const Rows persons = personsOf(data);
        Matrix logarithms = sumsByPerson(likelihoods.array().max(1e-30).log(), persons);
        logarithms.colwise() -= Vector(logarithms.rowwise().maxCoeff());
        train(meansByPerson(valuesIn(data), persons), *std::max_element(persons.begin(), persons.begin() + fitRows) + 1,
              likelihoods.cols(), mixtureLoss(logarithms.array().exp(), meansByPerson(data.weights, persons)),
              options.gate, context);
    }

    /// Trees all but memorise their training rows, so this gate learns from validation rows alone: from four fifths of
    /// them, while the others tell it when to stop.
    DistanceGate(const EnsembleInput& input, const RegressionGateOptions& options, const FitContext& context) {
        const Dataset& data = input.set.data;
        if (options.over.empty() && data.baseline < 0)
            throw InputError(tr("Say which column the gate's weights depend on."));
        if (options.gate.form != GateForm::Constant)
            columns_ = {options.over.empty() ? data.featureNames[data.baseline] : options.over};
        const HeldOut held(input);
        Rows order = allRows(held.actual.size());
        Random(context.seed).shuffle(order);
        train(pickRows<Matrix>(valuesIn(data).bottomRows(held.actual.size()), order), std::ssize(order) * 4 / 5,
              held.members(), blendLoss(pickRows<Matrix>(held.predictions.colwise() - held.actual, order)),
              options.gate, context);
    }

    std::string dependsOn() const override { return columns_.empty() ? "" : columns_.front(); }

    std::vector<Matrix> weightsByRepeat(const Vector& values) const override {
        Matrix all = typical_.transpose().replicate(values.size(), 1);
        if (!columns_.empty())
            all.col(0) = values;
        return weightsOfEach(all);
    }

    Matrix weightsFor(const Dataset& data) const override {
        Matrix values = valuesIn(data);
        if (perPerson_) {
            const Rows persons = personsOf(data);
            values = pickRows(meansByPerson(values, persons), persons);
        }
        return meanOf(weightsOfEach(values));
    }

protected:
    void serializeState(Archive& archive) override {
        archive(columns_, perPerson_, smallest_, typical_, scaling_, networks_);
    }

private:
    /// Rows × columns; a column of zeros for constant weights.
    Matrix valuesIn(const Dataset& data) const {
        Matrix values = Matrix::Zero(data.rows(), std::max<Index>(1, std::ssize(columns_)));
        for (Index k = 0; k < std::ssize(columns_); ++k)
            values.col(k) = data.column(columns_[k]);
        return values;
    }

    std::vector<Matrix> weightsOfEach(const Matrix& values) const {
        const Matrix inputs = scaling_.apply(expanded(values));
        std::vector<Matrix> weights;
        for (const DenseNetwork& network : networks_) {
            const Matrix outputs = network.outputs(inputs);
            weights.push_back(maskedSoftmax(outputs, Matrix::Ones(outputs.rows(), outputs.cols())));
        }
        return weights;
    }

    void train(const Matrix& values, Index fitRows, Index members, const BatchLoss& loss, const GateOptions& options,
               const FitContext& context) {
        smallest_ = values.colwise().minCoeff();
        typical_ = values.colwise().mean();
        if (columns_.size() > 1)
            editSummary().notes.push_back(
                tr("Its curves are along “%1”, with the other columns at their means.").arg(columns_.front()));
        scaling_ = Standardiser::of(expanded(values.topRows(fitRows)));
        const Matrix inputs = scaling_.apply(expanded(values));
        std::vector<DenseNetwork> networks(options.repeats);
        std::vector<FitSummary> summaries(options.repeats);
        Numbers losses(options.repeats);
        std::atomic<int> finished = 0;
        JobPool(context.threads).run(options.repeats, [&](int repeat) {
            Random random(deriveSeed(context.seed, "repeat", repeat));
            DenseNetwork& network = networks[repeat];
            network = {inputs.cols(), options.form == GateForm::Network ? options.hidden : std::vector<int>(), members,
                       Activation::Tanh, random};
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
    Matrix expanded(const Matrix& values) const {
        Matrix inputs(values.rows(), 3 * values.cols());
        for (Index k = 0; k < values.cols(); ++k) {
            for (Index i = 0; i < values.rows(); ++i) {
                const double d = values(i, k);
                inputs.block(i, 3 * k, 1, 3) << d,
                    smallest_[k] > 0 ? std::log(std::max(d, 1e-3 * smallest_[k])) : std::asinh(d), d * d;
            }
        }
        return inputs;
    }

    Strings columns_;
    bool perPerson_ = false;
    /// The least and the mean of each column.
    Vector smallest_;
    Vector typical_;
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
         .usesValidation = true,
         .cost = {.microseconds = 15, .effort = inProportionTo("repeats")}});
}

EnsembleMethod distanceGateMethod() {
    return ensembleMethodOf<DistanceGate, ChoiceGateOptions>(
        {.id = "distance_gate",
         .tasks = {Task::Choice},
         .label = tr("Distance gate"),
         .help = tr("Learns which member to trust at each distance, also beyond the distances that the members saw."),
         .usesValidation = true,
         .cost = {.microseconds = 15, .effort = inProportionTo("repeats")}});
}

} // namespace wayfold
