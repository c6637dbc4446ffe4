#include "engine/core/error.h"
#include "engine/learn/choice/family/mixture_logit.h"
#include "engine/learn/choice/family/random_tastes.h"
#include "engine/learn/choice/terms.h"

namespace wayfold {
namespace {

struct MixedOptions : LogitOptions {
    Value random;
    bool correlated = false;
    std::string wtp;
    int draws = 1000;
    int starts = 0;

    void describe(Binder& binder) {
        binder
            .add("random", random, tr("Varies between people"),
                 tr("Parameters, each with its distribution. A constant that varies is an error component."))
            .among(distributionChoices())
            .from("terms")
            .as(ParameterType::NamedChoices)
            .whenEmpty(tr("As the attributes say"));
        binder.add("correlated", correlated, tr("Correlated tastes"),
                   tr("Also estimates how the normal and lognormal terms go together."));
        binder
            .add("wtp", wtp, tr("Price everything in"),
                 tr("A cost attribute. The other parameters are then what people would pay (WTP space)."))
            .from("sources")
            .whenEmpty(tr("Units of utility"));
        binder
            .add("draws", draws, tr("Draws"),
                 tr("Halton draws for each person. The results say whether more would change them."))
            .range(1, 100'000);
        binder.add("starts", starts, tr("Starts"), tr("Searches from different starting values. The best is kept."))
            .range(0, 1000)
            .whenEmpty(tr("1, or 8 for long panels"))
            .advanced();
        LogitOptions::describe(binder);
    }
};

/// A constant that the model lacks, such as the reference's, may still be an error component. It gets a mean of 0.
void addErrorComponents(const Strings& alternatives, std::vector<UtilityTerm>& terms, MixedOptions& options) {
    for (int j = 0; j < std::ssize(alternatives); ++j) {
        const UtilityTerm constant = constantOf(alternatives, j);
        const auto isIt = [&](const UtilityTerm& term) { return term.name == constant.name; };
        if (findName(options.random.keys(), constant.name) < 0 || std::any_of(terms.begin(), terms.end(), isIt))
            continue;
        terms.push_back(constant);
        if (findName(options.fixed.keys(), constant.name) < 0)
            options.fixed.set(constant.name, 0);
    }
}

/// The varying terms of a problem, and the parameters of their tastes.
class MixedSpecification {
public:
    MixedSpecification(LogitProblem& problem, const MixedOptions& options) : problem_(problem), options_(options) {
        findRandomTerms();
        if (!options.wtp.empty())
            priceAllTerms();
        model.terms = static_cast<int>(varying.size());
        for (int k = 0; k < model.terms; ++k)
            own.push_back(meanOf(k));
        for (int k = 0; k < std::ssize(model.distributions); ++k)
            for (int d = isCorrelated() ? 0 : k; d <= k; ++d)
                addLoading(k, d);
    }

    /// Of the latent values: their spreads, and then their correlations.
    DerivedFigures spreadsAndCorrelations() const {
        if (!isCorrelated())
            return {};
        const auto count = static_cast<int>(model.distributions.size());
        DerivedFigures figures;
        for (int k = 0; k < count; ++k)
            figures.names.push_back("sd:" + nameOf(k));
        for (int k = 0; k < count; ++k)
            for (int other = k + 1; other < count; ++other)
                figures.names.push_back("correlation:" + nameOf(k) + ":" + nameOf(other));
        figures.of = [this, count](const Vector& values) {
            Matrix factor = Matrix::Zero(count, count);
            for (Index next = model.terms; const TasteModel::Loading& loading : model.loadings)
                factor(loading.term, loading.dimension) = values[next++];
            Numbers result = toNumbers(factor.rowwise().norm());
            for (int k = 0; k < count; ++k)
                for (int other = k + 1; other < count; ++other)
                    result.push_back(factor.row(k).dot(factor.row(other)) / (result[k] * result[other]));
            return toVector(result);
        };
        return figures;
    }

    /// Among the own parameters: each term's loading on its own draw.
    Rows spreads() const {
        return rowsWhere(std::ssize(own), [&](int k) { return k >= model.terms && own[k].lower == 0; });
    }

    /// Draws are symmetric, so all loadings on one of them may change their sign together.
    void makeSpreadsPositive(Vector& values) const {
        for (const int spread : spreads()) {
            const double sign = std::copysign(1.0, values[spread]);
            for (Index next = model.terms; const TasteModel::Loading& loading : model.loadings)
                values[next++] *= loading.dimension == model.loadings[spread - model.terms].dimension ? sign : 1;
        }
    }

    Rows varying;
    TasteModel model;
    std::vector<ModelParameter> own;

private:
    bool isCorrelated() const { return options_.correlated && model.distributions.size() > 1; }
    const std::string& nameOf(int k) const { return problem_.terms[varying[k]].name; }

