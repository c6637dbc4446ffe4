#pragma once

#include "engine/kinds/choice/rows.h"

namespace wayfold {

/// An entry of [[scenarios]].
struct Scenario {
    std::string name;
    Strings scale;
    double factor = 1.1;
    /// Column to formula.
    Value set;
    Strings remove;

    void describe(Binder& binder);
    /// The choices of `base` as they would be. Those left with no alternative have none available. Throws InputError.
    Dataset applied(const Table& table, const ChoiceSpec& spec, const DataOptions& options, const Dataset& base,
                    const Progress& progress) const;
};

} // namespace wayfold
