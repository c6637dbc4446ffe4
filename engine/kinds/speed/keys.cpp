#include "engine/kinds/speed/keys.h"

#include "engine/forecast/continuation.h"
#include "engine/series/ahead.h"
#include "engine/series/level_inputs.h"

namespace wayfold {

SpeedSpec SpeedSpec::of(const Study& study) {
    auto spec = study.section<SpeedSpec>("speed");
    if (spec.layout != Layout::Positions)
        return spec;
    spec.layout = Layout::Long;
    spec.time = "time";
    spec.station = "link";
    spec.speed = "speed";
    spec.volume = spec.position = {};
    spec.unit = "km/h";
    spec.step = stepOfLinkSpeeds(study);
    return spec;
}

void SpeedSpec::describe(Binder& binder) {
    const auto column = [&](const char* id, std::string& member, const std::string& label,
                            const std::string& help) -> Parameter& {
        return binder.add(id, member, label, help).as(ParameterType::Column).onlyWhen("layout", {"long"});
    };
    binder.add("target", target, tr("Station to forecast"), tr("With all stations, each model serves them together."))
        .from("stations")
        .whenEmpty(tr("All stations"));
    describeAhead(binder, ahead);
    binder
        .add("inputs", inputs, tr("Inputs to search"),
             tr("Each set gets a search of its own. Other learners see all inputs."))
        .among({{"speed", tr("Speed")},
                {"speed+volume", tr("Speed and volume")},
                {"speed+neighbours", tr("Speed and neighbours")},
                {"speed+calendar", tr("Speed and calendar")},
                {"speed+volume+neighbours", tr("Speed, volume and neighbours")},
                {"speed+neighbours+calendar", tr("Speed, neighbours and calendar")},
                {"speed+volume+neighbours+calendar", tr("All four")}})
        .whenEmpty(tr("No search"))
        .onlyWhen("ahead", {""});
    binder
        .add("horizon", horizon, otherHorizons, tr("Steps ahead"),
             tr("How far ahead of the last known speed a forecast is. Each of several horizons has its own fits."))
        .range(1, 10'000)
        .onlyWhen("ahead", {""});
    binder.add("layout", layout, tr("Layout"),
               tr("Rows of one station and time, such as lanes, are combined by volume."),
               {{"long", tr("A row for each station and time")},
                {"wide", tr("A column for each station")},
                {"positions", tr("Vehicle positions")}});
    feed.describe(binder, {"positions"});
    binder.add("time", time, tr("Time"), tr("The date and time of the row."))
        .as(ParameterType::Column)
        .whenEmpty(tr("None"))
        .onlyWhen("layout", {"long", "wide"});
    column("station", station, tr("Station"), tr("The detector station.")).whenEmpty(tr("Only one"));
    column("speed", speed, tr("Speed"), tr("The mean speed in the step."));
    column("volume", volume, tr("Volume"), tr("The vehicles in the step.")).whenEmpty(tr("None"));
    binder.add("start", start, tr("First step"), tr("For rows without a time, which follow one another from here."))
        .as(ParameterType::Date)
        .onlyWhen("layout", {"wide"});
    binder.add("step", step, tr("Step"), tr("Such as 5min. Shorter steps of the data are combined."))
        .whenEmpty(tr("As in the data"))
        .advanced();
    binder.add("unit", unit, tr("Unit of speed"), tr("For the figures, such as km/h.")).advanced();
    column("position", position, tr("Position"), tr("Orders the stations along the road."))
        .whenEmpty(tr("By the station's number"))
        .advanced();
    binder
        .add("neighbours", neighbours, tr("Neighbours on each side"),
             tr("An adjacency matrix gives twice as many in all."))
        .range(0, 20)
        .advanced();
    binder
        .add("leave_out", leaveOut, tr("Stations to leave out"),
             tr("They are neither forecast nor used as neighbours."))
        .from("stations")
        .whenEmpty(tr("None"))
        .advanced();
    binder
        .add("every_step", everyStep, tr("Every step up to the horizon"),
             tr("One fit then serves all those steps, and errors are pooled over them."))
        .advanced();
    binder
        .add("warm_up", warmUp, tr("Test steps before the first forecast"),
             tr("Keeps the inputs of test forecasts inside the test period."))
        .range(0, 10'000)
        .advanced();
    binder
        .add("congestion", congestion, tr("Congested below"),
             tr("As a share of the station's free speed, which is its 85th percentile in training."))
        .range(0.05, 1)
        .advanced();
    binder
        .add("wider_inputs", widerInputs, tr("See the whole network"),
             tr("Models other than the searches also get summaries of the recent speeds, here and at linked stations."))
        .formerly(false)
        .advanced();
    binder
        .add("zero_is_outage", zeroIsOutage, tr("A speed of 0 is an outage"),
             tr("Many detectors report exactly 0 when they fail. With vehicles counted, it is a standstill."))
        .formerly(false)
        .advanced();
    describeFollowingLevel(binder, followLevel);
    describeContinuation(binder, newDataContinue);
    binder.addTable("weather", weather, tr("Weather"), tr("Each station and step gets the latest observation."));
    binder.addTable("locations", locations, tr("Stations"),
                    tr("Coordinates put the stations on a map of their errors."));
    binder.addTable("adjacency", adjacency, tr("Adjacency"),
                    tr("A matrix of neighbours, in place of the stations' positions."));
}

void LagOptions::describe(Binder& binder) {
    binder
        .add("delay", delay, tr("Delay (τ)"),
             tr("Steps between two lags of the speed. 0 takes the first minimum of the mutual information."))
        .range(0, 1000)
        .whenEmpty(tr("From the data"));
    binder
        .add("dimension", dimension, tr("Dimension (m)"),
             tr("How many lags of the speed. 0 takes it from the false nearest neighbours."))
        .range(0, 100)
        .whenEmpty(tr("From the data"));
    binder
        .add("volume", volume, tr("Lags of the volume"),
             tr("1 is the latest known step. The usual are the two with the most cross mutual information."))
        .range(1, 1000)
        .whenEmpty(tr("From the data"));
    binder.add("neighbours", neighbours, tr("Lags of the neighbours"), tr("The same for each neighbour's speed."))
        .range(1, 1000)
        .whenEmpty(tr("From the data"));
    binder.add("max_lag", maxLag, tr("Longest lag to look at"), tr("In steps.")).range(2, 1000).advanced();
    binder
        .add("max_dimension", maxDimension, tr("Largest dimension to look at"), tr("For the false nearest neighbours."))
        .range(1, 30)
        .advanced();
}

void SpeedSearch::describe(Binder& binder) {
    islands.describe(binder);
    binder
        .add("picks", picks, tr("Models of the fronts"),
             tr("A number for each set of inputs. A click on a Pareto front sets it."))
        .range(1, 1000)
        .whenEmpty(tr("The best compromises"))
        .advanced();
}

Choice stationBlocks() {
    return {"stations", tr("Stations")};
}

} // namespace wayfold
