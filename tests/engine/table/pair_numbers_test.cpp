#include "engine/core/random.h"
#include "engine/table/pair_numbers.h"

#include <gtest/gtest.h>

#include <map>

namespace wayfold::test {
namespace {

TEST(PairNumbers, FollowFirstAppearanceAmongFewAndAmongManyPossiblePairs) {
    constexpr int pairs = 1000;
    for (const int possible : {50, 2'000'000'000}) {
        PairNumbers numbers(possible, possible, pairs);
        std::map<std::pair<int, int>, int> expected;
        Random random(1);
        const int stride = possible / 50;
        for (int i = 0; i < pairs; ++i) {
            const std::pair pair{stride * random.below(49), stride * random.below(49)};
            const int number = expected.try_emplace(pair, expected.size()).first->second;
            ASSERT_EQ(numbers.add(pair.first, pair.second), number);
        }
        for (const auto& [pair, number] : expected)
            EXPECT_EQ(numbers.find(pair.first, pair.second), number);
        EXPECT_EQ(numbers.find(possible - 1, 0), -1);
        EXPECT_EQ(numbers.add(-1, 0), -1);
    }
}

} // namespace
} // namespace wayfold::test
