#pragma once

#include "engine/core/matrix.h"
#include "engine/core/progress.h"

namespace wayfold {

/// A test on one column of values.
struct RowTest {
    enum class Relation : std::uint8_t { AtMost, AtLeast, Is };

    int column = 0;
    Relation relation = Relation::Is;
    double value = 0;

    bool holdsIn(const Matrix& values, Index row) const;
};

/// The rows that pass one or two tests.
struct WeakSpot {
    std::vector<RowTest> tests;

    bool holdsIn(const Matrix& values, Index row) const;
};

/// Up to `most` groups with a high mean loss, by (mean − overall mean) × √rows. Each is sought among the rows that the
/// earlier ones leave. Columns that are categories hold the positions of their levels.
std::vector<WeakSpot> findWeakSpots(const Matrix& values, const std::vector<bool>& isCategory, const Vector& losses,
                                    int most, const Progress& progress);

/// The one-sided p-value of "the rows inside have no higher mean loss than the others", with errors that allow for
/// dependence within `units`. Missing with fewer than three units inside.
double chanceOfNoExcess(const Vector& losses, const std::vector<bool>& isInside, const std::vector<int>& units);

} // namespace wayfold
