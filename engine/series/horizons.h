#pragma once

#include "engine/series/types.h"

#include <vector>

namespace wayfold {

/// A forecast for `step` from what is known at `known`.
struct Aim {
    Step known;
    Step step;

    int ahead() const { return step - known; }
};
using Aims = std::vector<Aim>;

/// How far ahead a study forecasts, in steps.
class Horizons {
public:
    /// Each has fits of its own. `shorter` are in rising order.
    explicit Horizons(int longest, std::vector<int> shorter = {});
    Horizons() : Horizons(1) {}
    /// 1, 2… `longest`, all served by the same fits.
    static Horizons upTo(int longest);

    /// In rising order.
    const std::vector<int>& all() const { return steps_; }
    int shortest() const { return steps_.front(); }
    int longest() const { return steps_.back(); }
    bool areSeveral() const { return steps_.size() > 1; }
    bool areFittedApart() const { return areSeveral() && !shareFits_; }

    /// The steps from `first` to before `end`, at one horizon after another.
    Aims at(Step first, Step end) const;
    /// The same, and beyond `end` as far as each horizon reaches.
    Aims atAndBeyond(Step first, Step end) const;
    /// All horizons from each known step, from `first` to before `end`.
    Aims from(Step first, Step end) const;
    /// Each of `count` steps from `end` on at the shortest horizon that reaches it, as far as one does.
    Aims beyond(Step end, int count) const;

private:
    std::vector<int> steps_;
    bool shareFits_ = false;
};

} // namespace wayfold
