#include "engine/learn/cluster/k_means.h"

#include "engine/core/random.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

/// Each further centre is drawn with a chance in proportion to its squared distance from those before.
Matrix startingCentres(const Matrix& rows, int k, Random& random) {
    Rows picked = {random.below(rows.rows())};
    Vector nearest = Vector::Constant(rows.rows(), infinity);
    while (std::ssize(picked) < k) {
        nearest = nearest.cwiseMin((rows.rowwise() - rows.row(picked.back())).rowwise().squaredNorm());
        if (nearest.sum() == 0)
            break;
        int row = 0;
        double left = random.uniform() * nearest.sum() - nearest[0];
        while (left > 0 && row + 1 < rows.rows())
            left -= nearest[++row];
        picked.push_back(row);
    }
    return pickRows(rows, picked);
}

/// Returns the sum of squared distances to the centres.
double settle(const Matrix& rows, Matrix centres, std::vector<int>& clusters, const Progress& progress) {
    clusters.assign(rows.rows(), -1);
    double inertia = 0;
    for (int round = 0, moved = 1; round < 300 && moved > 0; ++round) {
        progress.check();
        const Matrix squares = squaredDistances(rows, centres);
        Matrix membership = Matrix::Zero(centres.rows(), rows.rows());
        inertia = moved = 0;
        for (Index row = 0; row < rows.rows(); ++row) {
            const int before = clusters[row];
            inertia += squares.row(row).minCoeff(&clusters[row]);
            moved += clusters[row] != before;
            membership(clusters[row], row) = 1;
        }
        const Matrix sums = product(membership, rows);
        for (Index c = 0; c < centres.rows(); ++c)
            if (const double size = membership.row(c).sum(); size > 0)
                centres.row(c) = sums.row(c) / size;
    }
    return inertia;
}

} // namespace

std::vector<int> kMeans(const Matrix& rows, int k, std::uint64_t seed, const Progress& progress) {
    Random random(seed);
    std::vector<int> best;
    double least = infinity;
    for (int start = 0; start < 10; ++start) {
        std::vector<int> clusters;
        if (const double inertia = settle(rows, startingCentres(rows, k, random), clusters, progress);
            inertia < least) {
            least = inertia;
            best = std::move(clusters);
        }
    }
    Numbers negativeSizes(k, 0);
    for (const int cluster : best)
        --negativeSizes[cluster];
    const Rows bySize = risingOrder(negativeSizes);
    for (int& cluster : best)
        cluster = static_cast<int>(std::find(bySize.begin(), bySize.end(), cluster) - bySize.begin());
    return best;
}

Numbers stabilities(const Matrix& rows, const std::vector<int>& clusters, std::uint64_t seed,
                    const Progress& progress) {
    constexpr int resamples = 20;
    constexpr Index mostRows = 300;
    const int k = *std::max_element(clusters.begin(), clusters.end()) + 1;
    Random random(seed);
    Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(k);
    Eigen::ArrayXd counts = sums;
    for (int resample = 0; resample < resamples; ++resample) {
        Rows drawn(std::min(rows.rows(), mostRows));
        for (int& row : drawn)
            row = random.below(rows.rows());
        const std::vector<int> again = kMeans(pickRows(rows, drawn), k, random.next(), progress);
        Eigen::ArrayXXd shared = Eigen::ArrayXXd::Zero(k, k); // First clusters × new ones.
        for (std::size_t i = 0; i < drawn.size(); ++i)
            ++shared(clusters[drawn[i]], again[i]);
        for (int cluster = 0; cluster < k; ++cluster) {
            const double size = shared.row(cluster).sum();
            if (size == 0)
                continue;
            sums[cluster] += (shared.row(cluster) / (size + shared.colwise().sum() - shared.row(cluster))).maxCoeff();
            ++counts[cluster];
        }
    }
    return toNumbers(sums / counts.max(1));
}

Numbers silhouettes(const Matrix& rows, const std::vector<int>& clusters, const Progress& progress) {
    constexpr Index block = 256;
    Matrix membership = Matrix::Zero(rows.rows(), *std::max_element(clusters.begin(), clusters.end()) + 1);
    for (Index row = 0; row < rows.rows(); ++row)
        membership(row, clusters[row]) = 1;
    const Vector sizes = membership.colwise().sum();
    Numbers values(rows.rows(), 0);
    if (sizes.size() < 2)
        return values;
    for (Index first = 0; first < rows.rows(); first += block) {
        progress.check();
        const Matrix sums =
            product(squaredDistances(rows.middleRows(first, std::min(block, rows.rows() - first)), rows).cwiseSqrt(),
                    membership);
        for (Index i = 0; i < sums.rows(); ++i) {
            const int own = clusters[first + i];
            Vector means = sums.row(i).transpose().cwiseQuotient(sizes);
            means[own] = infinity;
            const double within = sums(i, own) / (sizes[own] - 1);
            if (const double between = means.minCoeff(); sizes[own] > 1 && std::max(within, between) > 0)
                values[first + i] = (between - within) / std::max(within, between);
        }
    }
    return values;
}

} // namespace wayfold
