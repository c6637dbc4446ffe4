#include "engine/views/estimate_tables.h"

#include "engine/evaluate/rank_tests.h"
#include "engine/result/result_table_builder.h"

#include <cmath>
#include <numbers>

namespace wayfold {

double akaikeOf(const Likelihood& fit) {
    return 2 * (fit.parameters - fit.atEstimate);
}

double schwarzOf(const Likelihood& fit) {
    return fit.parameters * std::log(fit.observations) - 2 * fit.atEstimate;
}

namespace {

void addTablesOfFits(Result& result, bool clustered, int groups) {
    ResultTableBuilder estimates({modelHeading(),
                                  headingOf(Meaning::Input, "parameter", tr("Parameter")),
                                  {"estimate", tr("Estimate")},
                                  {"std_error", tr("Std. error")},
                                  {"robust_std_error", tr("Robust error")},
                                  {"robust_t", tr("Robust t"), 2},
                                  {"p_value", tr("p"), 3, Meaning::PValue},
                                  {"note", tr("Note")}});
    ResultTableBuilder statistics({modelHeading(),
                                   {"observations", tr("Choices"), 0},
                                   {"parameters", tr("Parameters"), 0},
                                   {"null_log_likelihood", tr("Null LL"), 3},
                                   {"log_likelihood", tr("Final LL"), 3},
                                   {"rho_squared", tr("ρ²"), 4},
                                   {"adjusted_rho_squared", tr("Adj. ρ²"), 4},
                                   {"aic", tr("AIC"), 1},
                                   {"bic", tr("BIC"), 1},
                                   {"starts", tr("Starts"), 0},
                                   {"starts_at_best", tr("At the best"), 0}});
    for (const FittedEntry& model : result.models) {
        for (const Estimate& estimate : model.summary.estimates) {
            const double t = (estimate.value - estimate.nullValue) / estimate.robustError;
            const double p =
                groups > 0 ? fisherTail(t * t, 1, groups - 1) : std::erfc(std::abs(t) / std::numbers::sqrt2);
            estimates.add({model.name, estimate.parameter, estimate.value, estimate.standardError, estimate.robustError,
                           t, p, estimate.caution});
        }
        if (const Likelihood& fit = model.summary.likelihood; fit.observations > 0)
            statistics.add({model.name, fit.observations, fit.parameters, fit.atZero, fit.atEstimate,
                            1 - fit.atEstimate / fit.atZero, 1 - (fit.atEstimate - fit.parameters) / fit.atZero,
                            akaikeOf(fit), schwarzOf(fit), fit.starts, fit.startsAtBest});
    }
    result.tables.push_back(estimates.finish("estimates", tr("Estimates"),
                                             tr("In the units of the data. t and p use the robust error, and test "
                                                "against 0, or against 1 for a nest's λ, a scale or a Box-Cox power.") +
                                                 (clustered ? " " + tr("Robust errors are clustered by group.") : ""),
                                             Question::Why));
    result.tables.push_back(statistics.finish(
        "fit_statistics", tr("Fit statistics"),
        tr("Over the rows that each model was fitted on. The null log-likelihood (LL) has every available "
           "alternative equally likely.")));
}

} // namespace

void addEstimateTables(Result& result, bool clustered) {
    addTablesOfFits(result, clustered, 0);
}

void addEstimateTablesOfGroups(Result& result, int groups) {
    addTablesOfFits(result, groups > 0, groups);
}

} // namespace wayfold
