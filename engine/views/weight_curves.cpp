#include "engine/views/weight_curves.h"

#include "engine/combine/combiner.h"
#include "engine/result/figure_summary.h"
#include "engine/table/table_builder.h"

#include <algorithm>

namespace wayfold {
namespace {

constexpr int curvePoints = 201;
constexpr int histogramBins = 50;

/// Spans the values, in even ratios when all are positive.
Numbers gridOver(const Vector& values, int count) {
    const double low = values.minCoeff();
    const double high = values.maxCoeff();
    if (low <= 0)
        return evenSteps(low, high, count);
    Numbers grid = toNumbers(toVector(evenSteps(std::log(low), std::log(high), count)).array().exp());
    grid.front() = low;
    grid.back() = high;
    return grid;
}

Series histogramOf(const Vector& values, const Vector& counts) {
    Series histogram{.name = tr("Rows"),
                     .colour = greyColour,
                     .style = Series::Style::Histogram,
                     .x = gridOver(values, histogramBins + 1),
                     .y = Numbers(histogramBins, 0),
                     .inLegend = false};
    const auto innerEdges = histogram.x.begin() + 1;
    for (Index row = 0; row < values.size(); ++row)
        histogram.y[std::lower_bound(innerEdges, histogram.x.end() - 1, values[row]) - innerEdges] += counts[row];
    return histogram;
}

Figure weightFigure(const Contender& ensemble, const Dataset& data, const Vector& values,
                    const std::vector<Band>& bands, const Result& result) {
    const std::string column = ensemble.combiner->dependsOn();
    const Vector counts = data.choice.areCounts ? data.weights : Vector::Ones(data.rows());
    const Numbers grid = gridOver(values, curvePoints);
    const std::vector<Matrix> repeats = ensemble.combiner->weightsByRepeat(toVector(grid));
    const Matrix weights = ensemble.combiner->weightsAt(toVector(grid));
    Matrix lowest = weights;
    Matrix highest = weights;
    for (const Matrix& repeat : repeats) {
        lowest = lowest.cwiseMin(repeat);
        highest = highest.cwiseMax(repeat);
    }
    Panel curves{.y = {tr("Weight"), 0, 1}, .bands = bands, .height = 3};
    for (Index m = 0; m < weights.cols(); ++m)
        curves.series.push_back({.name = asModel(ensemble.members[m]),
                                 .colour = result.model(ensemble.members[m]).colour,
                                 .x = grid,
                                 .y = toNumbers(weights.col(m)),
                                 .low = toNumbers(lowest.col(m)),
                                 .high = toNumbers(highest.col(m))});
    const bool positive = values.minCoeff() > 0;
    return {.id = "weights_" + ensemble.name,
            .title = say(tr("Weights of %1 by %2"), quotedModel(ensemble.name), asInput(column)),
            .caption = tr("How far the ensemble trusts each member. Ribbons span the repeats that were kept (%1). The "
                          "histogram shows where the rows lie.")
                           .arg(repeats.size()),
            .panels = {curves,
                       {.x = {asInput(column)},
                        .y = {data.choice.areCounts ? tr("Choices") : tr("Rows"), 0},
                        .series = {histogramOf(values, counts)},
                        .bands = bands}},
            .sharedX = true,
            .stackable = true,
            .offersLogX = positive,
            .startsLogX = positive && values.maxCoeff() > 20 * values.minCoeff(),
            .summary = summaryOfWeights(curves.series),
            .question = Question::Why,
            .place = Place::Key,
            .helpTopic = "weights_NAME"};
}

} // namespace

void addWeightCurves(const Dataset& data, const Contenders& contenders, const std::vector<Band>& bands,
                     Result& result) {
    TableBuilder table({"ensemble", "distance", "model", "weight"});
    for (const Contender* ensemble : finishers(contenders)) {
        if (!ensemble->combiner)
            continue;
        const std::string column = ensemble->combiner->dependsOn();
        Numbers grid = {missing};
        if (!column.empty()) {
            const Vector values = ensemble->combiner->valuesAlong(data);
            grid = gridOver(values, curvePoints);
            result.figures.push_back(
                weightFigure(*ensemble, data, values,
                             findName(data.contextNames, column) == 0 ? bands : std::vector<Band>(), result));
        } else if (data.isChoice() && !data.contextNames.empty()) {
            grid = gridOver(data.context.col(0), curvePoints);
        }
        const Matrix weights = ensemble->combiner->weightsAt(toVector(grid));
        for (Index i = 0; i < weights.rows(); ++i)
            for (Index m = 0; m < weights.cols(); ++m)
                table.add({ensemble->name, grid[i], ensemble->members[m], weights(i, m)});
    }
    result.tables.push_back({.id = "weights", .table = table.finish()});
}

} // namespace wayfold
