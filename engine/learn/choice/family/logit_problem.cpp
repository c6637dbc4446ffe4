#include "engine/learn/choice/family/logit_problem.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/core/job_pool.h"
#include "engine/learn/choice/family/curves.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/choice/terms.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Unset where neither the parameter nor its attribute or trait is fixed.
const Value& fixedValueOf(const Value& fixed, const std::string& name, const std::string& source) {
    static const Value none;
    const int byName = findName(fixed.keys(), name);
    const int position = byName >= 0 ? byName : findName(fixed.keys(), source);
    return position < 0 ? none : fixed.items()[position];
}

/// The parameter that `key` names, or else the terms of that attribute or trait. Throws InputError where there is none.
Rows parametersFixedBy(const std::string& key, const std::vector<UtilityTerm>& terms, const Strings& names) {
    if (const int position = findName(names, key); position >= 0)
        return {position};
    Rows found = rowsWhere(std::ssize(terms),
                           [&](int k) { return folded(terms[k].source()) == folded(key) && !names[k].empty(); });
    if (found.empty() || key.empty())
        throw InputError(
            tr("The model has no parameter “%1”. The nearest name is “%2”.").arg(key, nearest(key, names)));
    return found;
}

double spreadOf(const UtilityTerm& term, const Dataset& data) {
    LogitDesign design = LogitDesign::of(data, {term});
    const TermSpread variation = TermSpread::ofCentred(design);
    return variation.isConstant.front() ? 0 : variation.spread[0];
}

Vector startsOf(const std::vector<ModelParameter>& parameters) {
    return toVector(transformed(parameters, &ModelParameter::start));
}

/// The set's own, or else every fifth group.
std::vector<bool> validationRowsOf(const TrainingSet& set) {
    std::vector<bool> isHeldOut(set.data.rows());
    const Panels panels(set.data);
    for (std::size_t cluster = 0; cluster + 1 < panels.clusterStarts.size(); ++cluster)
        for (int i = panels.clusterStarts[cluster]; i < panels.clusterStarts[cluster + 1]; ++i)
            isHeldOut[panels.order[i]] = set.validationRows() > 0 ? panels.order[i] >= set.fitRows : cluster % 5 == 1;
    if (std::count(isHeldOut.begin(), isHeldOut.end(), true) == 0)
        throw InputError(tr("Curves need validation rows, or at least two groups."));
    return isHeldOut;
}

/// Some rows with their likelihood.
struct RowsUnderKernel {
    RowsUnderKernel(const Dataset& rows, const std::vector<UtilityTerm>& terms, const Rows& scales,
                    const Kernel& kernel, const FitContext& context)
        : panels(rows), weights(pickRows(rows.weights, panels.order)),
          design(rows.select(panels.order), terms, {}, scales),
          likelihood(design, panels, weights, kernel, context.threads, context.progress) {}

    Panels panels;
    Vector weights;
    UtilityDesign design;
    ChoiceLikelihood likelihood;
};

} // namespace

LogitProblem::LogitProblem(const TrainingSet& set, const std::vector<UtilityTerm>& specified,
                           const LogitOptions& options, const FitContext& context)
    : panels(set.data), data(set.data.select(panels.order)), options_(options), context_(context) {
    startFromStraightTerms(specified);
    addPowersAndScales();
    penalty_ = penaltyOf(0);
    if (std::any_of(terms.begin(), terms.end(), [](const UtilityTerm& term) { return term.isFirstPiece; }))
        chooseSmoothness(set);
}

