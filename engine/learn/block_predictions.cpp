#include "engine/learn/block_predictions.h"

#include <numeric>

namespace wayfold {

Vector predictInBlocks(const Model& regressor, const Dataset& data, const JobPool& pool, const Progress& progress) {
    constexpr Index blockRows = 1 << 14;
    if (data.rows() <= blockRows)
        return regressor.predict(data, progress);
    Vector predictions(data.rows());
    pool.run(static_cast<int>((data.rows() + blockRows - 1) / blockRows), [&](int block) {
        const Index first = block * blockRows;
        Rows rows(std::min(blockRows, data.rows() - first));
        std::iota(rows.begin(), rows.end(), first);
        predictions.segment(first, std::ssize(rows)) = regressor.predict(data.select(rows), progress);
    });
    return predictions;
}

} // namespace wayfold
