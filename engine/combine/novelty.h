#pragma once

#include "engine/core/progress.h"
#include "engine/learn/standardiser.h"

namespace wayfold {

/// What a gate calls it among its columns.
inline constexpr const char* noveltyColumn = "novelty";

/// How unlike some known rows another one is: its mean distance from the nearest five, in standardised inputs.
class Novelty {
public:
    Novelty() = default;
    /// Of many `known` rows, an even part stands for all.
    Novelty(const Matrix& known, Standardiser scaling);

    Vector of(const Matrix& inputs, const Progress& progress = Progress()) const;

    void serialize(Archive& archive) { archive(scaling_, known_); }

private:
    Standardiser scaling_;
    Matrix known_;
};

} // namespace wayfold
