#include "engine/learn/choice/family/mixture_logit.h"

#include "engine/core/error.h"
#include "engine/learn/choice/family/panel_kernel.h"
#include "engine/learn/choice/terms.h"
#include "engine/learn/lanes/arrays.h"

namespace wayfold {

void MixtureLogit::checkVarying(const Rows& varying, LogitProblem& problem) {
    if (std::ssize(varying) > PanelKernel::mostVaryingTerms)
        throw InputError(tr("At most %1 coefficients can differ between people.").arg(PanelKernel::mostVaryingTerms));
    for (const int k : varying)
        if (problem.terms[k].shape == UtilityTerm::Shape::Piece)
            throw InputError(tr("The curve “%1” must be the same for everyone, and cannot be priced. Give it another "
                                "form in this model.")
                                 .arg(problem.terms[k].name));
    const std::vector<int>& starts = problem.panels.personStarts;
    for (int person = 0; person < problem.panels.persons(); ++person) {
        const auto weights = problem.data.weights.segment(starts[person], starts[person + 1] - starts[person]);
        if (weights.minCoeff() < weights.maxCoeff()) {
            problem.warnings.push_back(
                tr("The weights differ between the choices of one person. Each person counts with the mean of them."));
            break;
        }
    }
    if (problem.panels.persons() == problem.data.rows())
        problem.notes.push_back(tr("Each choice counts as another person's. Where people made several, name the "
                                   "person: that tells tastes apart far better."));
}

void MixtureLogit::adopt(const LogitSolution& solution, Tastes tastes) {
    editSummary() = solution.estimates.summary;
    setUtility(solution.utility);
    tastes_ = std::move(tastes);
}

void MixtureLogit::serializeState(Archive& archive) {
    LogitModel::serializeState(archive);
    archive(tastes_);
}

void MixtureLogit::forEachRow(const Dataset& data, const Rows& rows, const Progress& progress,
                              const std::function<void(int, const Matrix&)>& visit) const {
    Vector common = coefficients();
    common(tastes_.terms).setZero();
    const Matrix utilities = utilitiesAt(data, common);
    const Vector scales = scalesOf(data);
    const Matrix& available = data.choice.available;
    Matrix chances(tastes_.values.rows(), available.cols());
    Vector across(chances.rows());
    for (const int row : rows) {
        progress.check();
        across.setConstant(-infinity);
        for (Index j = 0; j < chances.cols(); ++j) {
            if (available(row, j) == 0)
                continue;
            chances.col(j).setConstant(utilities(row, j));
            for (Index k = 0; k < tastes_.values.cols(); ++k)
                if (const double value = valueOf(terms()[tastes_.terms[k]], data.features, row, j); value != 0)
                    chances.col(j) += scales[row] * value * tastes_.values.col(k);
            across = across.cwiseMax(chances.col(j));
        }
        for (Index j = 0; j < chances.cols(); ++j) {
            if (available(row, j) == 0) {
                chances.col(j).setZero();
                continue;
            }
            chances.col(j) -= across;
            exponentiate(spanOf(chances.col(j)), 0, -600);
        }
        across.setZero();
        for (const auto& column : chances.colwise())
            across += column;
        across = across.cwiseInverse();
        for (auto column : chances.colwise())
            column.array() *= across.array();
        visit(row, chances);
    }
}

Matrix MixtureLogit::predict(const Dataset& data, const Progress& progress) const {
    const Matrix shares = tastes_.classShares(data);
    Matrix probabilities(data.rows(), data.choice.available.cols());
    forEachRow(data, allRows(data.rows()), progress, [&](int row, const Matrix& chances) {
        if (tastes_.areClasses())
            probabilities.row(row) = shares.row(row).lazyProduct(chances);
        else
            probabilities.row(row) = chances.colwise().mean();
    });
    return probabilities;
}

PersonTastes MixtureLogit::conditionalTastes(const Dataset& data, const Progress& progress) const {
    const Panels panels(data);
    const Matrix shares = tastes_.classShares(data);
    PersonTastes found{.means = Matrix(panels.persons(), tastes_.values.cols()),
                       .classes = Matrix(tastes_.areClasses() ? panels.persons() : 0, shares.cols())};
    Vector posterior;
    int visited = 0;
    forEachRow(data, panels.order, progress, [&](int row, const Matrix& chances) {
        if (visited++ == panels.personStarts[found.firstRows.size()]) {
            found.firstRows.push_back(row);
            posterior = tastes_.areClasses() ? Vector(shares.row(row)) : Vector::Ones(chances.rows());
        }
        posterior.array() *= chances.col(data.chosen(row)).array();
        posterior /= posterior.sum();
        if (visited < panels.personStarts[found.firstRows.size()])
            return;
        const Index person = std::ssize(found.firstRows) - 1;
        found.means.row(person) = tastes_.values.transpose() * posterior;
        if (tastes_.areClasses())
            found.classes.row(person) = posterior;
    });
    return found;
}

} // namespace wayfold
