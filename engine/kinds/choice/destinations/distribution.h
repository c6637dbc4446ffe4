#pragma once

#include "engine/kinds/choice/destinations/destination_plan.h"

namespace wayfold {

/// An origin–destination matrix that a fitted destination choice makes of the productions.
struct TripDistribution {
    using Trips = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    /// Without productions, the survey's own trips are distributed. `point` is the estimate of the model that does
    /// `without` some attributes.
    TripDistribution(const DestinationPlan& plan, const Strings& without, const Vector& point, const JobPool& pool,
                     const Progress& progress);

    /// The bytes of an OMX file with these matrices.
    static std::string toOmx(const Strings& names, std::span<const Trips> matrices, const ZoneCells& cells,
                             const JobPool& pool);

    Trips trips;
    /// For each mode of the mode-choice study; empty without one.
    std::vector<Trips> byMode;
    /// Productions from which no zone is open.
    double stranded = 0;
    /// How many origins took their travellers from the whole survey.
    int borrowingOrigins = 0;
    /// After balancing, the share of the trips that arrive elsewhere than the attractions say.
    double imbalance = 0;

private:
    void balance(const Vector& attractions, const Progress& progress);
};

} // namespace wayfold
