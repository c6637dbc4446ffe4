#include "tests/support/regression_support.h"

#include "engine/evaluate/metrics.h"
#include "tests/support/support.h"

namespace wayfold::test {

PeerProblem::PeerProblem() {
    const Table table = readCsv(fixture("regression.csv"));
    const Strings inputs = {"x0", "x1", "x2", "x3", "x4"};
    const Dataset all{.featureNames = inputs,
                      .features = matrixOf(table, inputs),
                      .target = toVector(table.numbers("y")),
                      .weights = Vector::Ones(table.rowCount()),
                      .baseline = 0};
    set = {all.select(allRows(1400)), 1200};
    unseen = all.select(rowsWhere(all.rows(), [](int row) { return row >= 1400; }));
}

Matrix matrixOf(const Table& table, const Strings& columns) {
    Matrix values(table.rowCount(), columns.size());
    for (Index k = 0; k < values.cols(); ++k)
        values.col(k) = toVector(table.numbers(columns[k]));
    return values;
}

double rSquared(const Dataset& data, const Matrix& predictions) {
    return valueOf(score(data, predictions, allRows(data.target.size())), "r2");
}

} // namespace wayfold::test
