#pragma once

#include "engine/core/progress.h"
#include "engine/learn/dataset.h"

#include <functional>

namespace wayfold {

/// Some trips as models see them, today or in one scenario.
struct TripState {
    /// Every row has an alternative on offer, if only to keep the models going.
    Dataset data;
    /// 1 for a row that really has one and has all its traits, else 0.
    Vector isServed;
    /// 1 for a row in which an alternative is withdrawn because an attribute is blank. May be empty.
    Vector hasBlank;
};

/// Trips from one origin. In a region, its rows run through all destinations for each kind of traveller.
struct TripBatch {
    int origin = 0;
    /// Today, and then in each scenario that was asked for.
    std::vector<const TripState*> states;
    Vector trips;
    /// Each row's part of its cell.
    Vector parts;
    /// Each row's group of the calibration; empty where all are in group 0.
    Rows groups;
    /// Rows × alternatives: the shares to pivot on, or nothing.
    Matrix observed;
};

/// The trips that a model is applied to: a survey's own, or a region's.
class Population {
public:
    struct Request {
        /// Positions among the study's scenarios.
        Rows scenarios;
        /// At most this many kinds of traveller for each origin and segment.
        int mostKinds = 1;
    };
    using Visitor = std::function<void(const TripBatch&)>;

    virtual ~Population() = default;

    /// A survey counts each stretch of its rows as one.
    virtual int origins() const = 0;
    /// How many are best visited together.
    virtual int originsInABlock() const = 0;
    /// The most kinds of traveller that keep all the rows of a visit within that number.
    virtual int kindsWithin(double /*rows*/) const { return 1; }
    virtual double rowsWith(int mostKinds) const = 0;
    /// In the order of the origins. Several threads may call this.
    virtual void visit(int first, int count, const Request& request, const Progress& progress,
                       const Visitor& take) const = 0;
};

/// The choices of a survey, each with its weight. `groups` are as TripBatch::groups.
std::shared_ptr<const Population> surveyPopulation(const Dataset& base, std::vector<Dataset> scenarios, Rows groups);

/// Sets `isServed` to 0 where nothing is on offer, and offers the first alternative there. False where no row needs it.
bool markUnserved(TripState& state);

} // namespace wayfold
