#include "engine/evaluate/metric.h"

#include "engine/core/error.h"
#include "engine/core/numbers.h"

namespace wayfold {

Metric findMetric(const std::string& id) {
    const std::string subject = id.substr(id.find(':') + 1);
    if (const std::size_t bar = subject.find('|'); id.starts_with("share_rmse:"))
        return {id,
                bar == std::string::npos
                    ? tr("RMSE by %1").arg(subject)
                    : tr("RMSE by %1 where %2").arg(subject.substr(0, bar), subject.substr(bar + 1)),
                false, 3};
    if (id.starts_with("total_share:"))
        return {id, tr("Error in total where %1").arg(subject), false, 3};
    const std::vector<Metric> all = {
        {"n", tr("Rows"), true, 0},
        {"log_likelihood", tr("Log-likelihood"), true, 2},
        {"mean_log_likelihood", tr("Log-likelihood per choice"), true, 4},
        {"accuracy", tr("Accuracy"), true, 4},
        {"r2", tr("R²"), true, 4},
        {"mae", tr("MAE"), false, 3},
        {"mse", tr("MSE"), false, 3},
        {"rmse", tr("RMSE"), false, 3},
        {"mape", tr("MAPE"), false, 4},
        {"n_nonzero", tr("Rows that are not zero"), true, 0},
        {"wape", tr("WAPE"), false, 4},
        {"rrse", tr("RRSE"), false, 4},
        {"max_ae", tr("Max AE"), false, 2},
        {"max_ape", tr("Max APE"), false, 3},
        {"exact_minute", tr("Exact minute"), true, 3},
        {"within_minute", tr("Within 1 min"), true, 3},
        {"coverage", tr("Coverage"), true, 3},
        {"half_width", tr("Mean half-width"), false, 2},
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
