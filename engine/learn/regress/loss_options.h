#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

enum class Loss : std::uint8_t { Squared, PseudoHuber, Absolute };

struct LossOptions {
    Loss loss = Loss::Squared;
    /// δ of the pseudo-Huber loss δ² (√(1 + (error / δ)²) − 1), in the target's units.
    double huberSlope = 1;

    void describe(Binder& binder) {
        binder.add("loss", loss, tr("Loss"),
                   tr("Squared error aims at the mean and R². Absolute error aims at the median and the mean absolute "
                      "error. Pseudo-Huber lies between."),
                   {{"squared", tr("Squared")}, {"pseudo_huber", tr("Pseudo-Huber")}, {"absolute", tr("Absolute")}});
        binder
            .add("huber_slope", huberSlope, tr("Huber bend"),
                 tr("Errors beyond this, in the target's units, count linearly."))
            .range(1e-6, 1e12)
            .onlyWhen("loss", {"pseudo_huber"});
    }
};

} // namespace wayfold
