#pragma once

#include "engine/evaluate/rank_tests.h"
#include "engine/fitting/score_book.h"
#include "engine/study/description.h"

namespace wayfold {

/// One way to cut the judged rows into blocks, such as legs or months.
struct Blocking {
    Choice name;
    std::vector<Rows> blocks;
};

/// Rows with the same code form a block. Negative codes are in none.
Blocking blockingBy(Choice name, const std::vector<int>& codes);
Choice stretchBlocks();
/// The judged rows in up to 20 stretches of whole days, or of three hours where they all lie in one day. Places and
/// random parts share their days, so these are the blocks that come nearest to being independent.
Blocking blockingByStretch(const ScoreBook& book, const Numbers& times);
Choice dayBlocks();
Blocking blockingByDay(const Numbers& times);

/// The [ranking] section, for a kind with these metrics and blockings of its own.
Section rankingSection(const Strings& metrics, std::vector<Choice> blockings, bool hasOrigins = true);

/// Adds the critical-difference diagram for every metric, blocking and pair test, with rank_tests.csv and
/// pairwise_tests.csv. Repeats and random parts of the rows are offered as blocks beside `blockings`.
void addRankComparison(const ScoreBook& book, const Strings& metrics, std::vector<Blocking> blockings, Result& result);

} // namespace wayfold
