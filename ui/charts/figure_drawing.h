#pragma once

#include "engine/result/figure.h"
#include "ui/common/theme.h"

#include <QFont>

class QCPAxisRect;
class QCPPainter;
class QCustomPlot;

namespace wayfold::ui {

struct FigureLook {
    const Theme* theme = &Theme::light();
    QFont font;
    /// In pixels; decides where the legend wraps.
    int width = 700;
    bool stacked = false;
    bool logX = false;
    /// Features of the map whose points are ringed, in rising order.
    Rows selected;
};

/// All the words in its panels.
QString textOf(const Figure& figure);

/// Replaces what `plot` shows. Returns the area of each panel.
std::vector<QCPAxisRect*> drawFigure(QCustomPlot& plot, const Figure& figure, FigureLook look);

/// Paints the figure as vectors into `area`.
void paintFigure(QCPPainter& painter, const QRect& area, const Figure& figure, FigureLook look);

/// The height that suits the figure at `width`.
int naturalHeight(const Figure& figure, int width);

} // namespace wayfold::ui
