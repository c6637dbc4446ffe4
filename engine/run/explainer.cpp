#include "engine/run/explainer.h"

#include "engine/run/kinds.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"

#include <algorithm>

namespace wayfold {

Explainer::Explainer(std::shared_ptr<const Result> result, FileCopies copies)
    : result_(std::move(result)), copies_(std::move(copies)) {}

Explanation Explainer::explain(const ExplanationRequest& request, const Progress& progress) const {
    if (!canBeExplained(*result_))
        throw InputError(tr("This run has no predictions to explain. Run the study again."));
    const FitPlan fits = *plan(progress).fits();
    progress.report(tr("Explaining predictions"), 0.8);
    return wayfold::explain(*result_, fits.data, fits.folds.front(), request, progress);
}

const PlannedRun& Explainer::plan(const Progress& progress) const {
    const std::lock_guard lock(mutex_);
    if (!plan_) {
        const StudyData known = dataOfRun(*result_, {.progress = progress.part(0, 0.5), .copies = copies_});
        Health health;
        std::unique_ptr<PlannedRun> planned =
            findKind(result_->study.kind())
                .analysis.plan(withAllModels(result_->study), known, health, progress.part(0.5, 0.8));
        refuseErrors(health);
        plan_ = std::move(planned);
    }
    return *plan_;
}

bool canBeExplained(const Result& result) {
    return !result.recommended.empty() &&
           std::any_of(result.tables.begin(), result.tables.end(),
                       [](const ResultTable& table) { return table.id == "predictions"; });
}

} // namespace wayfold
