#pragma once

#include "ui/charts/figure_drawing.h"

class QCPAbstractPlottable;

namespace wayfold::ui {

/// Draws axes, bands and series into `area`. Returns what belongs in the legend.
std::vector<QCPAbstractPlottable*> drawPanel(QCPAxisRect& area, const Panel& panel, const FigureLook& look);

} // namespace wayfold::ui
