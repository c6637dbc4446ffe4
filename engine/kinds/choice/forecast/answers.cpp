#include "engine/kinds/choice/forecast/answers.h"

#include "engine/evaluate/gain.h"
#include "engine/fitting/half_refits.h"
#include "engine/kinds/choice/forecast/forecast_plan.h"
#include "engine/kinds/choice/region/region_matrices.h"
#include "engine/kinds/choice/views/marginals.h"

#include "engine/result/csv_export.h"
#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <list>

namespace wayfold {
namespace {

/// The covariance of its coefficients says all that is uncertain about its shares.
bool suitsTheDeltaMethod(const LogitModel* logit) {
    const auto hasOwnParameter = [](const UtilityTerm& term) { return term.shape == UtilityTerm::Shape::BoxCox; };
    return logit && logit->isMultinomial() && logit->utility().scales.size() == 0 && logit->covariance().allFinite() &&
           std::ranges::none_of(logit->terms(), hasOwnParameter);
}

/// Turns the sums of an application into forecasts with intervals.
class ForecastMaker {
public:
    ForecastMaker(const Application& application, const TargetShares& targets, const std::vector<GroupTotals>& byOrigin)
        : application_(application) {
        for (const GroupTotals& own : byOrigin)
            addTotals(own, whole);
        // Other estimates would be calibrated anew: their shifts undo what they change of today's trips.
        for (const auto& [group, states] : whole) {
            if (const TripTotals& today = states.front(); targets.shares.contains(group) && today.slopes.size() > 0) {
                Eigen::CompleteOrthogonalDecomposition<Matrix> byShift;
                shiftSlopes_[group] = -byShift.setThreshold(1e-7).compute(today.byShift).solve(today.slopes);
            }
        }
    }

    TripForecast of(const GroupTotals& totals, std::size_t state) const {
        const TripTotals today = sumOf(totals, 0);
        const TripTotals then = sumOf(totals, state);
        const Vector none = Vector::Constant(today.trips.size(), missing);
        return {.trips = then.trips,
                .change = state == 0 ? none : Vector(then.trips - today.trips),
                .halfWidths = state == 0 ? none : halfWidthsOf(then.slopes - today.slopes, today.trips.size()),
                .surplus = then.surplus,
                .accessibility = then.logSums / then.trips.sum(),
                .unservedTrips = then.unservedTrips,
                .unservedCells = then.unservedCells,
                .tripsWithBlanks = then.tripsWithBlanks};
    }

    GroupTotals whole;

private:
    TripTotals sumOf(const GroupTotals& totals, std::size_t state) const {
        TripTotals sum;
        for (const auto& [group, states] : totals) {
            TripTotals own = states[state];
            if (shiftSlopes_.contains(group) && own.slopes.size() > 0)
                own.slopes += own.byShift * shiftSlopes_.at(group);
            sum += own;
        }
        return sum;
    }

    Vector halfWidthsOf(const Matrix& slopes, Index alternatives) const {
        const auto refits = static_cast<double>(application_.refits.size());
        if (application_.wantsSlopes)
            return normalQuantile95 * (slopes * application_.model.logit()->covariance())
                                          .cwiseProduct(slopes)
                                          .rowwise()
                                          .sum()
                                          .cwiseMax(0)
                                          .cwiseSqrt();
        Vector widths = Vector::Constant(alternatives, refits > 0 ? 0 : missing);
        for (Index j = 0; j < slopes.rows(); ++j) // Student's t times the refits' standard deviation.
            widths[j] = halfWidthOfMean(toNumbers(slopes.row(j).transpose())) * std::sqrt(refits);
        return widths;
    }

    const Application& application_;
    std::map<int, Matrix> shiftSlopes_;
};

class Answerer {
public:
    Answerer(const ChoiceRun& run, std::uint64_t seed) : run_(run), plan_(*run.plan.forecast), seed_(seed) {}

    void answer(const ModelAssignment& assignment, const RunContext& context) {
        std::list<RegionMatrices> matrices;
        std::vector<RegionMatrices*> ofStates;
        for (std::size_t state = 0; plan_.region && state <= assignment.scenarios.size();
             ++state) // Today has one file.
            ofStates.push_back(
                state == 0 && !found.all.empty()
                    ? nullptr
                    : &matrices.emplace_back(plan_.region->demand(), run_.plan.data().choice.alternatives));

        const Responder model = responderOf(entriesOf(run_.contenders), assignment.model);
        Application application = calibrated(model, assignment.scenarios, context);
        application.wantsSlopes = suitsTheDeltaMethod(model.logit());
        if (!application.wantsSlopes && !assignment.scenarios.empty())
            application.refits = refitsOf(assignment.model, context.part(0, 0.4));
        application.tripMatrices = ofStates;
        if (model.logit())
            application.logSumMatrices = ofStates;
        std::vector<Answer> answers = answersOf(application, context.part(application.refits.empty() ? 0 : 0.4, 1));

        if (!model.logit() && !assignment.logit.empty()) {
            const Responder logit = responderOf(entriesOf(run_.contenders), assignment.logit);
            Application forWelfare = calibrated(logit, assignment.scenarios, context);
            forWelfare.logSumMatrices = ofStates;
            for (std::size_t state = 0; const Answer& other : answersOf(forWelfare, context.part(1, 1)))
                takeWelfare(other, answers[state++]);
        }
        for (std::size_t state = 0; state < ofStates.size(); ++state)
            if (ofStates[state])
                addFile(answers[state].name, ofStates[state]->takeBytes());
        found.all.insert(found.all.end(), answers.begin(), answers.end());
    }

