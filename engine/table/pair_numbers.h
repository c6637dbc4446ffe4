#pragma once

#include <unordered_map>
#include <vector>

namespace wayfold {

/// Numbers pairs of codes in order of first appearance. A pair with a code of -1 has the number -1.
class PairNumbers {
public:
    /// The codes lie below `firsts` and `seconds`, and up to `pairs` are added.
    PairNumbers(long long firsts, long long seconds, long long pairs)
        : seconds_(seconds), dense_(firsts * seconds <= 16 * pairs ? firsts * seconds : 0) {}

    int add(int first, int second) {
        if (first < 0 || second < 0)
            return -1;
        const long long pair = first * seconds_ + second;
        int& number = dense_.empty() ? sparse_[pair] : dense_[pair];
        number = number == 0 ? ++count_ : number;
        return number - 1;
    }

    /// -1 for a pair that was not added.
    int find(int first, int second) const {
        if (first < 0 || second < 0)
            return -1;
        const long long pair = first * seconds_ + second;
        if (!dense_.empty())
            return dense_[pair] - 1;
        const auto found = sparse_.find(pair);
        return found == sparse_.end() ? -1 : found->second - 1;
    }

private:
    long long seconds_;
    /// One more than each pair's number. A table of all pairs is much faster than a map, where it is small enough.
    std::vector<int> dense_;
    std::unordered_map<long long, int> sparse_;
    int count_ = 0;
};

} // namespace wayfold