    void findRandomTerms() {
        const std::vector<Choice> choices = distributionChoices();
        for (const std::string& key : options_.random.keys()) {
            const auto isNamed = [&](const Choice& choice) { return choice.id == options_.random[key].text(); };
            const auto distribution =
                static_cast<Distribution>(std::find_if(choices.begin(), choices.end(), isNamed) - choices.begin());
            if (options_.correlated && distribution >= Distribution::Triangular)
                throw InputError(
                    tr("Only normal and lognormal terms can be correlated, and “%1” is neither.").arg(key));
            for (const int k : termsCalled(key, problem_.terms)) {
                if (problem_.spreads[k] == 0 || std::count(varying.begin(), varying.end(), k) > 0)
                    throw InputError(
                        tr("“%1” cannot vary between people: it is named twice, or is the same for all alternatives.")
                            .arg(problem_.terms[k].name));
                varying.push_back(k);
                model.distributions.push_back(distribution);
            }
        }
        if (varying.empty())
            throw InputError(tr("A mixed logit needs a parameter that varies between people. Choose one."));
    }

    void priceAllTerms() {
        const Rows cost = termsCalled(options_.wtp, problem_.terms);
        const UtilityTerm& term = problem_.terms[cost.front()];
        const auto isOfCost = [&](const UtilityTerm& other) { return other.source() == term.source(); };
        if (std::count_if(problem_.terms.begin(), problem_.terms.end(), isOfCost) > 1 || term.logarithm ||
            term.shape != UtilityTerm::Shape::Straight)
            throw InputError(
                tr("To price others in it, “%1” must be linear, with one coefficient for all alternatives.")
                    .arg(options_.wtp));
        for (int k = 0; k < std::ssize(problem_.terms); ++k)
            if (std::count(varying.begin(), varying.end(), k) == 0)
                varying.push_back(k);
        model.price = static_cast<int>(std::find(varying.begin(), varying.end(), cost.front()) - varying.begin());
        const Value& fixed = options_.fixed[term.name];
        moneyUtility_ = fixed.isSet() && !model.isLognormal(model.price) ? -fixed.number()
                                                                         : -problem_.parameters[cost.front()].start;
        if (fixed.isSet() && model.isLognormal(model.price))
            moneyUtility_ = std::exp(fixed.number());
        if (!(moneyUtility_ > 0))
            throw InputError(tr("More “%1” does not deter in the multinomial logit, so nothing can be priced in it.")
                                 .arg(options_.wtp));
    }

    /// Utility for one unit of the term's parameter.
    double unitOf(int k) const { return model.price < 0 || k == model.price ? 1 : moneyUtility_; }

    ModelParameter meanOf(int k) {
        ModelParameter mean = problem_.parameters[varying[k]];
        mean.start /= unitOf(k);
        if (mean.isHeld())
            mean.hold(mean.start, mean.caution);
        if (!model.isLognormal(k))
            return mean;
        const double size = (model.distributions[k] == Distribution::Lognormal ? 1 : -1) * mean.start;
        if (size < 0)
            problem_.warnings.push_back(
                tr("“%1” has the other sign in the multinomial logit than its lognormal distribution allows.")
                    .arg(mean.name));
        const double least = 0.05 / (problem_.spreads[varying[k]] * unitOf(k));
        return {.name = mean.name, .start = std::log(std::max(size, least)), .caution = tr("mean of the logarithm")};
    }

    void addLoading(int k, int dimension) {
        model.loadings.push_back({k, dimension});
        const std::string name = isCorrelated() ? "cholesky:" + nameOf(k) + ":" + nameOf(dimension) : "sd:" + nameOf(k);
        const std::string kind = distributionChoices()[static_cast<int>(model.distributions[k])].id;
        ModelParameter& loading = own.emplace_back(
            ModelParameter{.name = name, .meaning = joined({"sd", nameOf(k), nameOf(dimension), kind, options_.wtp})});
        if (dimension != k)
            return;
        loading.start = model.isLognormal(k)
                            ? 0.5
                            : std::max(std::abs(own[k].start) / 2, 0.4 / (problem_.spreads[varying[k]] * unitOf(k)));
        loading.lower = 0;
        loading.onLower = isCorrelated()
                              ? tr("“%1” varies only along with the random terms before it.").arg(nameOf(k))
                              : tr("The spread of “%1” fell to 0, so the data show no variation in it.").arg(nameOf(k));
        loading.caution = model.isLognormal(k)                                 ? std::string(tr("of the logarithm"))
                          : model.distributions[k] >= Distribution::Triangular ? std::string(tr("half the range"))
                                                                               : "";
    }

