#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/choice/nested_likelihood.h"
#include "engine/learn/neural/network_training.h"
#include "engine/learn/quasi_newton.h"
#include "engine/learn/standardiser.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// ‖analytic − central differences‖ / ‖analytic‖
double gradientError(const Objective& objective, const Vector& point, double step) {
    Vector analytic;
    Vector ignored;
    objective(point, analytic);
    Vector numeric(point.size());
    for (Index k = 0; k < point.size(); ++k) {
        const Vector shift = step * Vector::Unit(point.size(), k);
        numeric[k] = (objective(point + shift, ignored) - objective(point - shift, ignored)) / (2 * step);
    }
    return (analytic - numeric).norm() / analytic.norm();
}

class Gradients : public testing::Test {
protected:
    Gradients() : data(choicesOf(choiceSample(30))) {
        data.weights = draw(data.rows(), 0.5, 2);
        design = screen(LogitDesign::of(data, data.choice.terms)).design;
    }

    Vector draw(Index size, double low, double high) {
        Vector values(size);
        for (double& value : values)
            value = random.uniform(low, high);
        return values;
    }

    double networkError(Activation activation, Index outputs, const BatchLoss& loss) {
        constexpr float l2 = 0.3F;
        DenseNetwork network(data.features.cols(), {5, 4}, outputs, activation, random);
        DenseNetwork::Layers layers = {Standardiser::of(data.features).apply(data.features).cast<float>()};
        const Vector start = network.parameters().cast<double>();
        Vector isWeight = Vector::Ones(start.size());
        const Index firstLayer = (data.features.cols() + 1) * 5;
        isWeight.segment(firstLayer - 5, 5).setZero();
        isWeight.segment(firstLayer + 20, 4).setZero();
        isWeight.tail(outputs).setZero();
        const Objective objective = [&](const Vector& point, Vector& gradient) {
            network.parameters() = point.cast<float>();
            network.forward(layers);
            FloatMatrix slope = layers.back();
            const double value = loss(slope, allRows(data.rows()));
            FloatVector found;
            network.backward(layers, slope, l2, found);
            gradient = found.cast<double>();
            return value + l2 / 2 * point.cwiseProduct(isWeight).squaredNorm();
        };
        return gradientError(objective, start, activation == Activation::Tanh ? 1e-2 : 1e-3);
    }

    Random random{7};
    Dataset data;
    LogitDesign design;
};

TEST_F(Gradients, MultinomialLogitAndItsHessian) {
    const Objective objective = [&](const Vector& point, Vector& gradient) {
        const LogitPoint found = evaluateLogit(design, point, Progress());
        gradient = found.gradient;
        return found.logLikelihood;
    };
    const Vector point = draw(design.x.rows(), -1, 1);
    EXPECT_LT(gradientError(objective, point, 1e-5), 1e-8);
    const Matrix information = evaluateLogit(design, point, Progress()).information;
    EXPECT_LT((information - curvatureAt(objective, point, allRows(point.size()), Progress())).norm(),
              1e-7 * information.norm());
}

TEST_F(Gradients, NestedLogit) {
    for (const std::vector<int>& nestOf : {std::vector{0, 0, 1, 1}, {-1, 1, 1, -1}}) {
        const NestedLikelihood likelihood(design, nestOf);
        const Objective objective = [&](const Vector& at, Vector& gradient) {
            return likelihood.evaluate(at, gradient);
        };
        Vector point = draw(design.x.rows() + 2, -1, 1);
        point.tail(2) << 0.4, 0.8;
        EXPECT_LT(gradientError(objective, point, 1e-5), 1e-7);
        const Matrix expected = curvatureAt(objective, point, allRows(point.size()), Progress());
        EXPECT_LT((likelihood.information(point, Progress()) - expected).norm(), 1e-7 * expected.norm());
        Vector gradient;
        point.tail(2).setOnes();
        EXPECT_NEAR(objective(point, gradient),
                    evaluateLogit(design, point.head(design.x.rows()), Progress()).logLikelihood, 1e-9);
    }
}

TEST_F(Gradients, ChoiceNetwork) {
    EXPECT_LT(networkError(Activation::Tanh, 4, choiceLoss(data)), 2e-3);
    EXPECT_LT(networkError(Activation::Relu, 4, choiceLoss(data)), 2e-2); // Differences cross a few kinks.
}

TEST_F(Gradients, GateNetwork) {
    const Matrix likelihoods = draw(3 * data.rows(), 0.01, 1).reshaped(data.rows(), 3);
    EXPECT_LT(networkError(Activation::Tanh, 3, mixtureLoss(likelihoods, data.weights)), 2e-3);
}

TEST(QuasiNewton, FindsAnInnerMaximumAndOneOnABound) {
    const Objective banana = [](const Vector& p, Vector& gradient) {
        const double valley = p[1] - p[0] * p[0];
        gradient = Eigen::Vector2d(2 * (1 - p[0]) + 400 * p[0] * valley, -200 * valley);
        return -(1 - p[0]) * (1 - p[0]) - 100 * valley * valley;
    };
    for (const double upper : {5.0, 0.5}) {
        const Maximum best =
            maximise(banana, Eigen::Vector2d(-1.2, 1),
                     {Eigen::Vector2d(-5, -5), Eigen::Vector2d(upper, 5), Matrix::Identity(2, 2), 1e-14}, Progress());
        const double x = std::min(1.0, upper);
        EXPECT_THAT(toNumbers(best.point), Pointwise(DoubleNear(1e-5), Numbers{x, x * x}));
        EXPECT_EQ(best.ending, upper < 1 ? Ending::OnBound : Ending::Converged);
    }
}

} // namespace
} // namespace wayfold::test
