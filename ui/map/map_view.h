#pragma once

#include "ui/map/map_canvas.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QListWidget;
class QSlider;

namespace wayfold::ui {

class MapDetails;

/// The map with its controls, legend, time slider and details.
class MapView : public QWidget {
    Q_OBJECT

public:
    /// `map` and `selection` must outlive the view. A negative `clustering` is the map's first.
    MapView(const Map& map, Selection& selection, int clustering);

    void showClustering(int clustering);
    /// Shows the forecast, and keeps the time slider to the steps beyond the data.
    void showFuture();

signals:
    /// The user chose another number of clusters.
    void clusteringPicked(int clustering);

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* searchField();
    MapLook look() const;
    void showLayer();
    void showTime();
    void showSelection();
    void pickClass(int position);

    const Map& map_;
    Selection& selection_;
    MapCanvas* canvas_;
    MapDetails* details_;
    QComboBox* layers_;
    QComboBox* breaks_;
    QComboBox* clusters_;
    QCheckBox* links_;
    QCheckBox* flows_;
    QListWidget* legend_;
    QSlider* time_;
    QLabel* timeText_;
};

} // namespace wayfold::ui