    LogitProblem& problem_;
    const MixedOptions& options_;
    double moneyUtility_ = 1;
};

/// Many choices pin a person's tastes down to a few draws, which gives the simulated likelihood many maxima.
bool hasLongPanels(const Panels& panels) {
    constexpr double longPanel = 20;
    double squares = 0;
    for (int person = 0; person < panels.persons(); ++person)
        squares += std::pow(panels.personStarts[person + 1] - panels.personStarts[person], 2);
    return squares / panels.personStarts.back() > longPanel;
}

class MixedLogit : public MixtureLogit {
public:
    MixedLogit() = default;
    MixedLogit(const TrainingSet& set, MixedOptions options, const FitContext& context) {
        std::vector<UtilityTerm> specified = specifiedTerms(set.data, options);
        addErrorComponents(set.data.choice.alternatives, specified, options);
        LogitProblem problem(set, specified, options, context);
        const MixedSpecification mixed(problem, options);
        checkVarying(mixed.varying, problem);

        // Forecasts use one set of draws for everyone, so that a row's does not depend on its place.
        const int forecastDraws = PanelKernel::padded(std::max(options.draws, 1000));
        const Draws common(mixed.model.distributions, 1, forecastDraws, 1, context.progress);
        const auto tastesAt = [&](const Vector& own) {
            Matrix tastes;
            mixed.model.tastesAt(own, common.of(0), tastes);
            return tastes;
        };
        const LogitSolution solution = estimate(problem, mixed, options, tastesAt, context);
        adopt(solution, {mixed.varying, tastesAt(solution.own)});
        if (!options.wtp.empty())
            editSummary().notes.push_back(
                tr("Its parameters are in units of “%1”, whose own parameter is its coefficient.").arg(options.wtp));
        judgeDraws(problem, mixed.model, solution, options.draws, context);
    }

private:
    static LogitSolution estimate(LogitProblem& problem, const MixedSpecification& mixed, const MixedOptions& options,
                                  const std::function<Matrix(const Vector&)>& tastesAt, const FitContext& context) {
        const Draws draws(mixed.model.distributions, problem.panels.persons(), options.draws, context.threads,
                          context.progress);
        const RandomTastes kernel(mixed.model, draws, options.draws);
        const bool isRugged = hasLongPanels(problem.panels);
        const RandomTastes rough(mixed.model, draws,
                                 std::min(options.draws, std::max(64, options.draws / (isRugged ? 3 : 8))));
        const auto scatter = [&](Vector& own, Random& random) {
            for (Index k = 0; k < own.size(); ++k)
                own[k] = k < mixed.model.terms && mixed.model.isLognormal(static_cast<int>(k))
                             ? own[k] + random.normal()
                             : own[k] * std::exp(0.7 * random.normal());
        };
        return problem.solve(
            {.kernel = kernel,
             .own = mixed.own,
             .varying = mixed.varying,
             .meanCoefficients = [&](const Vector& own) -> Vector { return tastesAt(own).colwise().mean(); },
             .derived = mixed.spreadsAndCorrelations(),
             .rough = &rough,
             .starts = options.starts > 0 ? options.starts
                       : isRugged         ? 8
                                          : 1,
             .scatter = scatter,
             .mirrored = mixed.spreads(),
             .arrange = [&](Vector& own) { mixed.makeSpreadsPositive(own); }});
    }

    /// By one Newton step from the estimate, under twice as many other draws.
    void judgeDraws(const LogitProblem& problem, const TasteModel& model, const LogitSolution& solution, int count,
                    const FitContext& context) {
        if (!solution.estimates.robust.allFinite())
            return;
        const int persons = problem.panels.persons();
        const Draws more(model.distributions, persons, 2 * count, context.threads, context.progress,
                         Draws::usualFirst + std::int64_t{persons} * count);
        const auto [change, shift] = problem.changeUnder(RandomTastes(model, more, 2 * count), solution);
        const std::string figures =
            tr("With %1 other draws, the log-likelihood changes by %2 and the estimates by up to %3 robust errors.")
                .arg(2 * count, formatNumber(change, 1), formatNumber(shift, 2));
        constexpr double harmlessShift = 0.5;
        if (shift > harmlessShift)
            editSummary().warnings.push_back(figures + " " + tr("More draws would change the result."));
        else
            editSummary().notes.push_back(figures);
    }
};

} // namespace

Learner mixedLogitLearner() {
    return learnerOf<MixedLogit, MixedOptions>(
        {.id = "mixed_logit",
         .task = Task::Choice,
         .label = tr("Mixed logit"),
         .help = tr("A logit in which tastes vary between people, and stay the same over each person's choices."),
         .cost = {.microseconds = 15, .effort = inProportionTo("draws")}});
}

} // namespace wayfold
