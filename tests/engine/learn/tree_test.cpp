#include "engine/learn/trees/split_finder.h"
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

/// The input and the highest value on the left, by trying every cut.
std::pair<int, double> bestCutOf(const Matrix& x, std::vector<TreeMember> members, const TreeTally& whole) {
    std::pair<int, double> best;
    double most = 0;
    for (int input = 0; input < x.cols(); ++input) {
        const auto valueOf = [&](const TreeMember& member) { return x(member.row, input); };
        std::ranges::sort(members, {}, valueOf);
        TreeTally left;
        for (std::size_t m = 0; m + 1 < members.size(); ++m) {
            left.add(members[m]);
            const double right = whole.sum - left.sum;
            const double explained = left.sum * left.sum / left.weight + right * right / (whole.weight - left.weight);
            if (valueOf(members[m]) < valueOf(members[m + 1]) && explained > most) {
                most = explained;
                best = {input, valueOf(members[m])};
            }
        }
    }
    return best;
}

TEST(Trees, NodesOfEverySizeGetTheirBestSplit) {
    constexpr int rows = 60'000;
    Random random(4);
    const Matrix x = Matrix::NullaryExpr(rows, 3, [&] { return random.below(rows); });
    const RankedInputs inputs(x);
    const TreeOptions options;
    SplitFinder finder(inputs, options, random);
    // The finder counts, marks, sorts or pairs the ranks, by how many of them occur.
    for (const int stride : {2, 20, 200, 1000, 3000, 30, 3}) {
        std::vector<TreeMember> members;
        TreeTally whole;
        for (int row = 0; row < rows; row += stride)
            whole.add(members.emplace_back(TreeMember{x(row, 1) / rows + random.normal(), row, 1 + random.below(3)}));
        const TreeSplit split = finder.best(members, whole);
        EXPECT_EQ(std::pair(split.input, inputs.values[split.input][split.lastLeft]), bestCutOf(x, members, whole))
            << stride;
    }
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
