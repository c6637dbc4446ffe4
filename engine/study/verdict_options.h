#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// The [verdict] section.
struct VerdictOptions {
    std::string model;

    void describe(Binder& binder) {
        binder
            .add("model", model, tr("Recommended model"),
                 tr("The verdict, the figures and the forecast are of this model. Picking one after you have seen the "
                    "test scores flatters it."))
            .as(ParameterType::Member)
            .whenEmpty(tr("Chosen without the test rows"));
    }
};

} // namespace wayfold
