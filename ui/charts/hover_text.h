#pragma once

#include "engine/result/figure.h"

#include <QString>

namespace wayfold::ui {

/// The position in the series of the value nearest to a point; -1 for none.
int nearestIn(const Series& series, double x, double y);

/// The values of a panel at a point in its own coordinates, as plain lines. Empty where there are none.
QString hoverText(const Panel& panel, const Axis& xAxis, double x, double y);

} // namespace wayfold::ui
