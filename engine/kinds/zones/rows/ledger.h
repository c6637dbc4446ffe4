#pragma once

#include <cmath>
#include <string>
#include <vector>

namespace wayfold {

/// Leads from the trips in the file to those that are modelled.
class Ledger {
public:
    struct Loss {
        std::string reason;
        double trips = 0;
    };

    Ledger() = default;
    explicit Ledger(double inFile) : inFile_(inFile), left_(inFile) {}

    /// After a step that leaves these trips. What it took is put down to `reason`.
    void leave(double trips, std::string reason) {
        constexpr double rounding = 1e-9;
        if (std::abs(left_ - trips) > rounding * inFile_)
            losses_.push_back({std::move(reason), left_ - trips});
        left_ = trips;
    }

    double inFile() const { return inFile_; }
    double left() const { return left_; }
    const std::vector<Loss>& losses() const { return losses_; }

private:
    double inFile_ = 0;
    double left_ = 0;
    std::vector<Loss> losses_;
};

} // namespace wayfold
