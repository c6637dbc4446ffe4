#include "engine/evaluate/metric.h"

#include "engine/core/error.h"
#include "engine/core/numbers.h"

namespace wayfold {

Metric findMetric(const std::string& id) {
    const std::vector<Metric> all = {
        {"n", tr("Rows"), true, 0},
        {"log_likelihood", tr("Log-likelihood"), true, 2},
        {"mean_log_likelihood", tr("Log-likelihood per choice"), true, 4},
        {"accuracy", tr("Accuracy"), true, 4},
    };
    for (const Metric& metric : all)
        if (metric.id == id)
            return metric;
    throw InputError(tr("Unknown metric “%1”.").arg(id));
}

double valueOf(const Scores& scores, std::string_view id) {
    for (const auto& [metric, value] : scores)
        if (metric == id)
            return value;
    return missing;
}

} // namespace wayfold
