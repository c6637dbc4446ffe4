#include "engine/core/hash.h"
#include "engine/learn/model.h"
#include "engine/learn/neural/torch_training.h"
#include "engine/learn/series/compact_training.h"
#include "engine/learn/series/network_inputs.h"

namespace wayfold {
namespace {

enum class Design : std::uint8_t { Compact, Published };
enum class Sharing : std::uint8_t { WithGraph, AllZones, EachZone };

template <Sharing HowShared>
struct RecurrentOptions {
    static constexpr Sharing sharing = HowShared;
    Design design = Design::Compact;
    int window = 6;
    std::vector<int> hidden = {32};
    std::vector<int> graphLayers = {16, 10};
    TrainingOptions training = {.learningRate = 0.004,
                                .batch = sharing == Sharing::EachZone ? 64 : 8,
                                .maxEpochs = 100,
                                .averageWeights = true};

    void describe(Binder& binder) {
        binder.add(
            "design", design, tr("Design"),
            tr("Compact: a small network that also sees the calendar and the daily and weekly lags. As published: ReLU "
               "LSTM layers of 128, 256 and 128 on the recent counts alone, with the paper's training."),
            {{"compact", tr("Compact")}, {"published", tr("As published")}});
        binder.add("window", window, tr("Steps seen"), tr("How many recent steps the network reads.")).range(1, 500);
        describeHiddenLayers(binder, hidden).onlyWhen("design", {"compact"});
        if (sharing == Sharing::WithGraph)
            binder.add("graph_layers", graphLayers, tr("Graph layers"), tr("The units of each graph convolution."))
                .range(1, 512);
        const std::size_t own = binder.parameters().size();
        training.describe(binder);
        binder.restrictFrom(own, "design", {"compact"});
    }
};

/// Â = D^-½ (A + I) D^-½, with D the degrees of A + I.
void setAdjacency(SeriesShape& shape, const Graph& graph) {
    Numbers degrees = transformed(graph.weights, [&](const Numbers& weights) { return 1 + toVector(weights).sum(); });
    const auto add = [&](int to, int from, double weight) {
        shape.to.push_back(to);
        shape.from.push_back(from);
        shape.weights.push_back(static_cast<float>(weight / std::sqrt(degrees[to] * degrees[from])));
    };
    for (int zone = 0; zone < graph.size(); ++zone) {
        add(zone, zone, 1);
        for (std::size_t i = 0; i < graph.neighbours[zone].size(); ++i)
            add(zone, graph.neighbours[zone][i], graph.weights[zone][i]);
    }
}

class Recurrent : public Model {
public:
    Recurrent() = default;

    template <class Options>
    Recurrent(const TrainingSet& set, const Options& options, const FitContext& context)
        : view_(NetworkView::of(*set.data.series.history, options.design == Design::Published)),
          separate_(Options::sharing == Sharing::EachZone) {
        shapeNetwork(*set.data.series.history, options);
        train(set, view_.published ? TrainingOptions{.batch = 128, .maxEpochs = 100} : options.training, context);
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const NetworkSamples samples(view_, shape_, data);
        Matrix outputs(samples.size(), data.series.history->zones());
        for (int first = 0; first < outputs.cols(); first += shape_.zones)
            outputs.middleCols(first, shape_.zones) = outputsOf(samples, first, progress);
        return samples.predictionsOf(outputs);
    }

protected:
    void serializeState(Archive& archive) override {
        archive(shape_.zones, shape_.window, shape_.channels, shape_.covariates, shape_.lstmLayers, shape_.graphLayers,
                shape_.published, shape_.from, shape_.to, shape_.weights, view_.published, separate_, view_.floor,
                view_.scale, states_);
        if (archive.version() >= 4)
            archive(view_.followsLevel, view_.ofSpeeds);
    }

private:
    template <class Options>
    void shapeNetwork(const History& history, const Options& options) {
        shape_ = {.zones = separate_ ? 1 : history.zones(),
                  .window = options.window,
                  .channels = view_.channels(),
                  .covariates = view_.covariates(),
                  .lstmLayers = view_.published ? std::vector{128, 256, 128} : options.hidden,
                  .published = view_.published};
        if (Options::sharing != Sharing::WithGraph)
            return;
        shape_.graphLayers = options.graphLayers;
        setAdjacency(shape_, history.graph);
        if (history.graph.pairCount() == 0)
            editSummary().warnings.push_back(tr("No zone has a neighbour, so the graph adds nothing."));
    }

    Matrix outputsOf(const NetworkSamples& samples, int firstZone, const Progress& progress) const {
        const FloatVector& state = states_.at(firstZone / shape_.zones);
        if (!view_.published)
            return compactOutputs(shape_, state, samples.inputs(firstZone), samples.size(), progress);
        return torchOutputs(*torchBackend().make(shape_), state, samples.inputs(firstZone), samples.size(),
                            std::max(1, 4096 / shape_.zones), progress);
    }

    /// One state for each group of zones that share a network.
    void train(const TrainingSet& set, const TrainingOptions& options, const FitContext& context) {
        const NetworkSamples samples(view_, shape_, set.data);
        const Index fitSamples = samples.countIn(set.fitRows);
        for (int first = 0; first < set.data.series.history->zones(); first += shape_.zones) {
            const FitContext own{deriveSeed(context.seed, "zone", first), 1, context.progress};
            const BatchSource inputs = samples.inputs(first);
            const BatchLoss loss = samples.loss(first);
            FloatVector& state = states_.emplace_back();
            editSummary().merge(view_.published ? trainTorchNetwork(*torchBackend().make(shape_), state, inputs,
                                                                    samples.size(), fitSamples, loss, options, own)
                                                : trainCompactNetwork(shape_, state, inputs, samples.size(), fitSamples,
                                                                      loss, options, own));
        }
    }

    SeriesShape shape_;
    NetworkView view_;
    bool separate_ = false;
    std::vector<FloatVector> states_;
};

/// The published design is about four times the work.
double effortOfRecurrent(const Settings& settings) {
    return (settings["design"].text() == "published" ? 4 : 1) * effortOfHiddenLayers(settings);
}

template <Sharing HowShared>
Learner recurrentLearner(const std::string& id, const std::string& label, const std::string& help,
                         double microseconds) {
    return learnerOf<Recurrent, RecurrentOptions<HowShared>>({.id = id,
                                                              .task = Task::Series,
                                                              .label = label,
                                                              .help = help,
                                                              .isRandom = true,
                                                              .usesValidation = true,
                                                              .cost = {microseconds, effortOfRecurrent}});
}

} // namespace

Learner zoneLstmLearner() {
    return recurrentLearner<Sharing::EachZone>(
        "zone_lstm", tr("LSTM per zone"), tr("A recurrent network for each zone alone. Slow with many zones."), 60);
}

Learner lstmLearner() {
    return recurrentLearner<Sharing::AllZones>(
        "lstm", tr("LSTM for all zones"), tr("One recurrent network for all zones: GCN+LSTM without the graph."), 40);
}

Learner gcnLstmLearner() {
    return recurrentLearner<Sharing::WithGraph>(
        "gcn_lstm", tr("GCN+LSTM"), tr("One recurrent network for all zones, which also sees each zone's neighbours."),
        45);
}

} // namespace wayfold
