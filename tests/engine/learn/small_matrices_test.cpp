#include "engine/core/random.h"
#include "engine/learn/choice/small_matrices.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

TEST(SmallMatrices, RotationsRebuildEverySizeAlsoWithEqualEigenvalues) {
    Random random(5);
    for (int size = 1; size <= mostDftAlternatives; ++size) {
        const Matrix any = Matrix::NullaryExpr(size, size, [&] { return random.uniform(-1, 1); });
        const Matrix identity = Matrix::Identity(size, size);
        for (const Matrix& symmetric : {Matrix(any + any.transpose()), identity, Matrix(Matrix::Ones(size, size)),
                                        Matrix(identity + 1e-9 * any * any.transpose())}) {
            SmallMatrix vectors;
            SmallVector values;
            diagonalise(symmetric, vectors, values);
            EXPECT_LT((sandwiched(vectors, identity) - identity).norm(), 1e-13) << size;
            EXPECT_LT((sandwiched(vectors.transpose(), values.asDiagonal()) - symmetric).norm(), 1e-13) << size;
        }
    }
}

} // namespace
} // namespace wayfold::test
