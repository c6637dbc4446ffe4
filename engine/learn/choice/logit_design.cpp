#include "engine/learn/choice/logit_design.h"

#include "engine/core/job_pool.h"
#include "engine/core/memory.h"
#include "engine/learn/choice/terms.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

constexpr int chunkCases = 512;

/// Subtracting the first option before the mean makes a term that is equal within a case exactly zero.
void centreWithinCases(LogitDesign& design, const LogitDesign::Chunk& chunk, Eigen::Ref<Vector> magnitude) {
    Vector centre(design.x.rows());
    Vector first(design.x.rows());
    for (int i = chunk.first; i < chunk.last; ++i) {
        first = design.x.col(design.starts[i]);
        centre.setZero();
        for (int o = design.starts[i]; o < design.starts[i + 1]; ++o) {
            magnitude = magnitude.cwiseMax(design.x.col(o).cwiseAbs());
            centre += design.x.col(o) - first;
        }
        const double share = 1.0 / design.optionsIn(i);
        for (int o = design.starts[i]; o < design.starts[i + 1]; ++o)
            design.x.col(o) = design.x.col(o) - first - share * centre;
    }
}

} // namespace

int LogitDesign::chunks() const {
    return (cases() + chunkCases - 1) / chunkCases;
}

void LogitDesign::forEachChunk(const std::function<void(const Chunk&)>& work) const {
    JobPool(threads).run(chunks(), [&](int number) {
        const int first = number * chunkCases;
        const int last = std::min(cases(), first + chunkCases);
        work({number, first, last, starts[first], starts[last] - starts[first]});
    });
}

LogitDesign LogitDesign::of(const Dataset& data, const std::vector<UtilityTerm>& terms, int threads) {
    const Matrix& available = data.choice.available;
    const auto options = static_cast<Index>(available.sum());
    LogitDesign design{
        .x = Matrix(terms.size(), options), .chosen = Vector(options), .clusters = data.groups, .threads = threads};
    preferLargePages(design.x.data(), design.x.size() * sizeof(double));
    design.termNames = transformed(terms, &UtilityTerm::name);
    design.signs = transformed(terms, &UtilityTerm::sign);
    std::vector<Rows> termsOf(available.cols());
    for (int j = 0; j < available.cols(); ++j)
        termsOf[j] = rowsWhere(std::ssize(terms), [&](int k) { return terms[k].columns[j] != UtilityTerm::absent; });
    design.alternative.reserve(options);
    for (Index row = 0; row < data.rows(); ++row) {
        for (int j = 0; j < available.cols(); ++j)
            if (available(row, j) != 0)
                design.alternative.push_back(j);
        design.starts.push_back(static_cast<int>(design.alternative.size()));
    }
    design.forEachChunk([&](const Chunk& chunk) {
        design.x.middleCols(chunk.firstOption, chunk.options).setZero();
        for (int row = chunk.first; row < chunk.last; ++row) {
            for (int o = design.starts[row]; o < design.starts[row + 1]; ++o) {
                const int j = design.alternative[o];
                for (const int k : termsOf[j])
                    design.x(k, o) = valueOf(terms[k], data.features, row, j);
                design.chosen[o] = data.chosen(row) == j ? data.weights[row] : 0;
            }
        }
    });
    return design;
}

Matrix utilitiesOf(const Dataset& data, const std::vector<UtilityTerm>& terms, const Vector& coefficients) {
    const Matrix& available = data.choice.available;
    Matrix utilities = Matrix::Zero(available.rows(), available.cols());
    Vector scratch;
    for (Index j = 0; j < available.cols(); ++j)
        for (Index k = 0; k < coefficients.size(); ++k)
            if (coefficients[k] != 0 && terms[k].columns[j] != UtilityTerm::absent)
                utilities.col(j) += coefficients[k] * valuesOf(terms[k], data, j, scratch);
    return utilities;
}

