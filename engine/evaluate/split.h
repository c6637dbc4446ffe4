#pragma once

#include "engine/core/numbers.h"
#include "engine/core/text.h"

#include <cstdint>

namespace wayfold {

enum class Sample : std::uint8_t { Train, Validation, Test, Unused };
/// One for each row.
using Split = std::vector<Sample>;

/// "train", "validation" or "test", as exported.
std::string sampleId(Sample sample);
std::string sampleLabel(Sample sample);
Rows rowsOf(const Split& split, Sample sample);

/// Moves a random `share` of the groups that are still in training to `sample`. `groups` numbers each row's group from
/// 0; when it is empty, every row is its own. Throws InputError that says how many groups are needed.
void holdOutShare(Split& split, const std::vector<int>& groups, double share, Sample sample, std::uint64_t seed);

/// Moves every training group that has a row among `rows` to `sample`. Returns how many other rows went with them.
int holdOutRows(Split& split, const std::vector<int>& groups, const Rows& rows, Sample sample);

} // namespace wayfold
