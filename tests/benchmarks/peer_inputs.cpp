#include "tests/benchmarks/peer_inputs.h"

#include "engine/series/usual_value.h"
#include "tests/benchmarks/planned_studies.h"

#include <functional>

namespace wayfold::test {
namespace {

template <class Each>
Matrix tabulated(Index rows, Index columns, const Each& each) {
    Matrix values(rows, columns);
    for (int column = 0; column < columns; ++column)
        for (int row = 0; row < rows; ++row)
            values(row, column) = each(row, column);
    return values;
}

void writeManhattan(const ZonePlan& plan, const Path& folder) {
    const History& history = plan.history();
    const auto bySteps = [&](const char* name, const std::function<double(int, int)>& each) {
        writeNpy(folder / (std::string("manhattan_") + name + ".npy"),
                 tabulated(history.steps(), history.zones(), each));
    };
    bySteps("trips", [&](int t, int zone) { return history.at(t, zone); });
    bySteps("weekly", [&](int t, int zone) { return history.profile(t, zone); });
    bySteps("similar", [&](int t, int zone) {
        return UsualValue::ofSimilarDays(history, Step{t}).of(SeriesId{zone}, history.profile(t, zone));
    });
    bySteps("day_before", [&](int t, int zone) { return history.periodsBack(t, zone, history.day()); });
    bySteps("week_before", [&](int t, int zone) { return history.periodsBack(t, zone, history.week()); });

    Matrix steps =
        tabulated(history.steps(), 2, [&](int t, int column) { return column == 0 ? history.timeOf(t) : -1; });
    const ZoneScale& scale = plan.scales.front();
    for (std::size_t row = 0; row < scale.folds.front().split.size(); ++row)
        steps(scale.prepared.data.series.steps[row], 1) = static_cast<int>(scale.folds.front().split[row]);
    writeNpy(folder / "manhattan_steps.npy", steps);
    Matrix adjacency = Matrix::Zero(history.zones(), history.zones());
    for (int zone = 0; zone < history.zones(); ++zone)
        for (const int neighbour : history.graph.neighbours[zone])
            adjacency(zone, neighbour) = 1;
    writeNpy(folder / "manhattan_adjacency.npy", adjacency);
}

} // namespace

void writeNpy(const Path& file, const Matrix& values) {
    constexpr std::size_t headerBytes = 118;
    std::string header = "{'descr': '<f8', 'fortran_order': True, 'shape': (" + std::to_string(values.rows()) + ", " +
                         std::to_string(values.cols()) + ")}";
    header.resize(headerBytes - 1, ' ');
    writeFile(file, std::string("\x93NUMPY\x01") + '\0' + static_cast<char>(headerBytes) + '\0' + header + '\n' +
                        std::string(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)));
}

void writePeerInputs(const Path& reference, const Path& folder) {
    const Split trips = plannedChoices(referenceStudy(reference, "lpmc-paper")).fold.split;
    writeNpy(folder / "lpmc_samples.npy",
             tabulated(std::ssize(trips), 1, [&](int row, int /*column*/) { return static_cast<int>(trips[row]); }));

    const DelayPlan legs = plannedLegs(referenceStudy(reference, "norwich-paper"), {});
    const Numbers journeys = legs.prepared.ids.numbers("journey");
    writeNpy(folder / "norwich_samples.npy",
             tabulated(std::ssize(journeys), 1 + std::ssize(legs.folds), [&](int row, int column) {
                 return column == 0 ? journeys[row] : static_cast<int>(legs.folds[column - 1].split[row]);
             }));
    writeManhattan(plannedZones(referenceStudy(reference, "manhattan")), folder);
}

} // namespace wayfold::test
