#include "engine/core/dates.h"
#include "engine/core/hash.h"
#include "engine/learn/model.h"
#include "engine/learn/neural/torch_training.h"
#include "engine/learn/series/similar_days.h"

#include <numbers>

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
    Numbers degrees;
    for (const Numbers& weights : graph.weights)
        degrees.push_back(1 + toVector(weights).sum());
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

/// 3 (count − usual) / (|usual| + 0.3), of scaled counts: about as large as the network's other inputs.
double surprise(double count, double usual) {
    return 3 * (count - usual) / (std::abs(usual) + 0.3);
}

constexpr int compactChannels = 4;
constexpr int compactCovariates = 12;

/// Writes one input after another into a batch.
struct InputCursor {
    float* next = nullptr;

    template <class... Values>
    void operator()(Values... values) {
        ((*next++ = static_cast<float>(values)), ...);
    }
};

/// A sample is one step of the zones that share a network.
class Recurrent : public Model {
public:
    Recurrent() = default;

    template <class Options>
    Recurrent(const TrainingSet& set, const Options& options, const FitContext& context)
        : published_(options.design == Design::Published), separate_(Options::sharing == Sharing::EachZone) {
        const History& history = *set.data.series.history;
        shapeNetwork(history, options);
        chooseScaling(history);
        train(set, published_ ? TrainingOptions{.batch = 128, .maxEpochs = 100} : options.training, context);
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const History& history = *data.series.history;
        const Rows steps = stepsOf(data);
        const Profiles profiles = profilesOf(history, steps);
        const auto network = torchBackend().make(shape_);
        Matrix outputs(steps.size(), history.zones());
        for (int first = 0; first < history.zones(); first += shape_.zones)
            outputs.middleCols(first, shape_.zones) =
                torchOutputs(*network, states_.at(first / shape_.zones), inputsOf(history, profiles, steps, first),
                             std::ssize(steps), std::max(1, 4096 / shape_.zones), progress);
        Matrix predictions(data.rows(), 1);
        for (Index row = 0; row < data.rows(); ++row) {
            const int zone = data.series.zones[row];
            const auto sample = std::lower_bound(steps.begin(), steps.end(), data.series.steps[row]) - steps.begin();
            predictions(row, 0) = floor_[zone] + scale_[zone] * outputs(sample, zone);
        }
        return predictions;
    }

protected:
    void serializeState(Archive& archive) override {
        archive(shape_.zones, shape_.window, shape_.channels, shape_.covariates, shape_.lstmLayers, shape_.graphLayers,
                shape_.published, shape_.from, shape_.to, shape_.weights, published_, separate_, floor_, scale_,
                states_);
    }

private:
    template <class Options>
    void shapeNetwork(const History& history, const Options& options) {
        shape_ = {.zones = separate_ ? 1 : history.zones(),
                  .window = options.window,
                  .channels = published_ ? 1 : compactChannels,
                  .covariates = published_ ? 0 : compactCovariates,
                  .lstmLayers = published_ ? std::vector{128, 256, 128} : options.hidden,
                  .published = published_};
        if (Options::sharing != Sharing::WithGraph)
            return;
        shape_.graphLayers = options.graphLayers;
        setAdjacency(shape_, history.graph);
        if (history.graph.pairCount() == 0)
            editSummary().warnings.push_back(tr("No zone has a neighbour, so the graph adds nothing."));
    }

    /// The network sees (count − floor) / scale. As published, these are the zone's minimum and range, but over the
    /// training steps alone. Otherwise they are 0 and the zone's level plus a tenth of the mean level.
    void chooseScaling(const History& history) {
        if (published_) {
            const auto training = history.filled.topRows(history.trainingSteps);
            floor_ = training.colwise().minCoeff();
            scale_ = training.colwise().maxCoeff().transpose() - floor_;
        } else {
            const Vector levels = history.levels();
            floor_ = Vector::Zero(history.zones());
            scale_ = levels.array().abs() + 0.1 * levels.cwiseAbs().mean();
        }
        scale_ = (scale_.array() > 0).select(scale_, 1);
    }

    /// One state for each group of zones that share a network.
    void train(const TrainingSet& set, const TrainingOptions& options, const FitContext& context) {
        const History& history = *set.data.series.history;
        const Rows steps = stepsOf(set.data);
        const Index fitSteps = std::ssize(stepsOf(set.data.select(allRows(set.fitRows))));
        const Profiles profiles = profilesOf(history, steps);
        const auto network = torchBackend().make(shape_);
        for (int first = 0; first < history.zones(); first += shape_.zones) {
            const FitContext own{deriveSeed(context.seed, "zone", first), 1, context.progress};
            editSummary().merge(trainTorchNetwork(*network, states_.emplace_back(),
                                                  inputsOf(history, profiles, steps, first), std::ssize(steps),
                                                  fitSteps, lossOf(history, steps, first), options, own));
        }
    }

    static Rows stepsOf(const Dataset& data) {
        Rows steps = data.series.steps;
        std::sort(steps.begin(), steps.end());
        steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
        return steps;
    }

    struct Profiles {
        Matrix weekly;
        Matrix similar;
    };