void LogitProblem::startFromStraightTerms(const std::vector<UtilityTerm>& specified) {
    // A fixed term cannot make another collinear.
    const auto isFixed = [&](int k) {
        return fixedValueOf(options_.fixed, specified[k].name, specified[k].source()).isSet();
    };
    const Rows estimated = rowsWhere(std::ssize(specified), std::not_fn(isFixed));
    const ScreenedDesign screened = screen(LogitDesign::of(data, pick(specified, estimated), context_.threads));
    const LogitMaximum straight = maximiseLogit(screened.design, context_.progress);
    const bool hasCurves = std::ranges::count(specified, UtilityTerm::Shape::Curve, &UtilityTerm::shape) > 0;
    for (int k = 0; k < std::ssize(specified); ++k) {
        const UtilityTerm& term = specified[k];
        const auto place =
            static_cast<int>(std::lower_bound(estimated.begin(), estimated.end(), k) - estimated.begin());
        const auto kept =
            static_cast<int>(std::find(screened.kept.begin(), screened.kept.end(), place) - screened.kept.begin());
        const bool isKept = !isFixed(k) && kept < screened.scale.size();
        const double spread = isKept ? screened.scale[kept] : spreadOf(term, data);
        ModelParameter parameter{.name = term.name,
                                 .start = isKept ? straight.coefficients[kept] / spread : 0,
                                 .lower = term.sign > 0 ? 0 : -infinity,
                                 .upper = term.sign < 0 ? 0 : infinity,
                                 .caution = isFixed(k) ? "" : screened.cautions[place]};
        const bool isCurve = term.shape == UtilityTerm::Shape::Curve && spread > 0 && !isFixed(k);
        const std::vector<UtilityTerm> pieces = isCurve ? piecesOf(term, data) : std::vector{term};
        parameter.isListed = pieces.size() == 1;
        if (!isKept && !parameter.isListed) {
            // Only its straight part is collinear, and the penalty settles that.
            notes.push_back(
                tr("The curve “%1” can trade off with other terms, so read only their differences.").arg(term.name));
        } else if (!isKept && !isFixed(k)) {
            parameter.hold(0, parameter.caution);
        } else if (isKept && parameter.isListed &&
                   std::count(straight.unbounded.begin(), straight.unbounded.end(), kept) > 0) {
            (hasCurves ? shrunk_ : unbounded_).push_back(static_cast<int>(terms.size()));
            if (hasCurves) {
                parameter.start = 0;
                parameter.caution = tr("held back by the penalty");
                warnings.push_back(
                    tr("“%1” predicts some choices perfectly, so only the model's penalty keeps its estimate finite.")
                        .arg(term.name));
            } else {
                parameter.hold(parameter.start, tr("no finite estimate"));
            }
        }
        if (parameter.isListed && !isFixed(k))
            for (std::size_t w = 0; w < screened.warned.size(); ++w)
                if (screened.warned[w] == place)
                    warnings.push_back(screened.warnings[w]);
        terms.insert(terms.end(), pieces.begin(), pieces.end());
        parameters.resize(terms.size(), parameter);
        spreads.resize(terms.size(), spread);
    }
}

void LogitProblem::addPowersAndScales() {
    for (const std::string& source : UtilityDesign::boxCoxSources(terms)) {
        const auto reachesZero = [&](const UtilityTerm& term) {
            const Numbers values = term.source() == source ? valuesUnder(term, data) : Numbers();
            return std::find(values.begin(), values.end(), -term.offset) != values.end();
        };
        const std::string warning = tr("The Box-Cox power of “%1” reached its bound. Try another form.").arg(source);
        parameters.push_back({.name = "box_cox:" + source,
                              .start = 1,
                              .lower = std::any_of(terms.begin(), terms.end(), reachesZero) ? 0.01 : -3,
                              .upper = 4,
                              .nullValue = 1,
                              .onLower = warning,
                              .onUpper = warning});
    }
    if (options_.scaleBy.empty())
        return;
    scales_ = covariatesOf(data.choice, options_.scaleBy, true);
    const auto isAbsent = [&](int level) { return data.choice.covariates.col(level).isZero(); };
    scales_.erase(std::find_if_not(scales_.begin(), scales_.end(), isAbsent));
    for (const int level : scales_) {
        const std::string& name = data.choice.covariateNames[level];
        ModelParameter& scale = parameters.emplace_back(ModelParameter{
            .name = "scale:" + name,
            .start = 1,
            .lower = 1e-3,
            .nullValue = 1,
            .onLower =
                tr("The scale of “%1” fell to 0: these choices do not follow the utilities of the others.").arg(name)});
        if (isAbsent(level)) {
            scale.hold(1, tr("not determined"));
            warnings.push_back(tr("No row to fit on has “%1”, so its scale stays 1.").arg(name));
        }
    }
}

