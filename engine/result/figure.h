#pragma once

#include "engine/core/numbers.h"
#include "engine/result/result_table.h"
#include "engine/table/health.h"

namespace wayfold {

/// A position in the palette. A model keeps its own in every figure.
using Colour = int;
inline constexpr Colour inkColour = -1;
inline constexpr Colour greyColour = -2;

struct Series {
    enum class Style : std::uint8_t {
        Line,
        Dashed,
        LineWithPoints,
        Points,
        Bars,
        Histogram,
        Boxes,
        Rings,
        LineWithErrorBars
    };

    mutable Sentence name;
    Colour colour = inkColour;
    Style style = Style::Line;
    /// For a histogram, the edges of the bins: one more than there are values.
    Numbers x;
    Numbers y;
    /// A spread around y; empty for none.
    Numbers low;
    Numbers high;
    bool inLegend = true;
    /// The whiskers of boxes, whose y, low and high are the median and the quartiles.
    Numbers least;
    Numbers most;
    /// Where points stand for features of the map: which, and their names.
    Rows features;
    mutable Sentences labels;
    /// For each point, the edit of the study that a click on it makes; empty for none.
    std::vector<Remedy> edits;
    /// For each point, the row of predictions.csv that it stands for, from 0; -1 or empty for none.
    Rows rows;
};

struct Axis {
    mutable Sentence title;
    /// Where set, they override the range of the data.
    double low = missing;
    double high = missing;
    /// Labels for the positions 1, 2, 3… On the y axis they run downwards, and bars lie on their side.…
    mutable Sentences categories;
};

/// A shaded range of x, or a line where it has no width.
struct Band {
    std::string label;
    double from = 0;
    double to = 0;
};

/// One cell for each pair of the axes' categories, row by row. Missing cells are grey.
struct Heatmap {
    Numbers values;
    std::string title;
    /// Coloured on a diverging scale that is centred on zero.
    bool isSigned = false;
    /// Cells that get a dot.
    Rows marked;
    /// For each cell, as Series::rows.
    Rows rows;
};

/// Models in order of mean rank, with [first, last] of each run that cannot be told apart.
struct RankDiagram {
    mutable Sentences names;
    std::vector<Colour> colours;
    Numbers meanRanks;
    std::vector<std::pair<int, int>> cliques;
    double criticalDifference = missing;
};

/// Shows series, a heatmap or a rank diagram.
struct Panel {
    mutable Sentence title;
    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Band> bands;
    /// Relative to the other rows of panels.
    double height = 1;
    Heatmap heatmap;
    RankDiagram ranks;
};

/// A choice that the reader can make, such as the metric.
struct Selector {
    std::string label;
    mutable Sentences options;
};

/// What to draw, with no word on how. The window and the PDF render the same description.
struct Figure {
    std::string id;
    mutable Sentence title;
    mutable Sentence caption;
    std::vector<Panel> panels;
    /// Panels in a row.
    int columns = 1;
    /// The panels pan and zoom together along x.
    bool sharedX = false;
    /// The lines of the first panel sum to one, so they can be stacked.
    bool stackable = false;
    bool startsStacked = false;
    bool offersLogX = false;
    bool startsLogX = false;

    /// Shown with the panels; empty for none.
    ResultTable table;
    /// A figure with selectors has no panels of its own, but one variant for each combination of their options. The
    /// last selector varies fastest.
    std::vector<Selector> selectors;
    std::vector<Figure> variants;
    int firstVariant = 0;
    /// Figures with the same key switch their variants together.
    std::string sharedKey;
    /// One sentence on what the data show here, mostly from figure_summary.h. presented() fills in an empty one.
    mutable Sentence summary;
    Question question = Question::HowGood;
    Place place = Place::Ordinary;
    /// What docs/figures.md calls it, where that is not its id.
    std::string helpTopic;

    const std::string& variantKey() const { return sharedKey.empty() ? id : sharedKey; }

    /// What to draw; a negative index gives the first variant.
    const Figure& variant(int index = -1) const;
    int variantAt(const std::vector<int>& choices) const;
    std::vector<int> choicesOf(int index) const;
    /// Every drawn value of every variant: panel, series, x, y, low, high.
    Table toTable() const;
};

} // namespace wayfold
