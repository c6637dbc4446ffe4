#pragma once

#include "engine/learn/dataset.h"

#include <functional>

namespace wayfold {

/// The data of a logit model. A case is one choice situation, and its options are the alternatives on offer in it.
struct LogitDesign {
    Strings termNames;
    /// Terms × options.
    Matrix x;
    /// The options of case i are starts[i] to starts[i + 1] - 1.
    std::vector<int> starts = {0};
    /// For each option: which alternative it is, and the weight of the choices that fell on it.
    std::vector<int> alternative;
    Vector chosen;
    /// For each case, its cluster for robust errors. Empty when cases are independent.
    std::vector<int> clusters;

    /// That passes over the cases may use.
    int threads = 1;
    /// For each term, as UtilityTerm::sign. Empty when no term has one.
    std::vector<int> signs;

    static LogitDesign of(const Dataset& data, const std::vector<UtilityTerm>& terms, int threads = 1);
    int signOf(Index term) const { return signs.empty() ? 0 : signs[term]; }
    std::vector<int> signsOf(const Rows& terms) const { return signs.empty() ? signs : pick(signs, terms); }
    int cases() const { return static_cast<int>(starts.size()) - 1; }
    int optionsIn(int i) const { return starts[i + 1] - starts[i]; }

    /// Cases `first` to `last` - 1 and their options. Chunks are fixed, so that sums do not depend on the threads.
    struct Chunk {
        int number = 0;
        int first = 0;
        int last = 0;
        int firstOption = 0;
        int options = 0;
    };
    int chunks() const;
    void forEachChunk(const std::function<void(const Chunk&)>& work) const;
};

/// Rows × alternatives of Σ β x. Entries of unavailable alternatives mean nothing.
Matrix utilitiesOf(const Dataset& data, const std::vector<UtilityTerm>& terms, const Vector& coefficients);

/// It is an alternative's constant.
bool isConstant(const UtilityTerm& term);

/// How a design's terms vary within cases.
struct TermSpread {
    /// Also centres `design` within its cases.
    static TermSpread ofCentred(LogitDesign& design);

    /// The share of a term's variance that `others` leave unexplained. `partners` gets those that explain it.
    double unexplained(int term, const Rows& others, Rows& partners) const;

    Vector spread;
    Matrix correlation;
    std::vector<bool> isConstant;
};

/// A design reduced to the terms that the data can identify, centred within cases and scaled to unit spread, so that
/// the user's units do not matter.
struct ScreenedDesign {
    LogitDesign design;
    /// For each term that is left: its position in the full design, and what it was divided by.
    Rows kept;
    Vector scale;
    /// For each term of the full design.
    Strings names;
    Strings cautions;
    Strings warnings;
    /// For each warning, its term.
    Rows warned;
};

/// Of collinear terms, the later is left out.
ScreenedDesign screen(LogitDesign design);

} // namespace wayfold
