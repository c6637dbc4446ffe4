#include "engine/learn/search/lola_voronoi.h"

#include "engine/core/point_index.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

LolaVoronoi::LolaVoronoi(const Matrix& inputs, Vector responses, int first, Random& random)
    : points_(inputs.transpose()), responses_(std::move(responses)), cells_(inputs.rows()),
      squares_(Vector::Constant(inputs.rows(), infinity)) {
    first = std::min(first, static_cast<int>(inputs.rows()));
    drawProbes(random);
    const Vector low = points_.rowwise().minCoeff();
    const Vector high = points_.rowwise().maxCoeff();
    const bool allCorners = points_.rows() < 20 && 1 << points_.rows() <= first;
    const int corners = allCorners ? 1 << points_.rows() : first;
    for (int number = 0; number < corners; ++number) {
        Vector corner = low;
        for (Index k = 0; k < corner.size(); ++k)
            if (allCorners ? (number >> k & 1) != 0 : random.below(2) != 0)
                corner[k] = high[k];
        int nearest = 0;
        Vector((squares_.array() < 0).select(infinity, squaresTo(corner))).minCoeff(&nearest);
        add(nearest);
    }
    for (int farthest = 0; std::ssize(samples_) < first; add(farthest))
        squares_.maxCoeff(&farthest);
}

void LolaVoronoi::drawProbes(Random& random) {
    constexpr Index count = 10'000;
    const Vector low = points_.rowwise().minCoeff();
    const Vector high = points_.rowwise().maxCoeff();
    probes_.resize(points_.rows(), count);
    for (Index probe = 0; probe < count; ++probe)
        for (Index k = 0; k < probes_.rows(); ++k)
            probes_(k, probe) = random.uniform(low[k], high[k]);
    probeCells_.resize(count);
    probeSquares_ = Vector::Constant(count, infinity);
}

Vector LolaVoronoi::cellVolumes() const {
    Vector volumes = Vector::Zero(std::ssize(samples_));
    for (const int cell : probeCells_)
        ++volumes[cell];
    return volumes / static_cast<double>(probeCells_.size());
}

Vector LolaVoronoi::squaresTo(const Vector& point) const {
    return (points_.colwise() - point).colwise().squaredNorm();
}

void LolaVoronoi::add(int row) {
    const Vector squares = squaresTo(points_.col(row));
    for (Index other = 0; other < squares.size(); ++other) {
        if (squares[other] < squares_[other] || other == row) {
            squares_[other] = other == row ? -1 : squares[other];
            cells_[other] = static_cast<int>(samples_.size());
        }
    }
    const Vector toProbes = (probes_.colwise() - points_.col(row)).colwise().squaredNorm();
    for (Index probe = 0; probe < toProbes.size(); ++probe) {
        if (toProbes[probe] < probeSquares_[probe]) {
            probeSquares_[probe] = toProbes[probe];
            probeCells_[probe] = static_cast<int>(samples_.size());
        }
    }
    samples_.push_back(row);
}

Rows LolaVoronoi::neighbourhoodOf(int sample, const PointIndex& index) const {
    const Index wanted = std::min<Index>(2 * points_.rows(), 24);
    const auto distanceTo = [&](int other) {
        return other == sample ? missing : (points_.col(other) - points_.col(sample)).norm();
    };
    const Rows near =
        index.nearest(points_.col(sample), static_cast<int>(wanted + std::min<Index>(wanted, 8)), distanceTo);
    const Numbers away = transformed(near, distanceTo);
    const Index count = std::ssize(near);
    Matrix apart = Matrix::Constant(count, count, infinity);
    for (Index a = 0; a < count; ++a)
        for (Index b = 0; b < a; ++b)
            apart(a, b) = apart(b, a) = (points_.col(near[a]) - points_.col(near[b])).norm();

    // Drop the neighbour whose loss most raises adhesion / cohesion², which a small cross-polytope maximises.
    Rows kept = allRows(count);
    while (std::ssize(kept) > wanted) {
        Vector adhesions = Vector::Zero(count);
        double cohesion = 0;
        for (const int a : kept) {
            int nearest = 0;
            Vector distances = apart.col(a);
            const double first = distances.minCoeff(&nearest);
            distances[nearest] = infinity;
            adhesions.array() += first;
            adhesions[a] -= first;
            adhesions[nearest] += distances.minCoeff() - first;
            cohesion += away[a];
        }
        const auto scoreWithout = [&](int a) { return adhesions[a] / (std::pow(cohesion - away[a], 2) + 1e-300); };
        const int dropped = *std::max_element(kept.begin(), kept.end(),
                                              [&](int a, int b) { return scoreWithout(a) < scoreWithout(b); });
        std::erase(kept, dropped);
        apart.row(dropped).setConstant(infinity);
    }
    return pick(near, kept);
}

double LolaVoronoi::nonlinearityAt(int sample, const PointIndex& index) const {
    const Rows neighbours = neighbourhoodOf(sample, index);
    if (neighbours.empty())
        return 0;
    const Matrix offsets = points_(Eigen::all, neighbours).colwise() - points_.col(sample);
    const Vector rises = pickRows(responses_, neighbours).array() - responses_[sample];
    Matrix gram = product(offsets, offsets.transpose());
    // With too few neighbours for the inputs, an unpenalised plane would fit anything.
    gram.diagonal().array() += (offsets.cols() < 2 * offsets.rows() ? 1e-2 : 1e-9) * gram.trace() + 1e-300;
    return (rises - product(offsets.transpose(), solveSymmetric(gram, product(offsets, rises)))).cwiseAbs().sum();
}

void LolaVoronoi::growTo(int count, const Progress& progress) {
    count = std::min(count, static_cast<int>(points_.cols()));
    while (std::ssize(samples_) < count) {
        const auto known = std::ssize(samples_);
        const PointIndex index(points_, samples_);
        Vector scores(known);
        for (Index s = 0; s < known; ++s) {
            progress.check();
            scores[s] = nonlinearityAt(samples_[s], index);
        }
        scores /= scores.sum() + 1e-9 * responses_[samples_.front()] * responses_[samples_.front()] + 1e-300;
        scores += cellVolumes();
        Rows farthest(known, -1);
        for (int row = 0; row < points_.cols(); ++row) {
            int& best = farthest[cells_[row]];
            if (squares_[row] >= 0 && (best < 0 || squares_[row] > squares_[best]))
                best = row;
        }
        // A large round is taken in parts, or every cell would get a sample.
        const auto goal = std::min<std::ptrdiff_t>(count, known + known / 4 + 1);
        for (const int cell : risingOrder(toNumbers(-scores)))
            if (farthest[cell] >= 0 && std::ssize(samples_) < goal)
                add(farthest[cell]);
    }
}

} // namespace wayfold
