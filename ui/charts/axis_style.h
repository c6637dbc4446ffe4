#pragma once

#include "ui/charts/figure_drawing.h"

class QCPAxis;

namespace wayfold::ui {

QColor faded(QColor colour, double opacity);

void styleAxis(QCPAxis& axis, const Axis& description, const FigureLook& look);
void makeLogarithmic(QCPAxis& axis);
/// Puts ticks on whole numbers only.
void makeWhole(QCPAxis& axis);
/// To the data with a share of `padding` on either side, unless the description fixes an end.
void fitRange(QCPAxis& axis, const Axis& description, double padding);

} // namespace wayfold::ui
