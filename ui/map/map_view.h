#pragma once

#include "ui/map/map_pane.h"

class QCheckBox;
class QLabel;
class QMenu;
class QScrollArea;
class QSlider;

namespace wayfold::ui {

class MapDetails;

/// One map or two side by side, with their controls, the time slider and the details of what is picked.
class MapView : public QWidget {
    Q_OBJECT

public:
    /// `map` and `selection` must outlive the view. A negative `clustering` is the map's first.
    MapView(const Map& map, Selection& selection, int clustering);

    void showClustering(int clustering);
    /// Shows the forecast, and keeps the time slider to the steps beyond the data.
    void showFuture();
    void showLayer(std::string_view id);
    /// With the legends, as PNG, SVG or PDF by the file's suffix. Throws InputError.
    void save(const QString& file) const;

signals:
    /// The user chose another number of clusters.
    void clusteringPicked(int clustering);
    /// Of predictions.csv.
    void rowPicked(int row);
    void renameWanted(const wayfold::ClusterCard& card);
    void editWanted(const wayfold::Remedy& edit);

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* searchField();
    QWidget* menuButton();
    void fillMenu(QMenu& menu);
    void chooseBackground();
    void compare(bool isOn);
    std::vector<MapPane*> shownPanes() const;
    QSize pictureSize() const;
    void paintPicture(QPainter& painter) const;
    void refresh();
    void showSelection();

    const Map& map_;
    Selection& selection_;
    MapPane* first_;
    MapPane* second_;
    MapDetails* details_;
    QScrollArea* detailsArea_;
    QComboBox* breaks_;
    QComboBox* clusters_;
    QCheckBox* links_;
    QCheckBox* flows_;
    QSlider* time_;
    QLabel* timeText_;
};

} // namespace wayfold::ui
