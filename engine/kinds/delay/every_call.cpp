#include "engine/kinds/delay/every_call.h"

#include "engine/forecast/intervals.h"
#include "engine/learn/registry.h"
#include "engine/surroundings/calendar.h"

#include <set>

namespace wayfold {
namespace {

std::map<int, Sample> journeysToLearnFrom(const DelayPlan& plan, double mostTrainingRows) {
    std::map<int, Sample> chosen;
    for (const auto& [sample, share] : {std::pair{Sample::Train, 1.0}, {Sample::Validation, 0.375}}) {
        std::set<int> journeys;
        double pairs = 0;
        for (const int row : rowsOf(plan.folds.front().split, sample)) {
            const int journey = plan.legs->origins[row].first;
            const auto calls = static_cast<double>(
                std::ranges::count_if(plan.legs->timetable.journeys[journey].calls, &Call::isMeasured));
            pairs += journeys.insert(journey).second ? calls * (calls - 1) / 2 : 0;
        }
        const auto stride = std::max(1, static_cast<int>(std::ceil(pairs / (share * mostTrainingRows))));
        for (int position = 0; const int journey : journeys)
            if (position++ % stride == 0)
                chosen[journey] = sample;
    }
    return chosen;
}

Lineup lineupOfEveryCall() {
    const Learner& xgboost = findLearner(Task::Regression, "xgboost");
    const Settings settings = Value::map({{"target", "change"},
                                          {"loss", "pseudo_huber"},
                                          {"huber_slope", 2},
                                          {"learning_rate", 0.15},
                                          {"min_child_weight", 10},
                                          {"max_rounds", 150},
                                          {"patience", 5}});
    return {.models = {{EveryCallFit::modelName, &xgboost, withDefaults(xgboost.parameters, settings)}}};
}

} // namespace

LegFeatures EveryCallFit::featuresOf(Timetable timetable, DelaySpec spec) {
    timetable.inputs = {};
    spec.ahead = "all";
    spec.firstLegs = true;
    return {timetable, spec, {}};
}

std::optional<EveryCallFit> EveryCallFit::of(const DelayPlan& plan, const Rows& tested, double mostRows,
                                             const Study& study, const RunContext& context) {
    const Timetable& whole = plan.legs->timetable;
    EveryCallFit fit{{{.places = whole.places, .isUtc = whole.isUtc}, featuresOf(whole, plan.spec)}};
    std::map<int, Sample> chosen = journeysToLearnFrom(plan, mostRows);
    for (const int journey : tested)
        chosen[journey] = Sample::Test;
    Split ofJourney;
    for (const auto& [journey, sample] : chosen) {
        fit.legs.timetable.journeys.push_back(whole.journeys[journey]);
        fit.journeys.push_back(journey);
        ofJourney.push_back(sample);
    }
    Health known; // The study has reported its gaps.
    fit.rows = prepareLegs(plan.table, fit.legs, {}, known, context.progress);
    addHolidayInputs(plan.holidays, fit.rows);
    fit.fold = {pick(ofJourney, fit.rows.data.groups), allRows(fit.rows.data.rows())};
    if (rowsOf(fit.fold.split, Sample::Train).empty() || rowsOf(fit.fold.split, Sample::Validation).empty())
        return std::nullopt;

    std::vector<Contenders> fits = fitLineup(lineupOfEveryCall(), fit.rows.data, {fit.fold}, study.seed(), context);
    if (fits.front().front().failed())
        return std::nullopt;
    sizeIntervals(fit.rows.data, {fit.fold}, study.section<IntervalOptions>("intervals"), study.seed(), context, fits);
    fit.fits = std::move(fits.front());
    return fit;
}

} // namespace wayfold
