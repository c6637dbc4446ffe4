#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace wayfold {

/// Numbers pairs of codes in order of first appearance. A pair with a code of -1 has the number -1.
class PairNumbers {
public:
    /// The codes lie below `firsts` and `seconds`, and up to `pairs` are added.
    PairNumbers(long long firsts, long long seconds, long long pairs)
        : seconds_(seconds), isHashed_(firsts * seconds >= 16 * pairs),
          slots_(isHashed_ ? std::bit_ceil<std::uint64_t>(2 * pairs + 2) : firsts * seconds) {}

    int add(int first, int second) {
        if (first < 0 || second < 0)
            return -1;
        const long long pair = first * seconds_ + second;
        int& number = slots_[slotOf(pair)];
        if (number == 0) {
            number = ++count_;
            if (isHashed_)
                added_.push_back(pair);
        }
        return number - 1;
    }

    /// -1 for a pair that was not added.
    int find(int first, int second) const {
        return first < 0 || second < 0 ? -1 : slots_[slotOf(first * seconds_ + second)] - 1;
    }

private:
    /// The pair's own, or the free one that it would take: Fibonacci hashing, then linear probing.
    std::size_t slotOf(long long pair) const {
        if (!isHashed_)
            return pair;
        const std::size_t last = slots_.size() - 1;
        std::size_t slot = (pair * 0x9E3779B97F4A7C15ULL) >> std::countl_zero(last);
        while (slots_[slot] != 0 && added_[slots_[slot] - 1] != pair)
            slot = (slot + 1) & last;
        return slot;
    }

    long long seconds_;
    /// Otherwise every possible pair has a slot, which is faster where they are few enough.
    bool isHashed_;
    /// One more than the number of the pair in each.
    std::vector<int> slots_;
    std::vector<long long> added_;
    int count_ = 0;
};

} // namespace wayfold
