#include "engine/kinds/choice/forecast/assignment.h"

#include "engine/kinds/choice/forecast/behaviour.h"
#include "engine/kinds/choice/forecast/forecast_plan.h"

#include <algorithm>

namespace wayfold {
namespace {

const LogitModel* logitOf(const Contender& model) {
    return model.repeats.empty() ? nullptr : dynamic_cast<const LogitModel*>(model.repeats.front().get());
}

bool hasClosedForm(const Contender& model) {
    return logitOf(model) && !logitOf(model)->tastes();
}

class Assigner {
public:
    Assigner(const ChoiceRun& run, Strings ranking, const Progress& progress)
        : run_(run), plan_(*run.plan.forecast), behaviour_(run, progress), candidates_(std::move(ranking)) {
        const auto isBaseline = [&](const std::string& name) { return run.book.contender(name).isBaseline; };
        if (!std::ranges::all_of(candidates_, isBaseline))
            std::erase_if(candidates_, isBaseline);
    }

    /// The best without a fault in any of the scenarios, or else the best without a fatal one; empty for none.
    std::string bestFor(const Rows& scenarios, bool mustBeLogit = false) {
        for (const bool isStrict : {true, false}) {
            for (const std::string& name : candidates_) {
                if (mustBeLogit && !logitOf(run_.book.contender(name)))
                    continue;
                const auto isPassedOver = [&](int scenario) {
                    const Behaviour::Fault fault = faultOf(name, scenario);
                    return fault.isFatal || (isStrict && !fault.reason.empty());
                };
                if (std::ranges::none_of(scenarios, isPassedOver))
                    return name;
            }
        }
        return {};
    }

    /// `model` is empty where none answers.
    void explain(int scenario, const std::string& model, std::vector<Finding>& findings) {
        const std::string subject =
            scenario < 0 ? tr("the base") : quotedList({plan_.scenarios.scenarios[scenario].name});
        Sentences reasons;
        for (auto name = candidates_.begin();
             name != candidates_.end() && *name != model && plan_.options.model.empty(); ++name)
            if (const Sentence reason = faultOf(*name, scenario).reason; !reason.empty())
                reasons.push_back(say(tr("%1, since %2"), asModel(*name), reason));
        if (model.empty()) {
            findings.push_back(
                {Severity::Warning,
                 say(tr("No model can answer for %1: not %2. Give times and costs the direction “falling”, or let an "
                        "attribute that never varies share its coefficient with one that does."),
                     subject, reasons.joined("; "))});
            return;
        }
        if (!reasons.empty())
            findings.push_back({Severity::Note, say(tr("The forecast for %1 comes from %2, and not from %3."), subject,
                                                    quotedModel(model), reasons.joined("; "))});
        if (const Sentence reason = behaviour_.faultOf(model, scenario).reason; !reason.empty())
            findings.push_back({Severity::Warning, say(tr("Take the forecast of %1 for %2 with care, since %3."),
                                                       quotedModel(model), subject, reason)});
    }

private:
    Behaviour::Fault faultOf(const std::string& name, int scenario) {
        constexpr double mostSlowRows = 2e6;
        const auto isFast = [&](const std::string& other) { return hasClosedForm(run_.book.contender(other)); };
        if (plan_.region && !isFast(name) && std::ranges::any_of(candidates_, isFast) &&
            plan_.region->rowsWith(plan_.region->kindsWithin(0)) > mostSlowRows)
            return {tr("it is too slow for a region of this size"), true};
        const std::pair key(name, scenario);
        if (!faults_.contains(key))
            faults_[key] = behaviour_.faultOf(name, scenario);
        return faults_[key];
    }

    const ChoiceRun& run_;
    const ForecastPlan& plan_;
    Behaviour behaviour_;
    Strings candidates_;
    std::map<std::pair<std::string, int>, Behaviour::Fault> faults_;
};

} // namespace

double rowsAllowedFor(const Contender& model) {
    return hasClosedForm(model) ? 2e7 : 1e5;
}

std::vector<ModelAssignment> assignModels(const ChoiceRun& run, const Strings& ranking, const Progress& progress,
                                          std::vector<Finding>& findings) {
    const ForecastPlan& plan = *run.plan.forecast;
    Assigner assigner(run, ranking, progress);
    const Rows all = plan.scenarios.steps.empty() ? Rows{-1} : allRows(std::ssize(plan.scenarios.steps));
    std::string common;
    if (const int named = findName(ranking, plan.options.model); named >= 0) {
        common = ranking[named];
    } else if (plan.region) { // Matrices of one model can be compared with one another.
        common = assigner.bestFor(all);
    }

    std::vector<ModelAssignment> assignments;
    for (const int scenario : all) {
        const std::string model = common.empty() ? assigner.bestFor({scenario}) : common;
        assigner.explain(scenario, model, findings);
        if (model.empty())
            continue;
        auto own = std::ranges::find(assignments, model, &ModelAssignment::model);
        if (own == assignments.end())
            own = assignments.insert(own, {model});
        if (scenario >= 0)
            own->scenarios.push_back(scenario);
    }
    if (assignments.empty())
        assignments.push_back({assigner.bestFor({-1})});
    for (ModelAssignment& one : assignments)
        one.logit = logitOf(run.book.contender(one.model))
                        ? one.model
                        : assigner.bestFor(one.scenarios.empty() ? Rows{-1} : one.scenarios, true);
    return assignments;
}

} // namespace wayfold
