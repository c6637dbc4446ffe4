#include "engine/kinds/choice/destinations/mode_logsums.h"

#include "engine/fitting/score_book.h"
#include "engine/kinds/choice/kind.h"
#include "engine/study/schema.h"
#include "engine/views/recommendation.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Without all that only its own run needs.
Study logitsOf(Study study) {
    study = withAllModels(choiceDescription(), study);
    std::vector<Value> models = study.get("models").items();
    std::erase_if(models, [](const Value& model) {
        return findName({"mnl", "nested_logit", "cross_nested_logit"}, model["learner"].text()) < 0;
    });
    if (models.empty())
        throw InputError(tr("Logsums need a multinomial, nested or cross-nested logit, and that study has none."));
    study.set("models", Value::list(models));
    for (const char* key : {"ensembles", "scenarios", "region", "calibration"})
        study.set(key, {});
    return study;
}

ChoicePlan planOf(const LinkedStudy& linked, const Progress& progress) {
    Health health;
    std::optional<ChoicePlan> plan = planChoiceStudy(logitsOf(linked.study), linked.data, health, progress);
    refuseErrors(health);
    return std::move(plan).value(); // NOLINT(bugprone-unchecked-optional-access): only errors leave none.
}

/// The one that answers that study's scenarios, or else its best.
FittedEntry bestLogitOf(const ChoicePlan& plan, const Study& study, const Progress& progress) {
    const std::vector<Fold> folds = {plan.fold};
    const RunContext context{.pool = JobPool(1), .progress = progress.part(0, 0)};
    const std::vector<Contenders> fits = fitLineup(plan.lineup, plan.data(), folds, study.seed(), context);
    const ScoreBook book(plan.data(), folds, fits, {});
    for (const std::string& name :
         leadingWith(rankingBeforeTest(book, "mean_log_likelihood"), study.get("answers.model").text()))
        if (!book.contender(name).isBaseline)
            return static_cast<const FittedEntry&>(book.contender(name));
    throw InputError(tr("No logit of that study could be fitted. Run it by itself to see why."));
}

CellColumns columnsOf(const LinkedStudy& linked, const InputLayout& layout, const Strings& zones,
                      const Progress& progress) {
    Health unheard;
    const Study study = logitsOf(linked.study);
    const PlannedScenarios none(study, linked.data, {}, unheard, progress);
    return {study, linked.data, none, RegionDemand(zones), layout.formulas(), progress};
}

} // namespace

ModeModel::ModeModel(const LinkedStudy& linked, const Strings& zones, const Progress& progress)
    : plan_(planOf(linked, progress)), model_(bestLogitOf(plan_, linked.study, progress)),
      responder_({model_}, model_.name, {}, plan_.data()), layout_(plan_.spec, plan_.choices),
      columns_(columnsOf(linked, layout_, zones, progress)) {}

Response ModeModel::at(Table cells, const Table& travellers, int row, const Progress& progress) const {
    for (const std::string& column : travellerColumns())
        cells.put(travellers.column(column).renamed(column).select(Rows(cells.rowCount(), row)));
    FormulaMemo memo;
    CellInputs inputs(layout_, {}, memo);
    const TripState& state = inputs.of(columns_.completed(std::move(cells), memo));
    Response response = responder_.at(state.data, state.data, {}, progress);
    response.logSums = (state.isServed.array() != 0).select(response.logSums, missing);
    return response;
}

} // namespace wayfold
