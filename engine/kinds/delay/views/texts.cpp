#include "engine/evaluate/gain.h"
#include "engine/forecast/intervals.h"
#include "engine/kinds/delay/views.h"
#include "engine/views/verdict.h"
#include <set>

namespace wayfold {
namespace {

std::string splitSentence(const DelayPlan& plan) {
    if (plan.split.by != RegressionSplit::By::Time)
        return (plan.split.by == RegressionSplit::By::Row || plan.prepared.data.groups.empty()
                    ? tr("Rows are split at random: %1% for validation and %2% for the test. Splits averaged: %3.")
                    : tr("Whole journeys are split at random: %1% for validation and %2% for the test. Splits "
                         "averaged: %3."))
            .arg(100 * plan.split.validation, 100 * plan.split.test, plan.folds.size());
    return describePeriods(plan.prepared.groupTimes, plan.folds.front().split);
}

Sentence methodOf(const DelayPlan& plan, const Result& result) {
    const Dataset& data = plan.prepared.data;
    Sentences sentences;
    if (!plan.legs) {
        sentences.push_back(tr("The study predicts “%1” in %2 rows from %3 inputs.")
                                .arg(plan.spec.target, data.rows(), data.features.cols()));
    } else {
        sentences.push_back(tr("When a train leaves a station, the study predicts its delay in minutes %3, for %1 "
                               "legs of %2 journeys.")
                                .arg(data.rows(), plan.journeyCount(), describeCallsAhead(plan.spec)));
        sentences.push_back(
            plan.spec.features == DelayFeatures::Live
                ? tr("Models see the train's planned and actual times so far, the calendar, the leg, and how the "
                     "trains before it fared there.")
                : tr("Models see the train's planned and actual times so far, and the calendar."));
        if (!plan.spec.weather.file.empty())
            sentences.push_back(tr("They also see the latest weather."));
    }
    if (plan.spec.perLeg)
        sentences.push_back(tr("Each leg with enough rows has models of its own."));
    sentences.push_back(splitSentence(plan));
    sentences.push_back(describeLineup(result.models));
    sentences.push_back(tr("Models fit on the training rows. The validation rows stop training, weigh the ensembles "
                           "and size the intervals."));
    return sentences.joined(" ");
}

/// Days, or in a test of too few of them the hours in which journeys start.
Units unitsOfTest(const DelayPlan& plan, const RegressionRun& run, Result& result) {
    Units units = Units::ofDays(plan.prepared.groupTimes);
    const auto countTested = [&] {
        const Rows tested = pick(units.codes, run.judged);
        return std::ssize(std::set(tested.begin(), tested.end()));
    };
    if (!plan.legs || !plan.legs->timetable.feed || countTested() >= Gain::fewestUnits)
        return units;
    const auto hourOf = [](double time) { return static_cast<int>(std::floor(time / secondsPerHour)); };
    units = {tr("hours"), transformed(plan.prepared.groupTimes, hourOf)};
    if (countTested() >= Gain::fewestUnits)
        result.findings.push_back(
            {Severity::Warning,
             tr("The test has fewer than three days, so the gain's interval comes from its hours. It "
                "does not cover how days differ.")});
    return units;
}

} // namespace

std::string describeCallsAhead(const DelaySpec& spec) {
    if (spec.isOfNextCall())
        return tr("at the next call");
    if (spec.isOfEveryCall())
        return tr("at every remaining call");
    return folded(spec.ahead.text()) == "last" ? std::string(tr("at the last call"))
                                               : tr("%1 calls ahead").arg(spec.ahead.text());
}

void addDelayTexts(const DelayPlan& plan, const RegressionRun& run, Result& result) {
    const double level = result.study.section<IntervalOptions>("intervals").level;
    Units units = unitsOfTest(plan, run, result);
    units.ofErrors = plan.legs ? tr("min") : std::string();
    addVerdict(run.book, "mae", result, units);
    const Contender& chosen = run.book.contender(run.models.front());
    const auto shown = [&](const char* metric, double factor, int decimals) {
        return formatNumber(factor * run.book.mean(chosen.name, run.book.judgedOn(), "all", metric), decimals);
    };
    if (!chosen.halfWidths.hasNaN())
        result.verdict += " " + tr("Its %1% prediction intervals (±%2 on average) hold %3% of the actual values.")
                                    .arg(100 * level, shown("half_width", 1, 1), shown("coverage", 100, 1));
    result.method = methodOf(plan, result);
    if (plan.split.by == RegressionSplit::By::Row && !plan.prepared.data.groups.empty())
        result.findings.push_back(
            {Severity::Warning, tr("Splitting single rows puts legs of one journey on both sides, which "
                                   "flatters the models. Split by journey or by time for a fair test.")});
    if (plan.legs && plan.spec.features == DelayFeatures::Live && plan.split.by != RegressionSplit::By::Time)
        result.findings.push_back(
            {Severity::Warning, tr("With live inputs and a random split, test trains are among the earlier "
                                   "trains that training rows see. Split by time for a true forecast.")});
}

} // namespace wayfold