Matrix LogitProblem::penaltyOf(double strength) const {
    // As if the term's whole effect on utility were known to lie within about ±5.
    constexpr double priorSpread = 2.5;
    Matrix penalty = curvePenalty(terms, strength);
    for (const int k : shrunk_) {
        const Numbers values = sorted(valuesUnder(terms[k], data));
        const double range = values.empty() ? 1 : termAt(terms[k], values.back()) - termAt(terms[k], values.front());
        penalty(k, k) += std::pow(range / priorSpread, 2);
    }
    return penalty;
}

Maximum LogitProblem::climb(const PenalisedLikelihood& likelihood, const Vector& start, double tolerance,
                            const Matrix& curvature) {
    const auto report = [this](double value) {
        const double done = ++iterations_;
        context_.progress.report(tr("Fitting %1: iteration %2, log-likelihood %3")
                                     .arg(context_.name, static_cast<int>(done), formatNumber(value, 3)),
                                 done / (done + 40));
    };
    return likelihood.climb(start, tolerance, report, context_.progress, curvature);
}

/// Under the multinomial logit, from nearly straight lines to ever freer curves, until two in a row do worse.
void LogitProblem::chooseSmoothness(const TrainingSet& set) {
    const std::vector<bool> isHeldOut = validationRowsOf(set);
    const auto rowsThat = [&](bool heldOut) {
        return set.data.select(rowsWhere(set.data.rows(), [&](int row) { return isHeldOut[row] == heldOut; }));
    };
    const NestNetwork multinomial = NestNetwork::withoutNests(data.choice.alternatives.size());
    const RowsUnderKernel fitting(rowsThat(false), terms, scales_, multinomial, context_);
    const RowsUnderKernel validation(rowsThat(true), terms, scales_, multinomial, context_);
    std::vector<ModelParameter> held = parameters;
    for (std::size_t k = 0; k < held.size(); ++k)
        if (const Value& value = fixedValueOf(options_.fixed, held[k].name, k < terms.size() ? terms[k].source() : "");
            value.isSet())
            held[k].hold(value.number(), {});
    Vector point = startsOf(held);
    double bestScore = -infinity;
    double bestStrength = 0;
    double strength = 4096;
    for (int worse = 0; worse < 2 && strength > 0.01; strength /= 4) {
        const Matrix penalty = penaltyOf(strength);
        point = climb({fitting.likelihood, held, penalty, data.weights.mean()}, point, 1e-2).point;
        Vector gradient;
        const double score = validation.likelihood.evaluate(point, gradient);
        worse = score > bestScore || bestStrength == 0 ? 0 : worse + 1;
        if (worse > 0)
            continue;
        bestScore = score;
        bestStrength = strength;
        for (Index k = 0; k < point.size(); ++k)
            parameters[k].start = point[k];
    }
    penalty_ = penaltyOf(bestStrength);
    notes.push_back(
        tr("The penalty on the bends of its curves has the strength %1, which did best on %2 validation choices.")
            .arg(bestStrength, std::count(isHeldOut.begin(), isHeldOut.end(), true)));
}

std::vector<ModelParameter> LogitProblem::allParameters(const KernelPlan& plan) const {
    std::vector<ModelParameter> all = parameters;
    for (const int k : plan.varying)
        all[k] = {.lower = 0, .upper = 0, .isListed = false};
    all.insert(all.end(), plan.own.begin(), plan.own.end());
    const Strings names = transformed(all, &ModelParameter::name);
    for (const std::string& key : options_.fixed.keys()) {
        for (const int k : parametersFixedBy(key, terms, names)) {
            const double value = options_.fixed[key].number();
            const bool hasBounds = !all[k].onLower.empty() || !all[k].onUpper.empty();
            // A share of 0 or 1 becomes the nearest that can be computed with.
            const double allowed =
                hasBounds && !all[k].isHeld() ? std::clamp(value, all[k].lower, all[k].upper) : value;
            if (std::abs(allowed - value) > 1e-5)
                throw InputError(tr("“%1” must lie between %2 and %3.").arg(key, all[k].lower, all[k].upper));
            all[k].hold(allowed, tr("fixed"));
        }
    }
    return all;
}

