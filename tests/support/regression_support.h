#pragma once

#include "engine/learn/dataset.h"
#include "engine/table/table.h"

namespace wayfold::test {

/// The simulated rows of fixtures/regression.csv, in the split that the peers' results are for.
struct PeerProblem {
    PeerProblem();

    TrainingSet set;
    Dataset unseen;
};

Matrix matrixOf(const Table& table, const Strings& columns);
double rSquared(const Dataset& data, const Matrix& predictions);

} // namespace wayfold::test
