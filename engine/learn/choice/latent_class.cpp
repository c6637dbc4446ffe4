#include "engine/core/error.h"
#include "engine/learn/choice/family/class_tastes.h"
#include "engine/learn/choice/family/mixture_logit.h"
#include "engine/learn/choice/terms.h"

namespace wayfold {
namespace {

struct ClassOptions : LogitOptions {
    int classes = 2;
    Strings shared;
    Strings membership;
    int starts = 30;

    void describe(Binder& binder) {
        binder.add("classes", classes, tr("Classes"), tr("Compare the BIC of several numbers.")).range(2, 20);
        binder
            .add("shared", shared, tr("The same in all classes"),
                 tr("Parameters that the classes share. Curves always are."))
            .from("effects")
            .whenEmpty(tr("None"));
        binder
            .add("membership", membership, tr("Membership depends on"),
                 tr("Columns about the person, such as income, that explain the class."))
            .as(ParameterType::Columns)
            .whenEmpty(tr("Nothing"));
        binder.add("starts", starts, tr("Starts"), tr("Searches from different starting values. The best is kept."))
            .range(1, 1000);
        LogitOptions::describe(binder);
    }
};

std::string nameOfClass(int position) {
    return "class" + std::to_string(position + 1);
}

Rows termsOfEachClass(const LogitProblem& problem, const ClassOptions& options) {
    std::vector<bool> isShared(problem.terms.size());
    for (const std::string& name : options.shared)
        for (const int k : termsCalled(name, problem.terms))
            isShared[k] = true;
    Rows own = rowsWhere(std::ssize(isShared), [&](int k) {
        const UtilityTerm& term = problem.terms[k];
        const bool isFixed =
            findName(options.fixed.keys(), term.name) >= 0 || findName(options.fixed.keys(), term.source()) >= 0;
        return !isShared[k] && !isFixed && problem.parameters[k].isListed && !problem.parameters[k].isHeld();
    });
    if (own.empty())
        throw InputError(tr("The classes share every parameter, so nothing tells them apart."));
    return own;
}

/// Of a column of categories, all levels but the first.
Rows membershipCovariates(LogitProblem& problem, const Strings& columns) {
    const ChoiceSets& choice = problem.data.choice;
    const std::vector<int>& starts = problem.panels.personStarts;
    Rows covariates;
    for (const std::string& column : columns) {
        Rows own = covariatesOf(choice, column, false);
        std::erase_if(
            own, [&](int c) { return choice.covariates.col(c).minCoeff() == choice.covariates.col(c).maxCoeff(); });
        if (own.empty())
            throw InputError(tr("“%1” is the same for everyone, so it cannot explain the classes.").arg(column));
        const auto changesWithin = [&](int person) {
            const Matrix values =
                choice.covariates.middleRows(starts[person], starts[person + 1] - starts[person])(Eigen::all, own);
            return values.colwise().minCoeff() != values.colwise().maxCoeff();
        };
        if (!rowsWhere(problem.panels.persons(), changesWithin).empty())
            problem.warnings.push_back(
                tr("“%1” differs between the choices of one person. The first choice's value explains the class.")
                    .arg(column));
        covariates.insert(covariates.end(), own.begin() + (choice.covariateNames[own.front()] == column ? 0 : 1),
                          own.end());
    }
    return covariates;
}

/// The classes start as the multinomial logit at ever larger scales.
std::vector<ModelParameter> classParameters(const LogitProblem& problem, const Rows& varying, const Strings& membership,
                                            int classes) {
    std::vector<ModelParameter> own;
    for (int c = 0; c < classes; ++c) {
        for (ModelParameter parameter : pick(problem.parameters, varying)) {
            parameter.name = nameOfClass(c) + ":" + parameter.name;
            parameter.meaning = LogitUtility::untestable;
            parameter.start *= 0.5 + 1.5 * c / (classes - 1);
            own.push_back(parameter);
        }
    }
    for (int c = 1; c < classes; ++c) {
        own.push_back({.name = "membership:" + nameOfClass(c)});
        for (const std::string& covariate : membership)
            own.push_back({.name = "membership:" + nameOfClass(c) + ":" + covariate});
    }
    return own;
}

class LatentClassLogit : public MixtureLogit {
public:
    LatentClassLogit() = default;
    LatentClassLogit(const TrainingSet& set, const ClassOptions& options, const FitContext& context) {
        LogitProblem problem(set, specifiedTerms(set.data, options), options, context);
        const Rows varying = termsOfEachClass(problem, options);
        checkVarying(varying, problem);
        const Rows covariates = membershipCovariates(problem, options.membership);
        const Strings membership = pick(problem.data.choice.covariateNames, covariates);
        Matrix members = Matrix::Ones(problem.data.rows(), 1 + std::ssize(covariates));
        members.rightCols(std::ssize(covariates)) = problem.data.choice.covariates(Eigen::all, covariates);
        const ClassTastes kernel(options.classes, static_cast<int>(varying.size()), members);

        KernelPlan plan{kernel, classParameters(problem, varying, membership, options.classes), varying};
        plan.meanCoefficients = [&](const Vector& own) -> Vector {
            return kernel.tastesAt(own).transpose() * kernel.meanShares(own);
        };
        for (int c = 0; c < options.classes; ++c)
            plan.derived.names.push_back("share:" + nameOfClass(c));
        plan.derived.of = [&](const Vector& own) { return kernel.meanShares(own); };
        plan.starts = options.starts;
        plan.scatter = [&](Vector& own, Random& random) {
            scatter(problem, varying, options.classes, members.cols(), own, random);
        };
        const auto namesAClass = [](const std::string& key) {
            return key.starts_with("class") || key.starts_with("membership:");
        };
        if (std::none_of(options.fixed.keys().begin(), options.fixed.keys().end(), namesAClass))
            plan.arrange = [&](Vector& own) { kernel.sortByShare(own); };

        const LogitSolution solution = problem.solve(plan);
        adopt(solution, {varying, kernel.tastesAt(solution.own), membership, kernel.membershipAt(solution.own)});
        warnOfWeakClasses(problem, kernel.meanShares(solution.own));
    }

private:
    /// Classes differ in how sharply they choose, in what they weigh, and in size.
    static void scatter(const LogitProblem& problem, const Rows& varying, int classes, Index membershipTerms,
                        Vector& own, Random& random) {
        Index next = 0;
        for (int c = 0; c < classes; ++c) {
            const double sharpness = std::exp(0.3 + random.normal());
            for (const int k : varying)
                own[next++] = sharpness * problem.parameters[k].start * std::exp(0.6 * random.normal()) +
                              0.2 * random.normal() / problem.spreads[k];
        }
        for (; next < own.size(); next += membershipTerms)
            own[next] = 0.7 * random.normal();
    }

    void warnOfWeakClasses(const LogitProblem& problem, const Vector& shares) {
        // Utilities that differ by this much leave nothing to chance.
        constexpr double decisive = 25;
        const Vector spreads = toVector(pick(problem.spreads, tastes()->terms));
        for (int c = 0; c < shares.size(); ++c) {
            if (shares[c] * problem.panels.persons() < 5)
                editSummary().warnings.push_back(
                    tr("Class %1 holds fewer than five people. Use fewer classes.").arg(c + 1));
            else if (tastes()->values.row(c).transpose().cwiseProduct(spreads).cwiseAbs().maxCoeff() > decisive)
                editSummary().warnings.push_back(tr("The choices of class %1 are predicted almost perfectly, so the "
                                                    "sizes of its coefficients mean little.")
                                                     .arg(c + 1));
        }
    }
};

} // namespace

Learner latentClassLearner() {
    return learnerOf<LatentClassLogit, ClassOptions>(
        {.id = "latent_class",
         .task = Task::Choice,
         .label = tr("Latent class logit"),
         .help = tr("Finds a few kinds of people, each with its own coefficients, and who belongs to which."),
         .cost = {.microseconds = 30, .effort = inProportionTo("starts")}});
}

} // namespace wayfold