std::vector<Maximum> LogitProblem::climbFromEachStart(const KernelPlan& plan, std::vector<ModelParameter> all) {
    const auto own = std::ssize(plan.own);
    for (const int k : plan.mirrored)
        if (ModelParameter& parameter = all[all.size() - own + k]; !parameter.isHeld())
            parameter.lower = -infinity;
    const JobPool pool(context_.threads);
    const ChoiceLikelihood likelihood(*design_, panels, data.weights, plan.rough ? *plan.rough : plan.kernel,
                                      pool.innerThreads(plan.starts), context_.progress);
    const PenalisedLikelihood penalised(likelihood, all, penalty_, data.weights.mean());
    std::vector<Maximum> ends(plan.starts);
    pool.run(plan.starts, [&](int start) {
        Vector point = startsOf(all);
        if (Vector scattered = point.tail(own); start > 0) {
            Random random(deriveSeed(1, "start", start));
            plan.scatter(scattered, random);
            point.tail(own) = scattered;
        }
        ends[start] = climb(penalised, point, plan.rough ? 1e-2 : 1e-4);
        if (Vector arranged = ends[start].point.tail(own); plan.arrange) {
            plan.arrange(arranged);
            ends[start].point.tail(own) = arranged;
        }
    });
    return ends;
}

Maximum LogitProblem::bestMaximum(const KernelPlan& plan, const std::vector<ModelParameter>& all,
                                  const PenalisedLikelihood& penalised, Likelihood& counts) {
    if (!plan.rough && plan.starts == 1)
        return climb(penalised, startsOf(all), 1e-8);
    std::vector<Maximum> ends = climbFromEachStart(plan, all);
    const auto valueOfEnd = [](const Maximum& end) { return std::isnan(end.value) ? -infinity : end.value; };
    std::ranges::stable_sort(ends, std::greater(), valueOfEnd);
    // Values within this of each other belong to one maximum.
    const double sameValue = 0.02 * data.weights.mean();
    // The order under a rough kernel is only roughly that under the true one.
    const int mostFinalists = plan.rough ? 4 : 1;
    std::vector<Maximum> finals;
    for (int i = 0, finalists = 0; i < plan.starts; ++i) {
        if (i > 0 && ends[i].value >= ends[i - 1].value - sameValue) {
            finals.push_back(finals.back());
            continue;
        }
        if (finalists++ == mostFinalists)
            break;
        Matrix curvature;
        if (plan.rough) {
            const ChoiceLikelihood rough(*design_, panels, data.weights, *plan.rough, context_.threads,
                                         context_.progress);
            curvature =
                PenalisedLikelihood(rough, all, penalty_, data.weights.mean()).curvatureIfConcave(ends[i].point);
        }
        // A simulated likelihood is far less exact than its tolerance.
        finals.push_back(climb(penalised, ends[i].point, plan.rough ? 1e-4 : 1e-8, curvature));
        finals.back().iterations += ends[i].iterations;
    }
    Maximum best = *std::ranges::max_element(finals, {}, valueOfEnd);
    counts.starts = plan.starts;
    counts.startsAtBest = static_cast<int>(
        std::ranges::count_if(finals, [&](const Maximum& one) { return one.value >= best.value - sameValue; }));
    if (plan.starts > 1 && counts.startsAtBest == 1)
        warnings.push_back(
            tr("Only one of %1 starts reached the best log-likelihood, so a better one may exist. Try more starts.")
                .arg(plan.starts));
    return best;
}

