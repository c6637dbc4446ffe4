#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// The key that says whether predictions for new data may look back into the study's own.
inline void describeContinuation(Binder& binder, bool& continues) {
    binder
        .add("new_data_continue", continues, tr("New data continue these"),
             tr("When a run is applied to later data, their first rows get their history from the study's own data."))
        .formerly(false)
        .advanced();
}

} // namespace wayfold