    Answers found;

private:
    Responder responderOf(std::vector<FittedEntry> models, const std::string& name) const {
        return {std::move(models), name, costsOf(run_.plan.spec), run_.plan.data()};
    }

    Application calibrated(const Responder& model, const Rows& scenarios, const RunContext& context) {
        const int kinds = plan_.population->kindsWithin(rowsAllowedFor(run_.book.contender(model.name())));
        Application application{*plan_.population, {scenarios, kinds}, model};
        if (!plan_.targets.isSet())
            return application;
        const int reference = std::max(0, findName(run_.plan.spec.alternativeNames(), run_.plan.spec.roles.reference));
        if (!found.calibrations.contains(model.name()))
            found.calibrations[model.name()] = Calibration::of(plan_.targets, application, reference, context);
        application.shifts = found.calibrations[model.name()].shifts;
        return application;
    }

    std::vector<Responder> refitsOf(const std::string& name, const RunContext& context) const {
        const ChoicePlan& plan = run_.plan;
        std::vector<Responder> refits;
        if (plan_.options.refits >= Gain::fewestUnits)
            for (std::vector<FittedEntry>& models : refitsOnHalves(name, run_.contenders, plan.lineup, plan.data(),
                                                                   plan.fold, plan_.options.refits, seed_, context))
                refits.push_back(responderOf(std::move(models), name));
        return std::ssize(refits) >= Gain::fewestUnits ? refits : std::vector<Responder>();
    }

    std::vector<Answer> answersOf(const Application& application, const RunContext& context) const {
        const std::vector<GroupTotals> byOrigin = application.run(
            context, plan_.region ? tr("Applying the model to the region") : tr("Forecasting the scenarios"));
        const ForecastMaker maker(application, plan_.targets, byOrigin);
        std::vector<Answer> answers;
        for (std::size_t state = 0; state <= application.request.scenarios.size(); ++state) {
            const int scenario = state == 0 ? -1 : application.request.scenarios[state - 1];
            Answer& answer =
                answers.emplace_back(Answer{.scenario = scenario,
                                            .name = scenario < 0 ? "base" : plan_.scenarios.scenarios[scenario].name,
                                            .model = application.model.name(),
                                            .logit = application.model.logit() ? application.model.name() : "",
                                            .refits = static_cast<int>(application.refits.size()),
                                            .whole = maker.of(maker.whole, state)});
            if (plan_.region)
                answer.byOrigin = transformed(byOrigin, [&](const GroupTotals& own) { return maker.of(own, state); });
        }
        return answers;
    }

    static void takeWelfare(const Answer& from, Answer& answer) {
        const auto take = [](const TripForecast& other, TripForecast& own) {
            own.surplus = other.surplus;
            own.accessibility = other.accessibility;
        };
        answer.logit = from.logit;
        take(from.whole, answer.whole);
        for (std::size_t origin = 0; origin < answer.byOrigin.size(); ++origin)
            take(from.byOrigin[origin], answer.byOrigin[origin]);
    }

    void addFile(const std::string& scenario, std::string bytes) {
        std::string stem = fileStem("region " + scenario);
        while (findName(transformed(found.files, &ResultFile::name), stem + ".omx") >= 0)
            stem += "_2";
        found.files.push_back(ResultFile::of(stem + ".omx", std::move(bytes)));
    }

    const ChoiceRun& run_;
    const ForecastPlan& plan_;
    std::uint64_t seed_;
};

} // namespace

Answers Answers::of(const ChoiceRun& run, const Strings& ranking, const RunContext& context, Result& result) {
    context.progress.report(tr("Checking how the models behave"), 0);
    const std::vector<ModelAssignment> assignments = assignModels(run, ranking, context.progress, result.findings);
    Answerer answerer(run, result.study.seed());
    const double part = 1.0 / static_cast<double>(assignments.size());
    for (double done = 0; const ModelAssignment& assignment : assignments) {
        answerer.answer(assignment, context.part(done, done + part));
        done += part;
    }
    std::ranges::stable_sort(answerer.found.all, {}, &Answer::scenario);
    return std::move(answerer.found);
}

const Answer& Answers::todayFor(const Answer& answer) const {
    return *std::ranges::find(all, answer.model, &Answer::model);
}

} // namespace wayfold
