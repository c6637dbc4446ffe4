#include "ui/map/map_pane.h"

#include "ui/common/widgets.h"
#include "ui/map/map_legend.h"

#include <QComboBox>
#include <QListWidget>
#include <QPainter>

namespace wayfold::ui {
namespace {

constexpr int legendLine = 28;

} // namespace

MapPane::MapPane(const Map& map, Selection& selection, const QString& suffix)
    : map_(map), selection_(selection), canvas_(new MapCanvas(map, selection)),
      layers_(comboBox("layer" + suffix, tr("What colours the map"))), legend_(new QListWidget) {
    canvas_->setObjectName("map" + suffix);
    for (const MapLayer& layer : map.layers)
        layers_->addItem(qt(layer.title));
    layers_->setMaxVisibleItems(24);
    legend_->setObjectName("legend" + suffix);
    legend_->setAccessibleName(tr("Legend"));
    legend_->setFlow(QListView::LeftToRight);
    legend_->setWrapping(true);
    legend_->setResizeMode(QListView::Adjust);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); // Two share the width equally.
    setLayout(column({layers_, {canvas_, 1}, legend_}, space::tight));

    connect(layers_, &QComboBox::currentIndexChanged, this, &MapPane::layerPicked);
    for (const auto picked : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(legend_, picked, this, [this](QListWidgetItem* item) { pickClass(legend_->row(item)); });
    connect(&selection, &Selection::changed, legend_, &QListWidget::clearSelection);
}

int MapPane::layer() const {
    return layers_->currentIndex();
}

void MapPane::setLayer(int position) {
    layers_->setCurrentIndex(position);
}

void MapPane::setLook(MapLook look, int clustering) {
    look.layer = &map_.layerAt(layer(), clustering);
    const bool hasOtherClasses = look.layer != look_.layer || look.breaks != look_.breaks || look.theme != look_.theme;
    look_ = std::move(look);
    canvas_->setLook(look_);
    if (hasOtherClasses)
        fillLegend();
}

void MapPane::setLegendLines(int lines) {
    legend_->setFixedHeight(lines * legendLine);
}

int MapPane::legendLines() const {
    return std::clamp((legend_->count() + 1) / 2, 2, 4);
}

void MapPane::fillLegend() {
    legend_->clear();
    for (const auto& [text, colour] : legendOf(map_, look_)) {
        QPixmap swatch(12, 12);
        swatch.fill(look_.theme->outline);
        QPainter(&swatch).fillRect(swatch.rect().adjusted(1, 1, -1, -1), colour);
        QIcon plain(swatch);
        plain.addPixmap(swatch, QIcon::Selected);
        new QListWidgetItem(plain, text, legend_);
    }
}

void MapPane::pickClass(int position) {
    const int wanted = position < std::ssize(classColours(look_)) ? position : -1;
    selection_.set(rowsWhere(map_.size(), [&](int feature) {
        return look_.layer->classOf(map_.valueOf(*look_.layer, feature, look_.time), look_.breaks) == wanted;
    }));
    legend_->setCurrentRow(position);
}

} // namespace wayfold::ui