bool isConstant(const UtilityTerm& term) {
    return std::find(term.columns.begin(), term.columns.end(), UtilityTerm::constant) != term.columns.end();
}

TermSpread TermSpread::ofCentred(LogitDesign& design) {
    const Index terms = design.x.rows();
    Matrix magnitudes = Matrix::Zero(terms, design.chunks());
    std::vector<Matrix> grams(design.chunks(), Matrix::Zero(terms, terms));
    design.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        centreWithinCases(design, chunk, magnitudes.col(chunk.number));
        addOuterProducts(grams[chunk.number], design.x.middleCols(chunk.firstOption, chunk.options));
    });
    const Vector magnitude = magnitudes.rowwise().maxCoeff();
    Matrix gram = sumOfMatrices(grams);
    mirrorLower(gram);
    gram /= static_cast<double>(design.x.cols());
    TermSpread found{gram.diagonal().cwiseSqrt()};
    found.correlation = gram.cwiseQuotient(found.spread * found.spread.transpose());
    for (Index k = 0; k < terms; ++k)
        found.isConstant.push_back(found.spread[k] <= 1e-12 * magnitude[k]);
    return found;
}

double TermSpread::unexplained(int term, const Rows& others, Rows& partners) const {
    const auto withOthers = pickRows<Vector>(correlation.col(term), others);
    const Vector recipe = solveSymmetric(subSquare(correlation, others), withOthers);
    partners = pick(others, rowsWhere(recipe.size(), [&](int i) { return std::abs(recipe[i]) > 1e-3; }));
    return 1 - withOthers.dot(recipe);
}

ScreenedDesign screen(LogitDesign design) {
    // Shares of a term's variance that the earlier terms leave unexplained.
    constexpr double collinear = 1e-9;
    constexpr double nearlyCollinear = 1e-5;

    const Index terms = design.x.rows();
    ScreenedDesign screened{.names = design.termNames, .cautions = Strings(terms)};
    const TermSpread variation = TermSpread::ofCentred(design);

    for (int k = 0; k < terms; ++k) {
        const std::string& name = screened.names[k];
        if (variation.isConstant[k]) {
            screened.warned.push_back(k);
            screened.cautions[k] = tr("left out: equal across alternatives");
            screened.warnings.push_back(
                tr("“%1” is the same for every available alternative in every row, so it cannot explain a choice and "
                   "was left out. Give each alternative its own values. The trip's own duration or cost is no "
                   "substitute, since it is known only after the choice.")
                    .arg(name));
            continue;
        }
        Rows partners;
        const double unexplained = variation.unexplained(k, screened.kept, partners);
        if (unexplained >= nearlyCollinear) {
            screened.kept.push_back(k);
            continue;
        }
        const bool leftOut = unexplained < collinear;

        const std::string partnerNames = quotedList(pick(screened.names, partners));
        for (const int partner : partners)
            screened.cautions[partner] = leftOut ? tr("includes the effect of “%1”").arg(name) : tr("nearly collinear");
        screened.warned.push_back(k);
        screened.cautions[k] = leftOut ? tr("left out: collinear") : tr("nearly collinear");
        screened.warnings.push_back(
            (leftOut ? tr("“%1” is collinear with %2, so their effects cannot be told apart. It was left out.")
                     : tr("“%1” is nearly collinear with %2, so their separate estimates mean little."))
                .arg(name, partnerNames));
        if (!leftOut)
            screened.kept.push_back(k);
    }
    screened.scale = pickRows(variation.spread, screened.kept);
    if (screened.scale.size() < terms)
        design.x = pickRows(design.x, screened.kept);
    const Eigen::ArrayXd factors = screened.scale.cwiseInverse();
    design.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        design.x.middleCols(chunk.firstOption, chunk.options).array().colwise() *= factors;
    });
    design.signs = design.signsOf(screened.kept);
    design.termNames = pick(screened.names, screened.kept);
    screened.design = std::move(design);
    return screened;
}

} // namespace wayfold
