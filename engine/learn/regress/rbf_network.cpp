#include "engine/learn/linear_algebra.h"
#include "engine/learn/regress/linear_regressor.h"

#include <cmath>

namespace wayfold {
namespace {

struct RbfOptions {
    enum class Basis : std::uint8_t { Gaussian, Multiquadric, Exponential };
    enum class Trend : std::uint8_t { Constant, Linear };
    Basis basis = Basis::Gaussian;
    Trend trend = Trend::Linear;
    int centres = 100;
    double width = 1;
    double alpha = 0.01;

    void describe(Binder& binder) {
        binder
            .add("basis", basis, tr("Basis function"),
                 tr("Of the distance r in widths: exp(−r²), √(1 + r²) or exp(−r)."),
                 {{"gaussian", tr("Gaussian")},
                  {"multiquadric", tr("Multiquadric")},
                  {"exponential", tr("Exponential")}})
            .searched();
        binder
            .add("trend", trend, tr("Trend"), tr("What the basis functions are added to."),
                 {{"constant", tr("A constant")}, {"linear", tr("A plane")}})
            .searched();
        binder.add("centres", centres, tr("Centres"), tr("Training rows, drawn at random."))
            .range(1, 3000)
            .searched(10, 250);
        binder.add("width", width, tr("Width"), tr("As a multiple of the typical distance between centres."))
            .range(1e-3, 1e3)
            .searched(0.2, 4);
        describePenalty(binder, alpha).range(1e-10, 1e12).searched(1e-3, 10);
    }
};

/// Broomhead and Lowe (1988): fixed centres, and output weights by penalised least squares.
class RbfNetwork : public Regressor {
public:
    RbfNetwork() = default;
    RbfNetwork(const RegressionProblem& problem, const RbfOptions& options, const FitContext& context)
        : basis_(options.basis), trend_(options.trend),
          centres_(pickRows(problem.x, subsample(problem.fitRows, options.centres, context.seed))) {
        const double typical = std::sqrt(squaredDistances(centres_, centres_).mean());
        width_ = options.width * (typical > 0 ? typical : 1);
        const Index size = unitsOf(problem.x.topRows(1)).cols();
        Matrix system = Matrix::Zero(size, size);
        Vector right = Vector::Zero(size);
        for (Index first = 0; first < problem.fitRows; first += blockRows) {
            context.progress.check();
            const Index count = std::min(blockRows, problem.fitRows - first);
            const Matrix units = unitsOf(problem.x.middleRows(first, count)).transpose();
            addOuterProducts(system, units);
            right += product(units, problem.y.segment(first, count));
        }
        system.diagonal().tail(size - 1).array() += options.alpha + 1e-12 * system.trace();
        weights_ = Cholesky(system).solve(right);
    }

    Vector predict(const Matrix& x, const Progress& progress) const override {
        Vector predictions(x.rows());
        for (Index first = 0; first < x.rows(); first += blockRows) {
            progress.check();
            const Index count = std::min(blockRows, x.rows() - first);
            predictions.segment(first, count) = product(unitsOf(x.middleRows(first, count)), weights_);
        }
        return predictions;
    }

protected:
    void serializeState(Archive& archive) override { archive(basis_, trend_, centres_, width_, weights_); }

private:
    static constexpr Index blockRows = 256;

    /// A constant, the basis functions, and for a plane the inputs.
    Matrix unitsOf(const Matrix& x) const {
        const Index slopes = trend_ == RbfOptions::Trend::Linear ? x.cols() : 0;
        Matrix units = Matrix::Ones(x.rows(), 1 + centres_.rows() + slopes);
        units.rightCols(slopes) = x.leftCols(slopes);
        const Eigen::ArrayXXd squares = squaredDistances(x, centres_) / (width_ * width_);
        if (basis_ == RbfOptions::Basis::Multiquadric)
            units.middleCols(1, centres_.rows()) = (1 + squares).sqrt();
        else
            units.middleCols(1, centres_.rows()) =
                (-(basis_ == RbfOptions::Basis::Gaussian ? squares : Eigen::ArrayXXd(squares.sqrt()))).max(-300).exp();
        return units;
    }

    RbfOptions::Basis basis_ = RbfOptions::Basis::Gaussian;
    RbfOptions::Trend trend_ = RbfOptions::Trend::Linear;
    Matrix centres_;
    double width_ = 1;
    Vector weights_;
};

} // namespace

Learner rbfNetworkLearner() {
    return regressorOf<RbfNetwork, RbfOptions>(
        {.id = "rbf_network",
         .label = tr("RBF network"),
         .help = tr("A sum of bumps or cones around some of the training rows. Quick to fit."),
         .isRandom = true,
         .cost = {.microseconds = 1}});
}

} // namespace wayfold
