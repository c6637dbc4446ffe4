#include "engine/evaluate/gain.h"
#include "engine/evaluate/metrics.h"
#include "engine/kinds/choice/views.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>

namespace wayfold {

void addScoreSpread(const ChoiceRun& run, Result& result) {
    const ScoreBook& book = run.book;
    if (book.folds().size() < 2)
        return;
    const std::vector<LeaderboardColumn> scores = {{"mean_log_likelihood", "all", tr("Log-likelihood per choice")},
                                                   {"mean_log_likelihood", "tails", tr("Per choice, tails")},
                                                   {"accuracy", "all", findMetric("accuracy").label}};
    ResultTableBuilder table({{"score", tr("Score")},
                              modelHeading(),
                              {"mean", tr("Mean"), 4},
                              {"sd", tr("Standard deviation"), 4},
                              {"lowest", tr("Lowest"), 4},
                              {"highest", tr("Highest"), 4}});
    for (const LeaderboardColumn& score : scores)
        for (const std::string& model : book.ranking(Sample::Test, "all", "mean_log_likelihood"))
            if (const Numbers values = sorted(book.values(model, Sample::Test, score.segment, score.metric));
                !values.empty())
                table.add({score.label, model, mean(values), standardDeviation(values), values.front(), values.back()});
    result.tables.push_back(
        table.finish("score_spread", tr("Scores over repeated splits"),
                     tr("On the test rows of %1 random splits. Estimates and forecasts are those of the first.")
                         .arg(book.folds().size())));
}

void addExtrapolationTable(const ChoiceRun& run, Result& result) {
    const ScoreBook& book = run.book;
    const Rows beyond = run.plan.rowsBeyondBands();
    const auto testedIn = [&](std::size_t fold) {
        Rows rows = beyond;
        std::erase_if(rows, [&](int row) { return book.folds()[fold].split[row] != Sample::Test; });
        return rows;
    };
    if (run.plan.lineup.ensembles.empty() ||
        std::ranges::any_of(allRows(std::ssize(book.folds())), [&](int fold) { return testedIn(fold).empty(); }))
        return;
    const auto scoreOf = [&](const std::string& model) {
        return mean(transformed(allRows(std::ssize(book.folds())), [&](int fold) {
            return valueOf(score(book.data(), book.contender(model, fold).predictions, testedIn(fold)),
                           "mean_log_likelihood");
        }));
    };
    ResultTableBuilder table({headingOf(Meaning::Model, "model", tr("Ensemble")),
                              {"score", tr("Per choice"), 4},
                              headingOf(Meaning::Model, "rival", tr("Against")),
                              {"rival_score", tr("Its score"), 4},
                              {"gain", tr("Gain"), 4},
                              {"gain_low", tr("from"), 4},
                              {"gain_high", tr("to"), 4}});
    for (auto model = book.models().begin(); model != book.models().end(); ++model) {
        for (auto rival = book.models().begin(); rival != model && book.contender(*model).combiner; ++rival) {
            if (book.contender(*rival).isBaseline)
                continue;
            const std::vector<int> usualUnits;
            PairedLosses losses(book.data(), "mean_log_likelihood", usualUnits);
            for (std::size_t fold = 0; fold < book.folds().size(); ++fold)
                losses.add(book.contender(*model, fold).predictions, book.contender(*rival, fold).predictions,
                           testedIn(fold));
            const Gain gain = losses.gainAround(scoreOf(*model) - scoreOf(*rival));
            table.add({*model, scoreOf(*model), *rival, scoreOf(*rival), gain.value, gain.low, gain.high});
        }
    }
    result.tables.push_back(table.finish("extrapolation", tr("Scores beyond the bands"),
                                         tr("Log-likelihood per choice on the %1 test choices that lie outside the "
                                            "models' bands, with the 95% interval of each gain.")
                                             .arg(run.plan.choicesAmong(testedIn(0))),
                                         Question::WhereAndWhen));
}

} // namespace wayfold
