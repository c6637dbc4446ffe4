#include "ui/map/map_details.h"

#include "engine/result/figure_summary.h"
#include "ui/charts/figure_view.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"

#include <QPushButton>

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

MapDetails::MapDetails(const Map& map, Selection& selection) : selection_(selection), map_(map), layout_(column({})) {
    setLayout(layout_);
}

void MapDetails::addTitle(const QString& text) {
    QLabel* title = heading(text);
    title->setObjectName("picked");
    layout_->addWidget(title);
}

void MapDetails::addFigure(Figure figure, int plotHeight) {
    if (figure.panels.empty())
        return;
    if (figure.summary.empty())
        figure.summary = summaryOf(figure);
    FigureView* view = FigureView::owning(std::move(figure));
    view->setPlotHeight(plotHeight);
    connect(view, &FigureView::rowPicked, this, &MapDetails::rowPicked);
    layout_->addWidget(view);
}

void MapDetails::addCard(const ClusterCard& card) {
    QLabel* remarks = paragraph(qt(card.bias + " " + card.stability));
    remarks->setObjectName("clusterRemarks");
    layout_->addWidget(remarks);
    layout_->addLayout(
        row({button(tr("Rename…"), "renameCluster", [this, &card] { emit renameWanted(card); }, "link"), stretch}));
    addFigure(card.week, 190);
    layout_->addWidget(heading(tr("Most typical zones")));
    for (int position = 0; const int zone : card.typical)
        layout_->addLayout(row({button(
                                    withoutMnemonic(qt(map_.names[zone])), "typical" + QString::number(position++),
                                    [this, zone] { selection_.set({zone}); }, "link"),
                                stretch}));
}

void MapDetails::addAttributes(const Rows& features) {
    auto* attributes = new TableView(tr("Attributes"));
    attributes->setObjectName("attributes");
    attributes->showResult(map_.attributesOf(features), {});
    attributes->setColumnWidth(0, std::min(170, attributes->columnWidth(0)));
    attributes->setColumnWidth(1, 60);
    attributes->setFixedHeight(attributes->fullHeight());
    layout_->addWidget(attributes);
}

void MapDetails::showPicked(const Clustering* clustering) {
    const Rows& features = selection_.features();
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
    const bool hasCard = cluster >= 0 && !clustering->cards.empty();
    if (features.size() == 1)
        addTitle(qt(map_.names[features.front()]));
    else
        addTitle(cluster >= 0 ? qt(clustering->layer.classes[cluster]) : tr("%1 picked").arg(features.size()));
    if (features.size() == 1 && !map_.rows.empty())
        layout_->addWidget(paragraph(tr("Click a step in a figure to see why it was forecast so."), "muted"));
    if (hasCard)
        addCard(clustering->cards[cluster]);
    if (!hasCard || features.size() == 1)
        addFigure(map_.heatmapOf(features), 190);
    if (cluster >= 0 && !clustering->drivers.empty())
        addFigure(clustering->drivers[cluster], 190);
    addFigure(map_.seriesOf(features), 190);
    addAttributes(features);
    layout_->addStretch();
}

} // namespace wayfold::ui
