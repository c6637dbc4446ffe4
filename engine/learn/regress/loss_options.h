#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

enum class Loss : std::uint8_t { Squared, PseudoHuber, Absolute, Poisson };

struct LossOptions {
    Loss loss = Loss::Squared;
    /// δ of the pseudo-Huber loss δ² (√(1 + (error / δ)²) − 1), in the target's units.
    double huberSlope = 1;
    /// The learner can fit counts by their Poisson likelihood.
    bool offersCounts = false;

    void describe(Binder& binder) {
        std::string help =
            tr("Squared error aims at the mean and R². Absolute error aims at the median and the mean absolute "
               "error. Pseudo-Huber lies between.");
        std::vector<Choice> choices = {
            {"squared", tr("Squared")}, {"pseudo_huber", tr("Pseudo-Huber")}, {"absolute", tr("Absolute")}};
        if (offersCounts) {
            choices.push_back({"poisson", tr("Poisson, for counts")});
            help += " " + tr("Poisson aims at the mean of counts, and suits many small ones.");
        }
        binder.add("loss", loss, tr("Loss"), help, choices);
        binder
            .add("huber_slope", huberSlope, tr("Huber bend"),
                 tr("Errors beyond this, in the target's units, count linearly."))
            .range(1e-6, 1e12)
            .onlyWhen("loss", {"pseudo_huber"});
    }
};

} // namespace wayfold
