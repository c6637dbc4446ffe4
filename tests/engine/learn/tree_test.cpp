#include "engine/learn/trees/tree.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Tree treeOn(const Matrix& x, const Vector& y, int depth) {
    Random random(1);
    TreeOptions options;
    options.maxDepth = depth;
    return {RankedInputs(x), y, std::vector<int>(y.size(), 1), options, random, Progress()};
}

TEST(Trees, RoundingDoesNotDecideBetweenInputsThatPartTheRowsAlike) {
    Random random(2);
    Matrix x(200, 2);
    Vector y(200);
    for (Index row = 0; row < 200; ++row) {
        const double side = row < 77 ? 0 : 1;
        x.row(row) << side + random.uniform(0, 0.5), side + random.uniform(0, 0.5);
        y[row] = side + random.uniform(-0.01, 0.01);
    }
    const Matrix onWhichTheyDiffer{{0.0}, {2.0}};
    const auto goesLeft = [&](double scale) {
        Vector prediction = Vector::Zero(1);
        treeOn(x, scale * y, 1).addPredictions(onWhichTheyDiffer, 1, prediction);
        return prediction[0] < scale / 2;
    };
    for (const double scale : evenSteps(1, 2, 40))
        EXPECT_EQ(goesLeft(scale), goesLeft(1)) << scale;
}

TEST(Trees, ASmallOnePredictsAlikeByBothWays) {
    Random random(3);
    Matrix x = Matrix::NullaryExpr(301, 3, [&] { return random.normal(); });
    const Tree tree = treeOn(x, x.rowwise().prod(), 5);
    ASSERT_TRUE(tree.isSmall());
    x(4, 0) = x(300, 1) = missing;
    Vector downEachPath = Vector::Zero(x.rows());
    Vector fromTheLeaves = downEachPath;
    tree.addPredictions(x.transpose(), 0.5, downEachPath);
    tree.addPredictionsOfSmall(x, 0.5, fromTheLeaves.data());
    EXPECT_EQ(fromTheLeaves, downEachPath);
}

} // namespace
} // namespace wayfold::test
