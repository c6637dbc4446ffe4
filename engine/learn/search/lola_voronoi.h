#pragma once

#include "engine/core/matrix.h"
#include "engine/core/progress.h"
#include "engine/core/random.h"

namespace wayfold {

class PointIndex;

/// Adaptive sampling from a pool of rows (Crombecq and others, 2009). New samples go where Voronoi cells are large and
/// where a local linear approximation fails. It reads the response of a row only after it has picked the row.
class LolaVoronoi {
public:
    /// `inputs` is rows × inputs on comparable scales. It starts with `first` rows: those nearest the corners of the
    /// inputs' box, and then those farthest from any sample.
    LolaVoronoi(const Matrix& inputs, Vector responses, int first, Random& random);

    /// In the order that they were picked.
    const Rows& samples() const { return samples_; }
    /// For each sample, the share of the inputs' box that is nearest to it.
    Vector cellVolumes() const;
    /// Until there are `count` samples, or no row is left.
    void growTo(int count, const Progress& progress = Progress());

private:
    void drawProbes(Random& random);
    void add(int row);
    Vector squaresTo(const Vector& point) const;
    /// Other samples that lie near it and far from one another, so that they surround it.
    Rows neighbourhoodOf(int sample, const PointIndex& index) const;
    /// Σ |f(neighbour) − f(sample) − gradient · offset|
    double nonlinearityAt(int sample, const PointIndex& index) const;

    /// Inputs × rows.
    Matrix points_;
    Vector responses_;
    Rows samples_;
    /// For each row: the position of its nearest sample, and the squared distance to it, which is -1 for a sample.
    Rows cells_;
    Vector squares_;
    /// Inputs × points, drawn evenly in the inputs' box, and the same two for them. Their shares are the cells'
    /// volumes.
    Matrix probes_;
    Rows probeCells_;
    Vector probeSquares_;
};

} // namespace wayfold
