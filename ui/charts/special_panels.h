#pragma once

#include "ui/charts/figure_drawing.h"

namespace wayfold::ui {

/// Fills the cells of `area`, whose axes are already set, and draws the colour scale up to `largest` into `scale`.
void drawHeatmap(QCPAxisRect& area, QCPAxisRect& scale, const Panel& panel, double largest, const FigureLook& look);

/// The critical-difference diagram: a rank axis, a line from each model's rank to its name, and a bar for each clique.
void drawRankDiagram(QCPAxisRect& area, const RankDiagram& diagram, const FigureLook& look);

} // namespace wayfold::ui
