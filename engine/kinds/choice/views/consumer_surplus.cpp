#include "engine/kinds/choice/views/marginals.h"
#include "engine/learn/linear_algebra.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

struct SurplusChange {
    double inUtility = 0;
    double inMoney = 0;
};

/// Minus ∂utility / ∂cost in each row, before its scale, as rows × levels of dummies and terms × levels of marginals.
struct MoneyUtility {
    MoneyUtility(const LogitModel& model, const std::string& cost, const Dataset& data) {
        const Rows levels = cost.empty() ? Rows() : levelsOfAttribute(model.terms(), cost);
        dummies.setOnes(data.rows(), std::ssize(levels));
        marginals.setZero(model.coefficients().size(), std::ssize(levels));
        for (Index l = 0; l < dummies.cols(); ++l) {
            int priced = 0;
            for (int j = 0; j < data.choice.available.cols(); ++j) {
                const Vector marginal = marginalOf(model.terms(), cost, j, levels[l], data);
                priced += marginal.isZero(0) ? 0 : 1;
                marginals.col(l) -= marginal;
            }
            marginals.col(l) /= std::max(priced, 1);
            if (levels[l] >= 0)
                dummies.col(l) = data.features.col(levels[l]);
        }
    }

    Vector at(const Vector& coefficients) const { return dummies * (marginals.transpose() * coefficients); }

    Matrix dummies;
    Matrix marginals;
};

/// Summed over the rows, and averaged over the classes or over the first draws.
SurplusChange surplusChange(const LogitModel& model, const std::string& cost, const Dataset& before,
                            const Dataset& after, const Progress& progress) {
    constexpr Index mostDraws = 256;
    const Matrix coefficients = coefficientsAtPoints(model);
    const Matrix shares = model.tastes() ? model.tastes()->classShares(before) : Matrix();
    const MoneyUtility money(model, cost, before);
    const Vector scales = model.scalesOf(before);
    const Index points = std::min(coefficients.cols(), mostDraws);
    const bool detersEveryone = !cost.empty() && product(money.marginals.transpose(), coefficients).minCoeff() > 0;
    SurplusChange sum{.inMoney = detersEveryone ? 0 : missing};
    for (Index point = 0; point < points; ++point) {
        progress.check();
        const auto logSumsOf = [&](const Dataset& data) {
            return model.logSums(model.utilitiesAt(data, coefficients.col(point)), data.choice.available);
        };
        const Vector weights = shares.size() > 0 ? Vector(before.weights.cwiseProduct(shares.col(point)))
                                                 : Vector(before.weights / static_cast<double>(points));
        const Vector change = logSumsOf(after) - logSumsOf(before);
        sum.inUtility += weights.dot(change);
        if (detersEveryone)
            sum.inMoney += weights.dot(change.cwiseQuotient(money.at(coefficients.col(point)).cwiseProduct(scales)));
    }
    return sum;
}

/// Each traveller has one marginal utility of money, whatever the alternative and its cost.
bool valuesMoneyAlike(const LogitModel& model, const std::string& cost) {
    const auto terms = std::ranges::count(model.terms(), cost, &UtilityTerm::attribute);
    const auto isBent = [&](const UtilityTerm& term) {
        return term.attribute == cost && (term.logarithm || term.shape != UtilityTerm::Shape::Straight);
    };
    return terms == std::ssize(levelsOfAttribute(model.terms(), cost)) && std::ranges::none_of(model.terms(), isBent);
}

/// The change in costs counts by the rule of half, −Σ ½ (P before + P after) × rise, and all else by the log-sums.
double surplusByRuleOfHalf(const LogitModel& model, const std::string& cost, const Dataset& before,
                           const Dataset& after, const Progress& progress) {
    Dataset repriced = before;
    Matrix rises = Matrix::Zero(before.rows(), before.choice.available.cols());
    for (const UtilityTerm& term : model.terms()) {
        if (term.attribute != cost)
            continue;
        for (const int j : rowsWhere(rises.cols(), [&](int j) { return term.columns[j] >= 0; })) {
            const int column = term.columns[j];
            const Vector staysOnOffer = before.choice.available.col(j).cwiseProduct(after.choice.available.col(j));
            const Vector change = (after.features.col(column) - before.features.col(column)).cwiseProduct(staysOnOffer);
            repriced.features.col(column) = before.features.col(column) + change;
            // A cost may have been entered with a minus sign.
            rises.col(j) = std::copysign(1.0, before.features.col(column).sum()) * change;
        }
    }
    const Matrix shares = (model.predict(before, progress) + model.predict(repriced, progress)) / 2;
    const double paid = before.weights.dot(shares.cwiseProduct(rises).rowwise().sum());
    return surplusChange(model, cost, repriced, after, progress).inMoney - paid;
}

} // namespace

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
        for (const auto& [contender, model] : logitModelsOf(run)) {
            Strings costs = costsOf(run.plan.spec);
            std::erase_if(costs, [&terms = model.terms()](const std::string& cost) {
                return levelsOfAttribute(terms, cost).empty();
            });
            const std::string cost = costs.empty() ? "" : costs.front();
            SurplusChange change = surplusChange(model, cost, before, after, progress);
            if (!std::isnan(change.inMoney) && !valuesMoneyAlike(model, cost))
                change.inMoney = surplusByRuleOfHalf(model, cost, before, after, progress);
            const double choices = before.weights.sum();
            table.add(
                {name, contender.name, change.inUtility / choices, cost, change.inMoney / choices, change.inMoney});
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
