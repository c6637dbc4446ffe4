#include "engine/evaluate/deciles.h"
#include "engine/evaluate/metrics.h"
#include "engine/evaluate/split.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

TEST(Deciles, InterpolateAndPutACutInTheLowerSegment) {
    const Deciles onValues(evenSteps(0, 10, 11));
    EXPECT_EQ(onValues.segmentOf(0), 1);
    EXPECT_EQ(onValues.segmentOf(7), 7);
    EXPECT_EQ(onValues.segmentOf(7.001), 8);
    EXPECT_EQ(onValues.segmentOf(99), 10);
    EXPECT_DOUBLE_EQ(Deciles({10, 0, 30}).upperEdge(6), 14);
}

TEST(Split, SharesKeepGroupsWholeAndFollowTheSeed) {
    std::vector<int> groups(1000);
    for (int row = 0; row < 1000; ++row)
        groups[row] = row % 100;
    const auto splitWith = [&](std::uint64_t seed) {
        Split split(groups.size(), Sample::Train);
        holdOutShare(split, groups, 0.2, Sample::Test, seed);
        holdOutShare(split, groups, 0.15, Sample::Validation, seed);
        return split;
    };
    const Split split = splitWith(1);
    EXPECT_EQ(rowsOf(split, Sample::Test).size(), 200U);
    EXPECT_EQ(rowsOf(split, Sample::Validation).size(), 120U);
    for (int row = 0; row < 1000; ++row)
        EXPECT_EQ(split[row], split[row % 100]);
    EXPECT_EQ(split, splitWith(1));
    EXPECT_NE(split, splitWith(2));
}

TEST(Split, ARuleTakesWholeGroups) {
    Split split(4, Sample::Train);
    EXPECT_EQ(holdOutRows(split, {0, 1, 0, 2}, {2}, Sample::Test), 1);
    EXPECT_THAT(rowsOf(split, Sample::Test), ElementsAre(0, 2));
}

TEST(Metrics, ChoiceScoresAreWeightedAndShareTies) {
    const Dataset data{.target = toVector({0, 1, 1}), .weights = toVector({2, 1, 1}), .choice = {{"a", "b"}}};
    const Scores scores = score(data, Matrix{{0.8, 0.2}, {0.9, 0.1}, {0.5, 0.5}}, {0, 1, 2});
    const double logLikelihood = std::log(0.8 * 0.8 * 0.1 * 0.5);
    EXPECT_EQ(valueOf(scores, "n"), 3);
    EXPECT_DOUBLE_EQ(valueOf(scores, "log_likelihood"), logLikelihood);
    EXPECT_DOUBLE_EQ(valueOf(scores, "mean_log_likelihood"), logLikelihood / 4);
    EXPECT_DOUBLE_EQ(valueOf(scores, "accuracy"), 2.5 / 4);
}

} // namespace
} // namespace wayfold::test
