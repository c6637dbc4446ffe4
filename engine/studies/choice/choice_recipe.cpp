#include "engine/studies/choice/choice_guess.h"
#include "engine/studies/choice/choice_report.h"
#include "engine/studies/choice/scenario.h"
#include "engine/studies/gps/trace_guess.h"
#include "engine/studies/gps/traces.h"
#include "engine/studies/rank_comparison.h"
#include "engine/studies/selection_views.h"
#include "engine/studies/study_edits.h"
#include "engine/studies/study_schema.h"
#include "engine/studies/tuning.h"

namespace wayfold {
namespace {

const Strings rankedMetrics = {"mean_log_likelihood", "accuracy"};

Choice segmentBlocks() {
    return {"segments", tr("Distance segments")};
}

std::vector<Segment> segmentsOf(const ChoicePlan& plan) {
    if (!plan.deciles)
        return {};
    const auto rowsIn = [&](int one, int other) {
        return rowsWhere(plan.data().rows(),
                         [&](int i) { return plan.segments[i] == one || plan.segments[i] == other; });
    };
    std::vector<Segment> segments;
    for (int segment = 1; segment <= Deciles::count; ++segment)
        segments.push_back({std::to_string(segment), rowsIn(segment, segment)});
    segments.push_back({"tails", rowsIn(1, Deciles::count)});
    return segments;
}

/// Carries a renamed or removed alternative through the study. A renamed one keeps its old name as its code.
void followAlternative(Study& study, const std::string& from, const std::string& to) {
    const auto replace = [&](const Value& names) { return withNameReplaced(names, from, to); };
    editEach(study, "attributes", "values", replace);
    editEach(study, "traits", "alternatives", replace);
    editEach(study, "scenarios", "remove", replace);
    editEach(study, "models", "nests", [&](const Value& nests) {
        Value edited = nests;
        for (const std::string& nest : nests.keys())
            edited.set(nest, replace(nests[nest]));
        return edited;
    });
    if (study.get("choice.reference").text() == from)
        study.set("choice.reference", to.empty() ? Value() : Value(to));
    const std::string code = "alternatives." + std::to_string(findName(namesIn(study, "alternatives"), to)) + ".code";
    if (!to.empty() && !study.get(code).isSet())
        study.set(code, from);
}

class ChoiceRecipe : public Recipe {
public:
    std::string id() const override { return "choice"; }
    std::string label() const override { return tr("Mode choice"); }
    std::string summary() const override {
        return tr("Who takes which mode, also on trips shorter or longer than those you observed. Needs a table of "
                  "trips with the chosen mode and each mode's time and cost.");
    }
    Task task() const override { return Task::Choice; }
    std::string baseline(const Study& /*study*/) const override { return "observed_shares"; }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        const std::vector<Section> gps = traceSections(true);
        return {{"choice", tr("Column roles"), {}, parametersOf<ChoiceRoles>(), Data},
                {"alternatives", tr("Alternatives"), {}, parametersOf<Alternative>(), Data, tr("Add alternative")},
                gps[0],
                gps[1],
                {"attributes", tr("Attributes"), tr("What each alternative is like. Click a cell to pick its columns."),
                 parametersOf<Attribute>(), Models, tr("Add attribute")},
                {"traits", tr("Traits"), tr("What the traveller or the trip is like."), parametersOf<Trait>(), Models,
                 tr("Add trait")},
                {"split", tr("Split"), {}, parametersOf<ChoiceSplit>(), Models},
                {"bands", tr("Distance bands"), {}, parametersOf<DistanceBands>(), Models},
                {"scenarios", tr("Scenarios"), tr("Changes to forecast with every model."), parametersOf<Scenario>(),
                 Models, tr("Add scenario")},
                rankingSection(rankedMetrics, {segmentBlocks()})};
    }

