#pragma once

#include "engine/result/map.h"
#include "ui/common/selection.h"

#include <QWidget>

class QBoxLayout;

namespace wayfold::ui {

/// Beside the map: the heatmap, series and attributes of what is picked, or the card of a cluster.
class MapDetails : public QWidget {
    Q_OBJECT

public:
    /// Both must outlive the panel.
    MapDetails(const Map& map, Selection& selection);

    /// `clustering` may be null. Features that are exactly one of its clusters are shown as that cluster.
    void showPicked(const Clustering* clustering);

signals:
    /// Of predictions.csv.
    void rowPicked(int row);
    void renameWanted(const wayfold::ClusterCard& card);

private:
    void addTitle(const QString& text);
    void addCard(const ClusterCard& card);
    void addFigure(Figure figure, int plotHeight);
    void addAttributes(const Rows& features);

    Selection& selection_;
    const Map& map_;
    QBoxLayout* layout_;
};

} // namespace wayfold::ui
