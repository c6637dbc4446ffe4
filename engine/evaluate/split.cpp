#include "engine/evaluate/split.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/core/random.h"

#include <algorithm>

namespace wayfold {
namespace {

int groupOf(const std::vector<int>& groups, int row) {
    return groups.empty() ? row : groups[row];
}

/// Returns how many rows moved.
int moveGroups(Split& split, const std::vector<int>& groups, std::vector<int> moving, Sample sample) {
    std::sort(moving.begin(), moving.end());
    int moved = 0;
    for (int row = 0; row < std::ssize(split); ++row) {
        if (split[row] == Sample::Train && std::binary_search(moving.begin(), moving.end(), groupOf(groups, row))) {
            split[row] = sample;
            ++moved;
        }
    }
    return moved;
}

} // namespace

std::string sampleId(Sample sample) {
    return Strings{"train", "validation", "test", "unused"}.at(static_cast<int>(sample));
}

std::string sampleLabel(Sample sample) {
    return sample == Sample::Train ? tr("training") : sample == Sample::Validation ? tr("validation") : tr("test");
}

Rows rowsOf(const Split& split, Sample sample) {
    return rowsWhere(std::ssize(split), [&](int row) { return split[row] == sample; });
}

void holdOutShare(Split& split, const std::vector<int>& groups, double share, Sample sample, std::uint64_t seed) {
    if (share <= 0)
        return;
    Rows candidates = transformed(rowsOf(split, Sample::Train), [&](int row) { return groupOf(groups, row); });
    std::sort(candidates.begin(), candidates.end());
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());

    const auto needed = static_cast<long long>(std::ceil(1 / std::min(share, 1 - share) - 1e-9));
    if (std::ssize(candidates) < needed) {
        const Phrase problem = groups.empty() ? tr("A %1 share of %2 needs at least %3 rows, and there are %4.")
                                              : tr("A %1 share of %2 needs at least %3 groups, and there are %4.");
        throw InputError(problem.arg(sampleLabel(sample), share, needed, candidates.size()),
                         "split." + sampleId(sample));
    }
    Random(deriveSeed(seed, sampleId(sample))).shuffle(candidates);
    candidates.resize(std::llround(share * static_cast<double>(candidates.size())));
    moveGroups(split, groups, std::move(candidates), sample);
}

int holdOutRows(Split& split, const std::vector<int>& groups, const Rows& rows, Sample sample) {
    std::vector<int> moving;
    for (const int row : rows)
        if (split[row] == Sample::Train)
            moving.push_back(groupOf(groups, row));
    const int asked = static_cast<int>(moving.size());
    return moveGroups(split, groups, std::move(moving), sample) - asked;
}

} // namespace wayfold