    /// For the steps that the samples read.
    Profiles profilesOf(const History& history, const Rows& steps) const {
        const Matrix none = Matrix::Zero(steps.back() + 1, history.zones());
        Profiles profiles{none, none};
        for (int zone = 0; zone < history.zones() && !published_; ++zone) {
            for (int t = std::max(0, steps.front() - history.horizon - shape_.window); t <= steps.back(); ++t) {
                profiles.weekly(t, zone) = history.profile(t, zone);
                profiles.similar(t, zone) = similarDays(history, t, zone);
            }
        }
        return profiles;
    }

    /// Oldest first. As published, the count alone; otherwise also the profile and how far the count is from both
    /// profiles.
    void putWindow(const History& history, const Profiles& profiles, int t, int zone, InputCursor& put) const {
        const double unit = 1 / scale_[zone];
        for (int back = shape_.window - 1; back >= 0; --back) {
            const int seen = std::max(0, t - history.horizon - back);
            const double count = (history.at(seen, zone) - floor_[zone]) * unit;
            put(count);
            if (published_)
                continue;
            const double usual = profiles.weekly(seen, zone) * unit;
            put(usual, surprise(count, usual), surprise(count, profiles.similar(seen, zone) * unit));
        }
    }

    /// What is known of step t itself. The network adds its output to the first, the weekly profile.
    void putCovariates(const History& history, const Profiles& profiles, int t, int zone, InputCursor& put) const {
        const double unit = 1 / scale_[zone];
        const double weekly = profiles.weekly(t, zone) * unit;
        const double similar = profiles.similar(t, zone) * unit;
        put(weekly, similar, surprise(similar, weekly));
        put(history.periodsBack(t, zone, history.day()) * unit, history.periodsBack(t, zone, history.week()) * unit);

        const double days = history.timeOf(t) / secondsPerDay;
        const double turn = 2 * std::numbers::pi * days;
        put(std::sin(turn), std::cos(turn), std::sin(2 * turn), std::cos(2 * turn));

        const double weekday = std::fmod(days + 3, 7); // From Monday; 1970 began on a Thursday.
        const bool isWeekend = weekday >= 5;
        const bool isBeforeFreeDay = weekday >= 4 && weekday < 6;
        const double relativeLevel = std::log(scale_[zone] / scale_.mean()) / 2;
        put(isWeekend, isBeforeFreeDay, relativeLevel);
    }

    /// For each zone: its window, then its covariates.
    BatchSource inputsOf(const History& history, const Profiles& profiles, const Rows& steps, int firstZone) const {
        return [&history, &profiles, &steps, firstZone, this](std::span<const int> samples, FloatMatrix& inputs) {
            const Index perZone = Index{shape_.window} * shape_.channels + shape_.covariates;
            inputs.resize(shape_.zones * perZone, std::ssize(samples));
            InputCursor put{inputs.data()};
            for (const int sample : samples) {
                for (int zone = firstZone; zone < firstZone + shape_.zones; ++zone) {
                    putWindow(history, profiles, steps[sample], zone, put);
                    if (!published_)
                        putCovariates(history, profiles, steps[sample], zone, put);
                }
            }
        };
    }

    /// As published, the mean of e² over the zones. Otherwise Σ scale × √(e² + 0.02²) / Σ scale: a smooth absolute
    /// error in trips, which is what WAPE sums. e is the error of the scaled count.
    BatchLoss lossOf(const History& history, const Rows& steps, int firstZone) const {
        const double typical = scale_.segment(firstZone, shape_.zones).sum();
        return [&history, &steps, firstZone, typical, this](FloatMatrix& outputs, std::span<const int> samples) {
            double total = 0;
            for (int z = 0; z < outputs.cols(); ++z) {
                const int zone = firstZone + z;
                const double weight = published_ ? 1.0 / shape_.zones : scale_[zone] / typical;
                for (Index i = 0; i < outputs.rows(); ++i) {
                    const double actual = (history.observed(steps[samples[i]], zone) - floor_[zone]) / scale_[zone];
                    const double error = std::isnan(actual) ? 0 : outputs(i, z) - actual;
                    const double size = std::hypot(error, 0.02);
                    total += weight * (published_ ? error * error : size);
                    outputs(i, z) = static_cast<float>(weight * (published_ ? 2 * error : error / size));
                }
            }
            return total;
        };
    }

    SeriesShape shape_;
    bool published_ = false;
    bool separate_ = false;
    Vector floor_;
    Vector scale_;
    std::vector<FloatVector> states_;
};

template <Sharing HowShared>
Learner recurrentLearner(const std::string& id, const std::string& label, const std::string& help) {
    return learnerOf<Recurrent, RecurrentOptions<HowShared>>(
        {.id = id, .task = Task::Series, .label = label, .help = help, .isRandom = true, .usesValidation = true});
}

} // namespace

Learner zoneLstmLearner() {
    return recurrentLearner<Sharing::EachZone>("zone_lstm", tr("LSTM per zone"),
                                               tr("A recurrent network for each zone alone. Slow with many zones."));
}

Learner lstmLearner() {
    return recurrentLearner<Sharing::AllZones>("lstm", tr("LSTM for all zones"),
                                               tr("One recurrent network for all zones: GCN+LSTM without the graph."));
}

Learner gcnLstmLearner() {
    return recurrentLearner<Sharing::WithGraph>(
        "gcn_lstm", tr("GCN+LSTM"), tr("One recurrent network for all zones, which also sees each zone's neighbours."));
}

} // namespace wayfold
