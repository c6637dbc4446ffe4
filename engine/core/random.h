#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

namespace wayfold {

/// SplitMix64. The standard distributions differ between libraries, and a seed must give the same study everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
    /// In the open interval (0, 1).
    double uniform() { return (static_cast<double>(next() >> 12) + 0.5) * 0x1p-52; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    /// 0 to count - 1.
    int below(std::int64_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }
    double gumbel() { return -std::log(-std::log(uniform())); }
    double exponential(double mean) { return -mean * std::log(uniform()); }

    template <class T>
    void shuffle(std::vector<T>& items) {
        for (auto i = std::ssize(items); i > 1; --i)
            std::swap(items[i - 1], items[below(i)]);
    }

private:
    std::uint64_t state_;
};

} // namespace wayfold
