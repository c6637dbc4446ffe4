#include "engine/series/inputs.h"

#include <map>

namespace wayfold {

InputGroup inputsByRow(std::string id, std::vector<RowInput> inputs) {
    InputGroup group{std::move(id)};
    for (const RowInput& input : inputs) {
        group.names.push_back(input.name);
        group.labels.push_back({input.name, input.label});
    }
    group.fill = [inputs = std::move(inputs)](const auto& rows, InputGroup::Block values, const auto& /*level*/) {
        for (Index k = 0; k < values.cols(); ++k)
            for (Index row = 0; row < values.rows(); ++row)
                values(row, k) = inputs[k].valueOf(rows[row]);
    };
    return group;
}

InputGroup inputsByStep(std::string id, const History& history, StepReader (*readerOf)(const History&),
                        const std::function<bool(const std::string&)>& isWanted) {
    const StepInputs first = readerOf(history)(Step{0});
    const Rows wanted = rowsWhere(std::ssize(first.values), [&](int k) { return isWanted(first.values[k].first); });
    InputGroup group{.id = std::move(id), .hasOverallLevel = !std::isnan(first.overallLevel)};
    for (const int k : wanted)
        group.names.push_back(first.values[k].first);
    group.fill = [&history, readerOf, wanted](const auto& rows, InputGroup::Block values, InputGroup::Block level) {
        std::map<int, Rows> byHorizon;
        for (int row = 0; row < values.rows(); ++row)
            byHorizon[rows[row].ahead()].push_back(row);
        for (const auto& [horizon, own] : byHorizon) {
            const History changed = horizon == history.horizon ? History() : history.atHorizon(horizon);
            const StepReader read = readerOf(horizon == history.horizon ? history : changed);
            StepInputs ofStep;
            for (std::size_t i = 0; i < own.size(); ++i) {
                const SeriesRow& row = rows[own[i]];
                if (i == 0 || row.step != rows[own[i - 1]].step)
                    ofStep = read(row.step);
                for (Index k = 0; k < values.cols(); ++k)
                    values(own[i], k) = ofStep.values[wanted[k]].second[row.series];
                level.row(own[i]).setConstant(ofStep.overallLevel);
            }
        }
    };
    return group;
}

void addSeasonPositions(const History& history, Step step, StepInputs& inputs) {
    const TimeAxis axis = history.axis();
    for (const Season& season : axis.seasons())
        inputs.add(std::string(season.positionId),
                   BySeries::Constant(history.zones(), season.positionOf(axis.timeOf(step))));
}

} // namespace wayfold
