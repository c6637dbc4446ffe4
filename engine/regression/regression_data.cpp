#include "engine/regression/regression_data.h"

namespace wayfold {

RegressionData stacked(std::vector<RegressionData> parts) {
    Index rows = 0;
    std::vector<Table> ids;
    for (const RegressionData& part : parts) {
        rows += part.data.rows();
        ids.push_back(part.ids);
    }
    const Dataset& last = parts.back().data;
    RegressionData whole{.data = {.featureNames = last.featureNames,
                                  .features = Matrix(rows, last.features.cols()),
                                  .target = Vector(rows),
                                  .weights = Vector::Ones(rows),
                                  .contextNames = last.contextNames,
                                  .context = Matrix(rows, last.context.cols()),
                                  .baseline = last.baseline,
                                  .series = {last.series.history},
                                  .isAmount = last.isAmount},
                         .ids = Table::stacked(ids),
                         .segments = {.levels = parts.back().segments.levels}};
    Dataset& data = whole.data;
    const auto append = [](auto& to, const auto& more) { to.insert(to.end(), more.begin(), more.end()); };
    for (Index first = 0; RegressionData & part : parts) {
        const Dataset own = std::move(part.data); // Frees each part's inputs as it goes.
        data.features.middleRows(first, own.rows()) = own.features;
        data.context.middleRows(first, own.rows()) = own.context;
        data.target.segment(first, own.rows()) = own.target;
        first += own.rows();
        append(data.places, own.places);
        append(data.series.steps, own.series.steps);
        append(data.series.zones, own.series.zones);
        for (Index row = 0; row < own.rows(); ++row)
            data.series.ahead.push_back(own.series.aheadOf(row));
        append(whole.times, part.times);
        append(whole.groupTimes, part.groupTimes);
        append(whole.issued, part.issued);
        append(whole.observed, part.observed);
        append(whole.segments.codes, part.segments.codes);
    }
    return whole;
}

} // namespace wayfold