LogitSolution LogitProblem::solve(const KernelPlan& plan) {
    const std::vector<ModelParameter> all = allParameters(plan);
    design_.emplace(data, terms, plan.varying, scales_);
    const ChoiceLikelihood likelihood(*design_, panels, data.weights, plan.kernel, context_.threads, context_.progress);
    const PenalisedLikelihood penalised(likelihood, all, penalty_, data.weights.mean());
    Likelihood counts;
    const Maximum best = bestMaximum(plan, all, penalised, counts);
    if (!std::isfinite(best.value))
        throw InputError(tr("Some choices are impossible at the starting values. Check the fixed parameters."));

    const int clusters = static_cast<int>(panels.clusterStarts.size()) - 1;
    Estimates estimates(best, all, penalised, likelihood, data.weights.mean() * penalty_, clusters,
                        scoresOfFewGroups(*design_, panels, data.weights, plan.kernel, best.point, context_));
    estimates.addDerived(plan.derived, std::ssize(plan.own));
    FitSummary& summary = estimates.summary;
    summary.likelihood.observations = static_cast<double>(data.rows());
    summary.likelihood.atZero = -data.weights.dot(data.choice.available.rowwise().sum().array().log().matrix());
    summary.likelihood.starts = counts.starts;
    summary.likelihood.startsAtBest = counts.startsAtBest;
    summary.warnings.insert(summary.warnings.begin(), warnings.begin(), warnings.end());
    summary.notes = notes;
    const Strings unbounded = transformed(pick(terms, unbounded_), &UtilityTerm::name);
    withholdUnbounded(rowsWhere(std::ssize(summary.estimates),
                                [&](int i) { return findName(unbounded, summary.estimates[i].parameter) >= 0; }),
                      summary);
    if (!unbounded.empty())
        summary.ending = Ending::Unbounded;
    return {utilityAt(plan, all, estimates), best.point.tail(std::ssize(plan.own)), estimates};
}

LogitUtility LogitProblem::utilityAt(const KernelPlan& plan, const std::vector<ModelParameter>& all,
                                     const Estimates& estimates) const {
    const Vector& point = estimates.point;
    const auto count = std::ssize(terms);
    const auto own = std::ssize(plan.own);
    LogitUtility utility{.terms = terms, .coefficients = point.head(count)};
    Matrix slopes = Matrix::Identity(count, point.size());
    if (!plan.varying.empty()) {
        utility.coefficients(plan.varying) = plan.meanCoefficients(point.tail(own));
        slopes.rightCols(own)(plan.varying, Eigen::all) = jacobianOf(plan.meanCoefficients, point.tail(own));
    }
    utility.covariance = product(slopes, product(estimates.robust, slopes.transpose()));
    const Strings powers = UtilityDesign::boxCoxSources(terms);
    for (UtilityTerm& term : utility.terms)
        if (term.shape == UtilityTerm::Shape::BoxCox)
            term.power = point[count + findName(powers, term.source())];
    utility.scaleLevels = pick(data.choice.covariateNames, scales_);
    utility.scales = point.segment(count + std::ssize(powers), std::ssize(scales_));
    for (const ModelParameter& parameter : all) {
        const std::string& meaning = parameter.meaning.empty() ? parameter.name : parameter.meaning;
        if (!parameter.isHeld())
            utility.freedoms.push_back(parameter.isListed ? meaning : LogitUtility::untestable);
        else if (parameter.start != parameter.nullValue)
            utility.restrictions.push_back(meaning + "=" + exactNumber(parameter.start));
    }
    return utility;
}

std::pair<double, double> LogitProblem::changeUnder(const Kernel& other, const LogitSolution& solution) const {
    const Estimates& estimates = solution.estimates;
    Vector gradient;
    const double value = ChoiceLikelihood(*design_, panels, data.weights, other, context_.threads, context_.progress)
                             .evaluate(estimates.point, gradient);
    gradient.head(penalty_.rows()) -= data.weights.mean() * (penalty_ * estimates.point.head(penalty_.rows()));
    const Vector step = estimates.classical * gradient;
    double largest = 0;
    for (const int k : estimates.free)
        largest = std::max(largest, std::abs(step[k]) / std::sqrt(estimates.robust(k, k)));
    return {value - estimates.summary.likelihood.atEstimate, largest};
}

} // namespace wayfold
