#include "engine/views/giveaway.h"

#include "engine/core/random.h"
#include "engine/evaluate/metrics.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/learn/regress/regressor.h"

namespace wayfold {
namespace {

/// The input whose shuffling raises the model's loss most; empty when none doubles it.
std::string weightiestInput(const ScoreBook& book, const std::string& metric, const std::string& model,
                            const Result& result) {
    constexpr Index mostRows = 2000;
    Rows rows = rowsOf(book.folds().front().split, book.judgedOn());
    if (book.data().market.periods.empty()) // Shares need whole periods.
        rows = pick(rows, subsample(std::ssize(rows), mostRows, result.study.seed()));
    const Dataset data = book.data().select(rows);
    const auto lossOn = [&](const Dataset& inputs) {
        const Matrix predictions = predictWith(result.models, model, inputs, Progress());
        return std::abs(valueOf(score(data, predictions, allRows(data.rows())), metric));
    };
    Rows order = allRows(data.rows());
    Random(result.study.seed()).shuffle(order);
    double worst = 2 * lossOn(data);
    std::string weightiest;
    for (Index k = 0; k < data.features.cols(); ++k) {
        Dataset shuffled = data;
        shuffled.features.col(k) = pickRows<Vector>(data.features.col(k), order);
        if (const double loss = lossOn(shuffled); loss > worst) {
            worst = loss;
            weightiest = data.featureNames[k];
        }
    }
    return weightiest;
}

} // namespace

void warnOfGiveaway(const ScoreBook& book, const std::string& metric, const Recommendation& choice, Result& result) {
    constexpr double suspiciousShare = 0.15;
    const auto lossOf = [&](const std::string& name) {
        return std::abs(book.mean(name, book.judgedOn(), "all", metric));
    };
    const std::string baseline = bestBaselineOnJudgedRows(book, metric);
    if (baseline.empty() || !(lossOf(choice.model) < suspiciousShare * lossOf(baseline)))
        return;
    Sentence text = say(tr("The score of “%1” may be too good to be true: it removes %2% of the baseline's loss."),
                        asModel(choice.model), formatNumber(100 * (1 - lossOf(choice.model) / lossOf(baseline)), 1));
    if (const std::string input = weightiestInput(book, metric, choice.model, result); !input.empty())
        text += " " + say(tr("It rests mostly on “%1”. If that is known only afterwards, it gives the target away, so "
                             "leave it out."),
                          asInput(input));
    result.findings.push_back({Severity::Warning, text});
}

} // namespace wayfold
