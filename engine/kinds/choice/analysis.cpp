#include "engine/explain/explain_run.h"
#include "engine/fitting/tuning.h"
#include "engine/fitting/unseen_validation.h"
#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/units.h"
#include "engine/kinds/choice/views.h"
#include "engine/views/rank_comparison.h"
#include "engine/views/recommendation.h"
#include "engine/views/selection_views.h"

#include "engine/fitting/stages.h"
#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/kinds/choice/destinations/destination_run.h"
#include "engine/kinds/choice/views/answer_views.h"
#include "engine/kinds/choice/views/choice_brief.h"
#include "engine/kinds/choice/views/choice_map.h"
#include <algorithm>

namespace wayfold {
namespace {

std::vector<Segment> distanceSegments(const ChoicePlan& plan) {
    std::vector<Segment> segments;
    if (!plan.bands.columns.empty())
        segments.push_back({"beyond_bands", plan.rowsBeyondBands()});
    if (!plan.deciles)
        return segments;
    const auto rowsIn = [&](int one, int other) {
        return rowsWhere(plan.data().rows(),
                         [&](int i) { return plan.segments[i] == one || plan.segments[i] == other; });
    };
    for (int segment = 1; segment <= Deciles::count; ++segment)
        segments.push_back({std::to_string(segment), rowsIn(segment, segment)});
    segments.push_back({"tails", rowsIn(1, Deciles::count)});
    return segments;
}

class PlannedChoices : public PlannedRun {
public:
    explicit PlannedChoices(ChoicePlan plan) : plan_(std::move(plan)), folds_({plan_.fold}) {
        folds_.insert(folds_.end(), plan_.laterFolds.begin(), plan_.laterFolds.end());
    }

    Prospect prospect() const override {
        return {tr("%1 usable choices among %2 alternatives.").arg(plan_.choiceCount(), plan_.spec.alternatives.size()),
                plan_.data().featureNames};
    }

    std::optional<FitPlan> fits() const override {
        return FitPlan{plan_.lineup, plan_.data(), folds_, fitted(), "mean_log_likelihood"};
    }

    void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                Result& result) const override {
        const ScoreBook book(plan_.data(), folds_, byFold, distanceSegments(plan_));
        const ChoiceRun run{plan_, byFold.front(), book};
        const Recommendation choice = recommend(book, study, context.part(fitted(), fitted()));
        result.recommended = choice.lead();
        addChoiceTables(run, result);
        addChoiceFigures(run, result);
        addModelComparison(run, result);
        addScoreSpread(run, result);
        addExtrapolationTable(run, result);
        addValuesOfTime(run, result);
        addWillingnessToPay(run, result);
        addSharesByColumn(run, result);
        addUtilityCurves(run, result);
        addTasteViews(run, result);
        addPersonViews(run, context.progress, result);
        warnOfAttractiveBurdens(run, result);
        addSelectionViews(result);
        const std::optional<Answers> answers = addAnswersAndMap(run, context.part(fitted(), 0.97), result);
        const auto addTexts = [&](Result& into) {
            if (!into.recommended.empty())
                addChoiceBrief(run, answers ? &*answers : nullptr, into);
            addChoiceTexts(run, choice, into);
            addChoiceLabels(plan_, into);
        };
        announceAnswer(context, result, addTexts);
        addChoiceForecasts(run, context.progress.part(0.97, 1), result);
        addConsumerSurplus(run, context.progress, result);
        addCalibrationFigures(run, result);
        addTuningTable(byFold.front(), plan_.data(), result);
        addRankComparison(book, choiceRankMetrics, {blockingBy(segmentBlocks(), plan_.segments)}, result);
        addTexts(result);
        addExplanations({book}, context.part(1, 1), result);
    }

private:
    /// How much of the run is done once the models are fitted.
    double fitted() const { return plan_.forecast ? 0.6 : 0.97; }

    std::optional<Answers> addAnswersAndMap(const ChoiceRun& run, const RunContext& context, Result& result) const {
        if (result.recommended.empty())
            return std::nullopt;
        std::optional<Answers> answers;
        if (plan_.forecast) {
            const Strings ranking = leadingWith(rankingBeforeTest(run.book, "mean_log_likelihood"), result.recommended);
            addAnswerViews(run, answers.emplace(Answers::of(run, ranking, context, result)), result);
        }
        if (plan_.zones)
            addChoiceMap(run, answers ? &*answers : nullptr, context.part(1, 1), result);
        return answers;
    }

    /// By fits that did not see the validation rows, where those rows decide.
    Recommendation recommend(const ScoreBook& book, const Study& study, const RunContext& context) const {
        Recommendation asFitted = Recommendation::of(book, "mean_log_likelihood", study);
        const bool isGiven = asFitted.grounds == Grounds::PickedByUser || asFitted.grounds == Grounds::NamedSo;
        const auto rivals = std::ranges::count(finishers(book.contenders()), false, &Contender::isBaseline);
        if (isGiven || rivals < 2 || rowsOf(plan_.fold.split, Sample::Validation).empty())
            return asFitted;
        const std::vector<Contenders> unseen = {
            withValidationUnseen(book.contenders(), plan_.lineup, plan_.data(), plan_.fold, study.seed(), context)};
        const std::vector<Fold> first = {plan_.fold};
        const Recommendation fair =
            Recommendation::of(ScoreBook(plan_.data(), first, unseen, {}), "mean_log_likelihood", study);
        return fair.model.empty() || fair.baseline.empty() ? asFitted : fair;
    }

    ChoicePlan plan_;
    std::vector<Fold> folds_;
};

std::unique_ptr<PlannedRun> planChoices(const Study& study, const StudyData& data, Health& health,
                                        const Progress& progress) {
    if (choosesDestinations(study))
        return planDestinations(study, data, health, progress);
    std::optional<ChoicePlan> plan = planChoiceStudy(study, data, health, progress);
    // A logit of constants alone is a model, and the yardstick of others. Learners that stop on validation rows have
    // none.
    const auto learns = [](const ModelEntry& model) { return model.learner->usesValidation; };
    if (plan && plan->data().features.cols() == 0 && std::ranges::any_of(plan->lineup.models, learns))
        throw InputError(tr("The study has no inputs, so no model can do better than the observed shares. Add an "
                            "attribute, such as each alternative's time, or a trait of the traveller."),
                         "attributes");
    return plan ? std::make_unique<PlannedChoices>(std::move(*plan)) : nullptr;
}

} // namespace

Analysis choiceAnalysis() {
    return {planChoices, predictChoices};
}

} // namespace wayfold
