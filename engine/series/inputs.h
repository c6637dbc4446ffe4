#pragma once

#include "engine/core/parameters.h"
#include "engine/series/horizons.h"
#include "engine/series/usual_value.h"

namespace wayfold {

/// One forecast to make.
struct SeriesRow : Aim {
    SeriesId series;
};

/// Inputs that belong together, such as the lags of the volume. Stored models find their inputs by name, so an input
/// whose meaning changes needs a new name.
struct InputGroup {
    using Block = Eigen::Ref<Matrix>;

    std::string id;
    Strings names;
    /// What people read for the names.
    std::vector<Choice> labels;
    /// Writes rows × names, and rows × 1 of the overall level if it has one.
    std::function<void(const std::vector<SeriesRow>& rows, Block inputs, Block overallLevel)> fill;
    /// The input that regressors should start from; empty for none.
    std::string expectedInput;
    bool hasOverallLevel = false;
};

/// An input that is worked out for each row by itself.
struct RowInput {
    std::string name;
    std::string label;
    std::function<double(const SeriesRow&)> valueOf;
};
InputGroup inputsByRow(std::string id, std::vector<RowInput> inputs);

/// Inputs that are worked out for all series at once.
struct StepInputs {
    std::vector<std::pair<std::string, BySeries>> values;
    /// The typical value of a series at that step. It is no input, since it would tell trees the date.
    double overallLevel = missing;

    void add(std::string name, BySeries ofEach) { values.emplace_back(std::move(name), std::move(ofEach)); }
};
/// Is asked for rising steps, all at the horizon of the history that it was made for.
using StepReader = std::function<StepInputs(Step)>;
/// Of all that the readers give, the inputs whose names are wanted. `history` must outlive the group.
InputGroup inputsByStep(std::string id, const History& history, StepReader (*readerOf)(const History&),
                        const std::function<bool(const std::string&)>& isWanted);
/// Adds where the step lies in each season, such as its hour.
void addSeasonPositions(const History& history, Step step, StepInputs& inputs);

} // namespace wayfold
