#include "engine/kinds/choice/views/marginals.h"
#include "engine/learn/linear_algebra.h"
#include "engine/result/result_table_builder.h"

#include "engine/kinds/choice/forecast/responder.h"
#include <algorithm>
#include <cmath>

namespace wayfold {

void addConsumerSurplus(const ChoiceRun& run, const Progress& progress, Result& result) {
    if (run.plan.scenarios.empty() || logitModelsOf(run).empty())
        return;
    const Dataset& base = run.plan.data();
    ResultTableBuilder table({{"scenario", tr("Scenario")},
                              modelHeading(),
                              {"log_sum_change", tr("Change in log-sum")},
                              headingOf(Meaning::Input, "cost", tr("In units of")),
                              {"per_choice", tr("Surplus per choice")},
                              {"total", tr("Surplus in all")}});
    for (const auto& [name, changed] : run.plan.scenarios) {
        const Rows served =
            rowsWhere(base.rows(), [&after = changed](int row) { return after.choice.available.row(row).any(); });
        const Dataset before = base.select(served);
        const Dataset after = changed.select(served);
        for (const NamedLogit& logit : logitModelsOf(run)) {
            const Responder responder(entriesOf(run.contenders), logit.contender.name, costsOf(run.plan.spec), base);
            const auto respond = [&](const Dataset& data) { return responder.at(data, before, {}, progress); };
            const Response first = respond(before);
            const Response then = respond(after);
            const Vector surplus = responder.surplus(before, first, after, then, respond);
            const double total = surplus.size() > 0 ? before.weights.dot(surplus) : missing;
            const double choices = before.weights.sum();
            table.add({name, responder.name(), before.weights.dot(then.logSums - first.logSums) / choices,
                       responder.cost(), total / choices, total});
        }
    }
    result.tables.push_back(
        table.finish("consumer_surplus", tr("Consumer surplus"),
                     tr("The change in log-sums, divided by the marginal utility of money: that of the cost at its "
                        "mean, averaged over the alternatives that have one. "
                        "There is no surplus where the model has no cost, or where cost does not deter everyone.") +
                         " " +
                         tr("Where alternatives have their own cost coefficients, or cost is not linear, changes in "
                            "cost count by the rule of half."),
                     Question::WhatNext));
}

} // namespace wayfold
