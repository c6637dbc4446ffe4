#include "engine/evaluate/explained_share.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

Vector residualsOfFit(const Vector& y, Matrix x) {
    Vector centred = y.array() - y.mean();
    if (x.cols() == 0)
        return centred;
    for (Index k = 0; k < x.cols(); ++k) {
        x.col(k).array() -= x.col(k).mean();
        x.col(k) /= std::max(x.col(k).norm(), 1e-12);
    }
    const Matrix transposed = x.transpose();
    Matrix gram = product(transposed, x);
    gram.diagonal().array() += 1e-10; // Columns may be collinear.
    return centred - product(x, solveSymmetric(gram, product(transposed, centred)));
}

} // namespace

double shareExplainedBeyond(const Vector& y, const Matrix& known, const Matrix& extra) {
    Rows usual = risingOrder(toNumbers(residualsOfFit(y, known).cwiseAbs()));
    usual.resize(usual.size() - usual.size() / 20);
    const auto kept = pickRows<Vector>(y, usual);
    Matrix all(kept.size(), known.cols() + extra.cols());
    all.leftCols(known.cols()) = pickRows(known, usual);
    all.rightCols(extra.cols()) = pickRows(extra, usual);
    const double before = residualsOfFit(kept, all.leftCols(known.cols())).squaredNorm();
    const double whole = (kept.array() - kept.mean()).square().sum();
    return before > 1e-6 * whole ? 1 - residualsOfFit(kept, all).squaredNorm() / before : 0;
}

} // namespace wayfold
