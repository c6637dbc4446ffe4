#pragma once

#include "engine/result/map.h"

#include <QWidget>

class QBoxLayout;

namespace wayfold::ui {

/// Beside the map: the heatmap, series and attributes of what is picked, and the drivers of a cluster.
class MapDetails : public QWidget {
    Q_OBJECT

public:
    /// `map` must outlive the panel.
    explicit MapDetails(const Map& map);

    /// `clustering` may be null. Features that are exactly one of its clusters are shown as that cluster.
    void showFeatures(const Rows& features, const Clustering* clustering);

private:
    void addFigure(Figure figure, int height);

    const Map& map_;
    QBoxLayout* layout_;
};

} // namespace wayfold::ui
