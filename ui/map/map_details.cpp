#include "ui/map/map_details.h"

#include "ui/charts/figure_view.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"

namespace wayfold::ui {
namespace {

/// -1 unless the features are all the members of one cluster.
int clusterOf(const Rows& features, const Clustering* clustering) {
    if (!clustering)
        return -1;
    const Numbers& clusters = clustering->layer.values;
    const double first = clusters[features.front()];
    return rowsWhere(std::ssize(clusters), [&](int zone) { return clusters[zone] == first; }) == features
               ? static_cast<int>(first)
               : -1;
}

} // namespace

MapDetails::MapDetails(const Map& map) : map_(map), layout_(column({})) {
    setLayout(layout_);
}

void MapDetails::addFigure(Figure figure, int height) {
    if (figure.panels.empty())
        return;
    FigureView* view = FigureView::owning(std::move(figure));
    view->setFixedHeight(height);
    layout_->addWidget(view);
}

void MapDetails::showFeatures(const Rows& features, const Clustering* clustering) {
    clearLayout(layout_);
    if (features.empty()) {
        layout_->addWidget(
            paragraph(tr("Click on the map to see details, or on a class of the legend to pick all of it. Hold "
                         "Ctrl to pick more, or Shift to drag a box."),
                      "muted"));
        layout_->addStretch();
        return;
    }
    const int cluster = clusterOf(features, clustering);
    QLabel* title =
        heading(features.size() == 1 ? qt(map_.names[features.front()])
                : cluster >= 0 ? tr("%1: %2 zones").arg(qt(clustering->layer.classes[cluster])).arg(features.size())
                               : tr("%1 picked").arg(features.size()));
    title->setObjectName("picked");
    layout_->addWidget(title);
    addFigure(map_.heatmapOf(features), 220);
    if (cluster >= 0 && !clustering->drivers.empty())
        addFigure(clustering->drivers[cluster], 290);
    addFigure(map_.seriesOf(features), 220);
    auto* attributes = new TableView(tr("Attributes"));
    attributes->setObjectName("attributes");
    attributes->showResult(map_.attributesOf(features), {});
    attributes->setColumnWidth(0, std::min(170, attributes->columnWidth(0)));
    attributes->setColumnWidth(1, 60);
    attributes->setFixedHeight(attributes->fullHeight());
    layout_->addWidget(attributes);
    layout_->addStretch();
}

} // namespace wayfold::ui
