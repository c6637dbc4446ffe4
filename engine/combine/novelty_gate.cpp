#include "engine/combine/combiner.h"
#include "engine/combine/ensemble_method.h"
#include "engine/core/error.h"

#include <algorithm>

namespace wayfold {
namespace {

const EnsembleMethod& plainGate() {
    return findEnsembleMethod(Task::Choice, "distance_gate");
}

Dataset withNovelty(Dataset data, const Vector& novelty) {
    // In front, so that it hides any column of the user's with that name.
    Matrix context(data.rows(), data.context.cols() + 1);
    context.col(0) = novelty;
    if (data.context.cols() > 0)
        context.rightCols(data.context.cols()) = data.context;
    data.context = std::move(context);
    data.contextNames.insert(data.contextNames.begin(), noveltyColumn);
    return data;
}

/// The distance gate's network over novelty. Beyond the novelty that it was trained on, no data say which member is
/// right, and the weight fades to the logit, which has a theory to go on.
class NoveltyGate : public Combiner {
public:
    NoveltyGate() = default;

    NoveltyGate(const EnsembleInput& input, Settings settings, const FitContext& context)
        : novelty_(input.finalNovelty), logit_(input.logit) {
        if (input.novelty.size() == 0)
            throw InputError(tr("A novelty gate needs attributes or traits to measure novelty by."));
        const Numbers known = sorted(toNumbers(input.novelty));
        least_ = quantileOfSorted(known, 0.001);
        edge_ = std::max(quantileOfSorted(known, 0.999), 1e-9);
        Strings over = settings["over"].texts();
        over.insert(over.begin(), noveltyColumn);
        settings.set("over", Value::listOf(over));
        settings.set("regions", {});
        const EnsembleInput taught{{withNovelty(input.set.data, trained(input.novelty)), input.set.fitRows},
                                   input.predictions};
        gate_ = plainGate().fit(taught, settings, context);
        editSummary() = gate_->summary();
    }

    std::string dependsOn() const override { return noveltyColumn; }
    Vector valuesAlong(const Dataset& data) const override { return novelty_.of(data.features); }

    std::vector<Matrix> weightsByRepeat(const Vector& values) const override {
        return transformed(gate_->weightsByRepeat(trained(values)),
                           [&](const Matrix& weights) { return faded(weights, values); });
    }

    Matrix weightsFor(const Dataset& data) const override {
        const Vector values = valuesAlong(data);
        return faded(gate_->weightsFor(withNovelty(data, trained(values))), values);
    }

protected:
    void serializeState(Archive& archive) override { archive(novelty_, logit_, least_, edge_, *gate_); }

private:
    Vector trained(const Vector& values) const { return values.cwiseMax(least_).cwiseMin(edge_); }

    /// The gate's own weights keep the part (edge / novelty)².
    Matrix faded(Matrix weights, const Vector& values) const {
        if (logit_ < 0)
            return weights;
        const Eigen::ArrayXd kept = (edge_ / values.array().max(edge_)).square();
        weights.array().colwise() *= kept;
        weights.col(logit_).array() += 1 - kept;
        return weights;
    }

    Novelty novelty_;
    int logit_ = -1;
    /// The range of novelty that the network was trained on.
    double least_ = 0;
    double edge_ = 0;
    std::unique_ptr<Combiner> gate_ = plainGate().blank();
};

} // namespace

EnsembleMethod noveltyGateMethod(const EnsembleMethod& distanceGate) {
    Parameters parameters = distanceGate.parameters;
    std::erase_if(parameters, [](const Parameter& one) { return one.id == "out_of_fold" || one.id == "per_person"; });
    Parameter& over = *std::ranges::find(parameters, "over", &Parameter::id);
    over.label = tr("Weights also depend on");
    over.emptyLabel = tr("Novelty alone");
    // The study acts on this, since it takes further fits of the members.
    parameters.insert(
        parameters.begin(),
        {.id = "regions",
         .label = tr("Held-out regions"),
         .help = tr("The trips are cut into groups with like inputs. The members are fitted again without "
                    "each, which shows the gate how they fare on what is new to them."),
         .type = ParameterType::Integer,
         .defaultValue = 5,
         .minimum = 3,
         .maximum = 20});
    return {.id = "novelty_gate",
            .tasks = {Task::Choice},
            .label = tr("Novelty gate"),
            .help = tr("Learns which member to trust as a trip grows unlike the training trips, in any of its inputs."),
            .usesValidation = true,
            .parameters = parameters,
            .fit = [](const EnsembleInput& input, const Settings& settings,
                      const FitContext& context) { return std::make_unique<NoveltyGate>(input, settings, context); },
            .blank = [] { return std::make_unique<NoveltyGate>(); },
            .cost = {.microseconds = 60, .effort = distanceGate.cost.effort}};
}

} // namespace wayfold
