#include "engine/core/error.h"
#include "engine/learn/choice/logit_fit.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/choice/term_selection.h"
#include "engine/learn/choice/terms.h"
#include "engine/learn/linear_algebra.h"

#include <cmath>

namespace wayfold {
namespace {

struct SelectedLogitOptions {
    Stepwise method = Stepwise::Forward;
    Strings terms;

    void describe(Binder& binder) {
        describeStepwise(binder, method);
        binder.add("terms", terms, tr("Forced terms"), tr("These always stay, as the constants do."))
            .from("terms")
            .whenEmpty(tr("Only the constants"));
    }
};

/// Selects by the validation log-likelihood, and then fits on the training and validation rows together.
class SelectedLogit : public LogitModel, public Selecting {
public:
    SelectedLogit() = default;
    SelectedLogit(const TrainingSet& set, const SelectedLogitOptions& options, const FitContext& context) {
        if (set.validationRows() == 0)
            throw InputError(tr("Selecting terms needs validation rows."));
        const std::vector<UtilityTerm>& all = set.data.choice.terms;
        LogitDesign training = LogitDesign::of(set.data.select(allRows(set.fitRows)), all);
        Rows forced = rowsWhere(std::ssize(all), [&](int k) { return isConstant(all[k]); });
        for (const int term : termsNamed(options.terms, training.termNames))
            forced.push_back(term);
        const Dataset held = set.data.select(rowsWhere(set.data.rows(), [&](int row) { return row >= set.fitRows; }));
        selection_ = TermSelection(
            std::move(training), forced, options.method,
            [&](const Vector& coefficients) {
                const Matrix probabilities = maskedSoftmax(utilitiesOf(held, all, coefficients), held.choice.available);
                double loss = 0;
                for (Index row = 0; row < held.rows(); ++row)
                    loss -= held.weights[row] * std::log(probabilities(row, held.chosen(row)));
                return loss;
            },
            context);
        selection_.metric = "log_likelihood";
        const std::vector<UtilityTerm> kept = pick(all, selection_.terms);
        const LogitFit fit(LogitDesign::of(set.data, kept), LogitFit::Chosen::OneForEachCase, context.progress);
        editSummary() = fit.summary;
        editSummary().notes = notesOnStraightening(all);
        setUtility(kept, fit.coefficients, fit.covariance, {LogitUtility::untestable});
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return maskedSoftmax(utilitiesOf(data, terms(), coefficients()), data.choice.available);
    }

    const TermSelection& selection() const override { return selection_; }

protected:
    void serializeState(Archive& archive) override {
        LogitModel::serializeState(archive);
        archive(selection_);
    }

private:
    TermSelection selection_;
};

} // namespace

Learner selectedLogitLearner() {
    return learnerOf<SelectedLogit, SelectedLogitOptions>(
        {.id = "selected_logit",
         .task = Task::Choice,
         .label = tr("Logit with selection"),
         .help = tr("A multinomial logit with only the terms that improve its forecasts of the validation rows."),
         .usesValidation = true,
         .cost = {.microseconds = 3}});
}

} // namespace wayfold
