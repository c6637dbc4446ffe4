#pragma once

#include <chrono>
#include <cstdint>

namespace wayfold {

struct Duration {
    double seconds = 0;
    double cpuSeconds = 0;

    Duration& operator+=(const Duration& other) {
        seconds += other.seconds;
        cpuSeconds += other.cpuSeconds;
        return *this;
    }
};

class Stopwatch {
public:
    /// Whose processor time counts.
    enum class Scope : std::uint8_t { Process, Thread };

    explicit Stopwatch(Scope scope = Scope::Process);
    Duration elapsed() const;

private:
    Scope scope_;
    std::chrono::steady_clock::time_point start_;
    double cpuStart_;
};

} // namespace wayfold
