#pragma once

#include "ui/map/map_canvas.h"

class QComboBox;
class QListWidget;

namespace wayfold::ui {

/// One map with the choice of its layer above it, and its legend below.
class MapPane : public QWidget {
    Q_OBJECT

public:
    /// Both must outlive the pane. `suffix` ends the object names of its parts.
    MapPane(const Map& map, Selection& selection, const QString& suffix);

    MapCanvas& canvas() const { return *canvas_; }
    int layer() const;
    void setLayer(int position);
    /// Shows its layer in this look.
    void setLook(MapLook look, int clustering);
    /// What its legend needs, and what it gets.
    int legendLines() const;
    void setLegendLines(int lines);
    const MapLayer& shownLayer() const { return *look_.layer; }

signals:
    void layerPicked();

private:
    void fillLegend();
    void pickClass(int position);

    const Map& map_;
    Selection& selection_;
    MapLook look_;
    MapCanvas* canvas_;
    QComboBox* layers_;
    QListWidget* legend_;
};

} // namespace wayfold::ui
