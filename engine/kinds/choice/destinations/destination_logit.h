#pragma once

#include "engine/core/job_pool.h"
#include "engine/kinds/choice/destinations/destination_values.h"

namespace wayfold {

/// The terms of V = Σ β x + θ ln Σ exp(γ) z, with the first γ at 0. The parameters are the β, θ and the other γ.
struct DestinationTerms {
    std::vector<const DestinationValues*> attributes;
    std::vector<const DestinationValues*> sizes;
    /// They have no coefficient, and only rule out the zones where they are missing.
    std::vector<const DestinationValues*> unused;

    Index parameters() const { return std::ssize(attributes) + std::ssize(sizes); }
    /// The zone has every attribute, and a size above 0.
    bool isOpen(int trip, int zone) const;
    /// The `trips` in sets that have the same utilities. Sets that share rows are neighbours.
    std::vector<Rows> alike(Rows trips) const;
};

/// The zones that one trip is compared with.
struct ZoneSample {
    /// The chosen one is first.
    Rows zones;
    /// McFadden's ln(times drawn / chance of a draw).
    Numbers corrections;
};

/// The chances of one kind of trip after another, at one point. It redoes only what differs from the last.
class DestinationChances {
public:
    /// The first two must outlive this.
    DestinationChances(const DestinationTerms& terms, const Vector& point, Index zones);

    /// Over all zones, or over a `sample`. They are all 0 where no zone is open.
    const Vector& of(int trip, const ZoneSample* sample = nullptr);
    double logChance(Index option) const { return utilities_[option] - logTotal_; }
    /// Options × parameters. ∂V/∂parameter is the slope times its scale. Those of the γ are their shares of the size.
    const Matrix& slopes() const { return slopes_; }
    const Vector& scales() const { return scales_; }

private:
    void load(const Eigen::VectorXf& row, const ZoneSample* sample, Eigen::Ref<Vector> into) const;
    bool loadAttributes(int trip, const ZoneSample* sample);
    bool loadSizes(int trip, const ZoneSample* sample);

    const DestinationTerms& terms_;
    const Vector& point_;
    Index zones_;
    /// The trip whose rows are loaded; -1 for none.
    int last_ = -1;
    Matrix slopes_;
    Vector scales_;
    /// 1 or 0 for each option.
    Eigen::ArrayXd hasAttributes_;
    Eigen::ArrayXd hasSize_;
    Eigen::ArrayXd isOpen_;
    Vector penalties_;
    Vector utilities_;
    Vector chances_;
    double logTotal_ = 0;
};

/// Calls `work` for each of the sets, on several threads. It gets the number of a fixed chunk, below chunksOf(), so
/// that sums need not depend on the threads.
void forEachSet(const std::vector<Rows>& sets, const DestinationTerms& terms, const Vector& point, Index zones,
                const JobPool& pool, const Progress& progress,
                const std::function<void(int chunk, const Rows& set, DestinationChances& chances)>& work);
int chunksOf(const std::vector<Rows>& sets);

} // namespace wayfold
