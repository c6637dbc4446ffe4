#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

struct SupplyFile {
    std::string file;
    std::string period;
    Strings product;
    std::string keep;

    void describe(Binder& binder);
};

/// The [shares] section.
struct MarketSpec {
    std::string period;
    Strings product;
    std::string sales;
    Strings candidates;
    bool dummies = true;
    bool squares = false;
    bool interactions = false;
    Strings interactWith;
    Strings reportBy;
    SupplyFile supply;

    void describe(Binder& binder);
};

} // namespace wayfold
