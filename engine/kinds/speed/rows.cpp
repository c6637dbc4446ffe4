#include "engine/kinds/speed/rows.h"

namespace wayfold {
namespace {

std::string lagName(int lag) {
    return lag == 1 ? "t" : "t-" + std::to_string(lag - 1);
}

/// The hour, the kind of day, usual(t + h) − v(t), and usual(t + h) − usual(t).
InputGroup calendarInputs(const std::shared_ptr<const Traffic>& traffic) {
    const TimeAxis axis = traffic->history.axis();
    const auto hour = [axis](const SeriesRow& row) { return axis.timeOf(row.step).hour(); };
    const auto isWeekend = [axis](const SeriesRow& row) { return freeDays.holds(axis.timeOf(row.step)); };
    const auto toUsual = [traffic](const SeriesRow& row) {
        return traffic->usual(row.step, row.series) - traffic->history.at(row.known, row.series);
    };
    const auto usualChange = [traffic](const SeriesRow& row) {
        return traffic->usual(row.step, row.series) - traffic->usual(row.known, row.series);
    };
    return inputsByRow("calendar", {{"calendar=hour", tr("Hour of the day"), hour},
                                    {"calendar=weekend", tr("Weekend"), isWeekend},
                                    {"calendar=usual", tr("Usual speed − last speed"), toUsual},
                                    {"calendar=usual change", tr("Usual change of speed"), usualChange}});
}

} // namespace

SpeedInputs::SpeedInputs(const Detectors& training, const SpeedSpec& spec, Rows targets, std::vector<Rows> neighbours,
                         const LagOptions& options, const Progress& progress, const Graph& graph)
    : training_(training.history()), spec_(spec), targets_(std::move(targets)), neighbours_(std::move(neighbours)),
      freeSpeeds_(training.freeSpeeds()), lags_(training, targets_, neighbours_, spec.horizon, options, progress),
      graph_(graph.size() > 0 ? graph : Graph(training.size())) {
    if (spec.widerInputs)
        changes_ = LinkedChanges(trafficOf(completed(training_)), targets_, spec.horizons(), progress);
}

std::string SpeedInputs::nameOfPlace(int place) const {
    return targets_.size() == 1 ? training_.keys[neighbours_[targets_.front()][place]] : std::to_string(place + 1);
}

History SpeedInputs::completed(History history) const {
    history.filled = carriedForward(history.observed, freeSpeeds_);
    history.graph = graph_;
    history.horizon = spec_.horizon;
    history.followsLevel = spec_.followLevel;
    const bool holdsTraining = history.start == training_.start;
    history.trainingSteps = holdsTraining ? std::min(training_.steps(), history.steps()) : 0;
    return history;
}

RowMaker SpeedInputs::maker() const {
    return {.section = "speed",
            .key = {"station", tr("Station")},
            .horizons = spec_.horizons(),
            .ownInputs = [own = *this](const History& history) { return own.groupsOf(history); },
            .targets = targets_,
            .stepsRead = lags_.longest(),
            .alwaysNamesHorizon = true};
}

Traffic SpeedInputs::trafficOf(const History& history) const {
    const BySeries free = toVector(freeSpeeds_);
    const BySeries fallbacks = free.isNaN().select(0, free);
    Matrix usual(history.steps() + spec_.horizon + usualMargin, history.zones());
    for (Step step{0}; step < usual.rows(); ++step)
        usual.row(step) = UsualValue::ofTrainingDays(training_, history.axis().timeOf(step)).ofAll(fallbacks);
    return {history, std::move(usual)};
}

std::vector<InputGroup> SpeedInputs::groupsOf(const History& history) const {
    const auto traffic = std::make_shared<const Traffic>(trafficOf(history));
    std::vector<InputGroup> groups = {ownSpeeds(history.filled), volumes(history), neighbours(history.filled),
                                      calendarInputs(traffic)};
    if (spec_.widerInputs)
        groups.push_back(trafficStateInputs(traffic, freeSpeeds_, changes_));
    return groups;
}

/// v(t), and v(t − kτ) − v(t) for k = 1 to m − 1.
InputGroup SpeedInputs::ownSpeeds(const Matrix& speeds) const {
    std::vector<RowInput> inputs = {
        {"speed=t", tr("Last speed"), [&speeds](const SeriesRow& row) { return speeds(row.known, row.series); }}};
    for (int back = lags_.delay; back < lags_.dimension * lags_.delay; back += lags_.delay) {
        const auto valueOf = [&speeds, back](const SeriesRow& row) {
            return speeds(row.known - back, row.series) - speeds(row.known, row.series);
        };
        const std::string lag = lagName(back + 1);
        inputs.push_back({"speed=" + lag, tr("Speed at %1 − last speed").arg(lag), valueOf});
    }
    if (targets_.size() > 1)
        inputs.push_back(
            {"speed=free", tr("Free speed"), [this](const SeriesRow& row) { return freeSpeeds_[row.series]; }});
    if (spec_.everyStep)
        inputs.push_back({"speed=steps ahead", tr("Steps ahead"), [](const SeriesRow& row) { return row.ahead(); }});
    return inputsByRow("speed", std::move(inputs));
}

/// The volume at the latest lag, and each older one minus that.
InputGroup SpeedInputs::volumes(const History& history) const {
    const auto filled = std::make_shared<const Matrix>(carriedForward(history.companion, Numbers(history.zones())));
    std::vector<RowInput> inputs;
    for (const Lags::Exogenous& series : lags_.exogenous) {
        if (series.place >= 0)
            continue;
        for (const int lag : series.lags) {
            const auto valueOf = [filled, lag, latest = series.lags.front()](const SeriesRow& row) {
                const double reference = lag == latest ? 0 : (*filled)(row.known - latest + 1, row.series);
                return (*filled)(row.known - lag + 1, row.series) - reference;
            };
            inputs.push_back({"volume=" + lagName(lag), tr("Volume at %1").arg(lagName(lag)), valueOf});
        }
    }
    return inputsByRow("volume", std::move(inputs));
}

/// Each neighbour's speed at its latest lag minus the station's own, and each older one minus that latest. 0 without
/// one.
InputGroup SpeedInputs::neighbours(const Matrix& speeds) const {
    std::vector<RowInput> inputs;
    for (const Lags::Exogenous& series : lags_.exogenous) {
        if (series.place < 0)
            continue;
        const std::string name = nameOfPlace(series.place);
        for (const int lag : series.lags) {
            const auto valueOf = [this, &speeds, lag, latest = series.lags.front(),
                                  place = series.place](const SeriesRow& row) {
                const int neighbour = neighbours_[row.series][place];
                if (neighbour < 0)
                    return 0.0;
                const double reference =
                    lag == latest ? speeds(row.known, row.series) : speeds(row.known - latest + 1, neighbour);
                return speeds(row.known - lag + 1, neighbour) - reference;
            };
            inputs.push_back({"neighbours=" + name + " " + lagName(lag),
                              tr("Speed gap to neighbour %1 at %2").arg(name, lagName(lag)), valueOf});
        }
    }
    return inputsByRow("neighbours", std::move(inputs));
}

} // namespace wayfold
