#include "engine/learn/choice/logit_fit.h"

#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

/// Terms × options: √count × (x − x̄), whose outer products sum to those of the single choices' scores.
Matrix scoresOfCounts(const LogitDesign& design, const Vector& residuals) {
    Matrix scores = design.x;
    for (int i = 0; i < design.cases(); ++i) {
        const auto counts = design.chosen.segment(design.starts[i], design.optionsIn(i));
        auto own = scores.middleCols(design.starts[i], counts.size());
        own.colwise() -= Vector(own * (counts - residuals.segment(design.starts[i], counts.size())) / counts.sum());
        own.array().rowwise() *= counts.transpose().array().sqrt();
    }
    return scores;
}

} // namespace

LogitFit::LogitFit(LogitDesign design, Chosen chosen, const Progress& progress) {
    const ScreenedDesign screened = screen(std::move(design));
    const LogitMaximum best = maximiseLogit(screened.design, progress);
    Matrix scores = (chosen == Chosen::Counts ? scoresOfCounts : scoresOf)(screened.design, best.point.residuals);
    if (std::ssize(best.free) < scores.rows())
        scores = pickRows(scores, best.free);
    const LikelihoodMaximum maximum{.point = best.coefficients,
                                    .logLikelihood = best.point.logLikelihood,
                                    .iterations = best.iterations,
                                    .ending = best.ending,
                                    .unbounded = best.unbounded,
                                    .free = best.free,
                                    .information = subSquare(best.point.information, best.free),
                                    .scores = std::move(scores)};
    Inference inference = infer(screened, maximum);
    summary = std::move(inference.summary);
    if (chosen == Chosen::Counts)
        summary.likelihood.observations = screened.design.chosen.sum();
    coefficients = coefficientsOf(screened, maximum.point);
    covariance = std::move(inference.covariance);
}

} // namespace wayfold