    double suitability(const Table& table) const override {
        return guessGpsSpec(table) ? 0.95 : guessRoles(table).chosen.empty() ? 0.1 : 0.8;
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        if (!data.traces || study.get("modes").isSet() || study.get("choice.chosen").isSet() ||
            !obstacleToTrips(study, data.table).empty())
            return;
        study.set("modes", guessModes(data.table.column("label").categories().levels));
        describeTripChoices(study, data.table);
        applyPreset(study, Preset::Quick);
        study = withAllModels(study);
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        try {
            Health unheard;
            const Table first = data.table.select(allRows(std::min(data.table.rowCount(), 1000)));
            const ChoiceData choices = prepareChoices(first, choiceSpecOf(study), InvalidRows::Drop, unheard);
            for (const UtilityTerm& term : choices.data.choice.terms)
                offers.names["terms"].push_back(term.name);
        } catch (const InputError&) {
            return; // The check says what is missing.
        }
    }

    std::string obstacleToTrips(const Study& /*study*/, const Table& trips) const override {
        return trips.column("mode").categories().levels.size() >= 2
                   ? std::string()
                   : tr("A choice needs labels of at least 2 modes, so a run only maps and exports them.");
    }

    void suggest(Study& study, const Table& table) const override {
        if (suggestTraces(study, table))
            return;
        const ChoiceRoles roles = guessRoles(table);
        study.set("choice", settingsOf(roles));
        guessAlternativesAndAttributes(study, table);
        study.set("traits", guessTraits(table));
        if (!roles.distance.empty())
            study.set("bands", settingsOf(DistanceBands{.models = {2, 9}}));
    }

    void followEdit(Study& study, const Study& before, const Table& table) const override {
        const auto changed = [&](const char* key) { return study.get(key) != before.get(key); };
        const bool wide = study.section<ChoiceRoles>("choice").layout == ChoiceLayout::Wide;
        const bool guesses = changed(wide ? "choice.chosen" : "choice.alternative") || changed("choice.layout");
        if (guesses)
            guessAlternativesAndAttributes(study, table);
        forEachLostName(namesIn(before, "alternatives"), namesIn(study, "alternatives"),
                        [&](const auto& from, const auto& to) { followAlternative(study, from, guesses ? "" : to); });
        if (changed("modes") && usesTraces(study))
            describeTripChoices(study, table);
        if (changed("choice.distance") && !study.get("choice.distance").isSet())
            study.set("bands", {});
    }

    Settings preset(Preset preset, const Study& study) const override { return choicePreset(preset, study); }

    Prospect check(const Study& study, const StudyData& data, Health& health, const Progress& progress) const override {
        const std::optional<ChoicePlan> plan = planChoiceStudy(study, data.table, health, progress);
        if (!plan)
            return {};
        return {tr("%1 usable choices among %2 alternatives.").arg(plan->data().rows(), plan->spec.alternatives.size()),
                plan->data().featureNames};
    }

    Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                  const Progress& progress) const override {
        return predictChoices(fitted, known, fresh, health, progress);
    }

    void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const override {
        const std::optional<ChoicePlan> plan =
            timedPlan(result, [&] { return planChoiceStudy(study, data.table, result.health, context.progress); });

        const std::vector<Fold> folds = {plan->fold};
        const std::vector<Contenders> byFold =
            fitLineup(plan->lineup, plan->data(), folds, study.seed(), context.part(0.02, 0.97));
        recordFits(byFold, result);
        context.progress.report(tr("Scoring"), 0.97);
        const ScoreBook book(plan->data(), folds, byFold, segmentsOf(*plan));
        const ChoiceRun run{*plan, byFold.front(), book};
        addChoiceTables(run, result);
        addChoiceFigures(run, result);
        addValuesOfTime(run, result);
        addSelectionViews(result);
        addChoiceForecasts(run, context.progress.part(0.97, 1), result);
        addCalibrationFigures(run, result);
        addTuningTable(byFold.front(), plan->data(), result);
        addRankComparison(book, rankedMetrics, {blockingBy(segmentBlocks(), plan->segments)}, result);
        addChoiceTexts(run, result);
    }
};

} // namespace

const Recipe& choiceRecipe() {
    static const ChoiceRecipe recipe;
    return recipe;
}

} // namespace wayfold
