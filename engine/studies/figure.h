#pragma once

#include "engine/core/numbers.h"
#include "engine/table/table.h"

namespace wayfold {

/// A position in the palette. A model keeps its own in every figure.
using Colour = int;
inline constexpr Colour inkColour = -1;
inline constexpr Colour greyColour = -2;

struct Series {
    enum class Style : std::uint8_t { Line, Dashed, LineWithPoints, Points, Bars, Histogram };

    std::string name;
    Colour colour = inkColour;
    Style style = Style::Line;
    /// For a histogram, the edges of the bins: one more than there are values.
    Numbers x;
    Numbers y;
    /// A spread around y; empty for none.
    Numbers low;
    Numbers high;
    bool inLegend = true;
};

struct Axis {
    std::string title;
    /// Where set, they override the range of the data.
    double low = missing;
    double high = missing;
    /// Labels for the positions 1, 2, 3…
    Strings categories;
};

/// A shaded range of x.
struct Band {
    std::string label;
    double from = 0;
    double to = 0;
};

struct Panel {
    std::string title;
    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Band> bands;
    /// Relative to the other rows of panels.
    double height = 1;
};

/// What to draw, with no word on how. The window and the PDF render the same description.
struct Figure {
    std::string id;
    std::string title;
    std::string caption;
    std::vector<Panel> panels;
    /// Panels in a row.
    int columns = 1;
    /// The panels pan and zoom together along x.
    bool sharedX = false;
    /// The lines of the first panel sum to one, so they can be stacked.
    bool stackable = false;
    bool offersLogX = false;
    bool startsLogX = false;

    /// Every drawn value: panel, series, x, y, low, high.
    Table toTable() const;
};

} // namespace wayfold
