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
template <class Scalar>
class ChancesIn {
public:
    using Values = Eigen::VectorX<Scalar>;
    using Slopes = Eigen::MatrixX<Scalar>;

    /// The first two must outlive this.
    ChancesIn(const DestinationTerms& terms, const Vector& point, Index zones);

    /// Over all zones, or over a `sample`. They are all 0 where no zone is open.
    const Values& of(int trip, const ZoneSample* sample = nullptr);
    double logChance(Index option) const { return utilities_[option] - logTotal_; }
    /// Options × parameters. ∂V/∂parameter is the slope times its scale. Those of the γ are their shares of the size.
    const Slopes& slopes() const { return slopes_; }
    const Vector& scales() const { return scales_; }
    double openZones() const { return isOpen_.sum(); }

private:
    void load(const Eigen::VectorXf& row, const ZoneSample* sample, Eigen::Ref<Values> into) const;
    bool loadAttributes(int trip, const ZoneSample* sample);
    bool loadSizes(int trip, const ZoneSample* sample);

    const DestinationTerms& terms_;
    const Vector& point_;
    Index zones_;
    /// The trip whose rows are loaded; -1 for none.
    int last_ = -1;
    Slopes slopes_;
    Vector scales_;
    /// 1 or 0 for each option.
    Eigen::ArrayX<Scalar> hasAttributes_;
    Eigen::ArrayX<Scalar> hasSize_;
    Eigen::ArrayX<Scalar> isOpen_;
    Values penalties_;
    Values utilities_;
    Values chances_;
    double logTotal_ = 0;
};

using DestinationChances = ChancesIn<double>;

int chunksOf(const std::vector<Rows>& sets);

/// Calls work(chunk, set, chances) for each of the sets, on several threads. The chunks are fixed and below chunksOf(),
/// so that sums need not depend on the threads.
template <class Scalar, class Work>
void forEachSet(const std::vector<Rows>& sets, const DestinationTerms& terms, const Vector& point, Index zones,
                const JobPool& pool, const Progress& progress, const Work& work) {
    const int chunks = chunksOf(sets);
    pool.run(chunks, [&](int chunk) {
        ChancesIn<Scalar> chances(terms, point, zones);
        for (std::size_t i = sets.size() * chunk / chunks; i < sets.size() * (chunk + 1) / chunks; ++i) {
            progress.check();
            work(chunk, sets[i], chances);
        }
    });
}

} // namespace wayfold
