#include "engine/fitting/fit_scope.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/regression/regression_report.h"
#include "engine/views/recommendation.h"

namespace wayfold {

RegressionRun::RegressionRun(const RegressionData& preparedData, const ScoreBook& scores, std::string targetTitle,
                             std::string segmentTitle)
    : prepared(preparedData), book(scores), target(std::move(targetTitle)), segment(std::move(segmentTitle)),
      models(book.ranking(Sample::Validation, "all", "rmse")),
      judged(rowsOf(book.folds().front().split, book.judgedOn())) {
    if (models.empty())
        throw InputError(tr("Every model failed. %1").arg(book.contenders().front().summary.warnings.front()),
                         "models");
    models = leadingWith(models, "recommended");
}

void RegressionRun::recommendBy(const std::string& metric, Result& result) {
    result.recommended = Recommendation::of(book, metric, result.study).lead();
    models = leadingWith(rankingBeforeTest(book, metric), result.recommended);
}

Vector RegressionRun::predict(const std::string& model, const Dataset& other, const Progress& progress) const {
    return predictWith([&](const std::string& name) -> const FittedEntry& { return book.contender(name); }, model,
                       other, progress);
}

Figure RegressionRun::byModel(std::string id, std::string title, const std::function<Figure(const Contender&)>& variant,
                              Question question) const {
    Figure figure{.id = std::move(id),
                  .title = std::move(title),
                  .selectors = {{tr("Model"), {Meaning::Model, models}}},
                  .question = question};
    for (const std::string& model : models)
        figure.variants.emplace_back(variant(book.contender(model))).title =
            say(tr("%1: %2"), figure.title, asModel(model));
    return figure;
}

Rows judgedAtShortestHorizon(const RegressionRun& run) {
    const std::vector<FitScope> scopes = FitScope::allOf(run.data());
    Rows rows;
    std::set_intersection(run.judged.begin(), run.judged.end(), scopes.front().rows().begin(),
                          scopes.front().rows().end(), std::back_inserter(rows));
    return rows;
}

} // namespace wayfold
