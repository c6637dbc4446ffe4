#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// The logit that the simulated travellers follow. Walking is the reference.
struct ChoiceTruth {
    double cycleConstant = -1.6;
    double transitConstant = -0.9;
    double carConstant = -1.5;
    /// Per minute, per unit of money and per car owned.
    double time = -0.09;
    double cost = -0.35;
    double cars = 0.9;
    /// Scales two effects that the study's logit lacks and flexible learners can find: households without a car
    /// hardly drive, and rain stops people from cycling, but only on rides of more than ten minutes.
    double hiddenEffects = 1;
};

SampleStudy choiceSample(int households = 4000, const ChoiceTruth& truth = {}, std::uint64_t seed = 1);

/// A household travel survey: households, persons and trips in three tables, and skims in an OMX file.
SampleStudy surveySample();

/// The shape of the mode-choice paper's DECISIONS case: six modes in three nests with λ = 0.6, not all of them
/// available, and 26 trips of each of the `persons`.
SampleStudy sixModeSample(int persons = 415, std::uint64_t seed = 1);
/// A town of 8 × 8 zones: a survey of `trips` commuters, skims of today and with a tram, the demand and the zones.
SampleStudy regionSample(int trips = 6000, std::uint64_t seed = 1);

} // namespace wayfold
