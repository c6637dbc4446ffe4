#pragma once

#include "engine/core/matrix.h"
#include "engine/core/progress.h"
#include "engine/learn/choice/family/forms.h"

namespace wayfold {

/// Halton draws for each person. Dimension d uses the d-th prime, and person n the points from `first` + n × count on.
/// A normal or lognormal term gets standard normal values, and the others values from −1 to 1.
class Draws {
public:
    /// The points before this are left out, since they rise together in all dimensions.
    static constexpr std::int64_t usualFirst = 100;

    Draws(const std::vector<Distribution>& dimensions, int persons, int count, int threads, const Progress& progress,
          std::int64_t first = usualFirst);

    /// Draws × dimensions, padded for the kernel. Beyond 48 MiB, persons reuse the draws of earlier ones.
    const Matrix& of(int person) const { return sets_[person % sets_.size()]; }

private:
    std::vector<Matrix> sets_;
};

} // namespace wayfold
