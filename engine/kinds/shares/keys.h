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
    enum class PeriodOrder : std::uint8_t { Time, File, Name };
    enum class Versions : std::uint8_t { Distinct, Rows };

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
    PeriodOrder periodOrder = PeriodOrder::Time;
    Versions versions = Versions::Distinct;

    void describe(Binder& binder);
};

/// The [split] section of a market-share study.
struct PeriodSplit {
    Strings train;
    Strings validation;
    Strings test;
    int origins = 1;
    std::vector<int> windows;

    void describe(Binder& binder);
};

/// The [forecast] section.
struct FutureFile {
    std::string file;

    void describe(Binder& binder);
};

/// An entry of [[scenarios]]: an edit of the future versions.
struct MarketScenario {
    std::string name;
    std::string column;
    double factor = 1;
    double add = 0;
    std::string where;

    void describe(Binder& binder);
};

} // namespace wayfold
