#include "ui/map/map_view.h"

#include "ui/common/widgets.h"
#include "ui/map/map_details.h"
#include "ui/map/map_legend.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>

#include <cmath>

namespace wayfold::ui {

namespace {

constexpr int legendLine = 28;

} // namespace

MapView::MapView(const Map& map, Selection& selection, int clustering)
    : map_(map), selection_(selection), canvas_(new MapCanvas(map, selection)), details_(new MapDetails(map)),
      layers_(comboBox("layer", tr("What colours the map"))), breaks_(comboBox("breaks", tr("Class breaks"))),
      clusters_(comboBox("clusters", tr("Number of clusters"))), links_(new QCheckBox(tr("Neighbours"))),
      flows_(new QCheckBox(tr("Flows"))), legend_(new QListWidget), time_(new QSlider(Qt::Horizontal)),
      timeText_(label({}, "muted")) {
    for (const MapLayer& layer : map.layers)
        layers_->addItem(qt(layer.title));
    breaks_->addItems({tr("Natural breaks"), tr("Quantiles"), tr("Equal intervals")});
    for (const Clustering& each : map.clusterings)
        clusters_->addItem(tr("%1 clusters").arg(each.layer.classes.size()));
    clusters_->setCurrentIndex(clustering < 0 ? map.firstClustering : clustering);
    links_->setObjectName("links");
    flows_->setChecked(true);
    flows_->setToolTip(tr("The largest flows of the picked zone"));
    legend_->setObjectName("legend");
    legend_->setAccessibleName(tr("Legend"));
    legend_->setFlow(QListView::LeftToRight);
    legend_->setWrapping(true);
    legend_->setResizeMode(QListView::Adjust);
    // It grows to five lines before it scrolls.
    connect(legend_->verticalScrollBar(), &QScrollBar::rangeChanged, this, [this](int /*least*/, int hidden) {
        if (hidden > 0 && legend_->maximumHeight() < 5 * legendLine)
            legend_->setFixedHeight(legend_->maximumHeight() + legendLine);
    });
    time_->setObjectName("time");
    time_->setAccessibleName(tr("Time"));
    time_->setMaximum(std::max(0, static_cast<int>(map.times.size()) - 1));
    timeText_->setObjectName("timeText");

    QScrollArea* details = scrolling(column({details_}));
    details->setFixedWidth(310);
    details->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setLayout(column(
        {row({{layers_, 3}, {breaks_, 2}, {clusters_, 2}, links_, flows_, {searchField(), 2}}),
         {row({{column({{canvas_, 1}, row({timeText_, {time_, 1}}), legend_}, space::tight), 1}, details}, space::wide),
          1}}));
    links_->setVisible(map.links.pairCount() > 0);
    flows_->setVisible(!map.flows.empty());

    for (const QComboBox* box : {layers_, breaks_})
        connect(box, &QComboBox::currentIndexChanged, this, &MapView::showLayer);
    connect(clusters_, &QComboBox::activated, this, [this](int picked) {
        showClustering(picked);
        emit clusteringPicked(picked);
    });
    for (const QCheckBox* box : {links_, flows_})
        connect(box, &QCheckBox::toggled, this, &MapView::showTime);
    connect(time_, &QSlider::valueChanged, this, &MapView::showTime);
    for (const auto picked : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(legend_, picked, this, [this](QListWidgetItem* item) { pickClass(legend_->row(item)); });
    connect(&selection, &Selection::changed, this, &MapView::showSelection);
    showLayer();
    showSelection();
}

QWidget* MapView::searchField() {
    QStringList names;
    for (const std::string& name : map_.names)
        names << qt(name);
    auto* field = new QLineEdit;
    field->setObjectName("search");
    field->setPlaceholderText(tr("Find by name"));
    field->setAccessibleName(field->placeholderText());
    auto* completer = new QCompleter(names, field);
    completer->setFilterMode(Qt::MatchContains);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    field->setCompleter(completer);
    const auto find = [this, names](const QString& text) {
        Rows found = rowsWhere(names.size(), [&](int i) { return names[i].compare(text, Qt::CaseInsensitive) == 0; });
        if (found.empty() && !text.isEmpty())
            found = rowsWhere(names.size(), [&](int i) { return names[i].contains(text, Qt::CaseInsensitive); });
        selection_.set(found);
    };
    connect(completer, qOverload<const QString&>(&QCompleter::activated), this, find);
    connect(field, &QLineEdit::returnPressed, this, [field, find] { find(field->text().trimmed()); });
    return field;
}

MapLook MapView::look() const {
    return {.theme = &Theme::current(),
            .layer = &map_.layerAt(layers_->currentIndex(), clusters_->currentIndex()),
            .breaks = static_cast<Breaks>(breaks_->currentIndex()),
            .time = time_->value(),
            .links = links_->isChecked(),
            .flows = flows_->isChecked()};
}

void MapView::showClustering(int clustering) {
    clusters_->setCurrentIndex(clustering);
    showLayer();
    showSelection();
}

void MapView::showFuture() {
    time_->setMinimum(map_.knownTimes);
    layers_->setCurrentIndex(map_.positionOf("forecast"));
}

void MapView::showLayer() {
    const MapLook shown = look();
    const bool isClusters = shown.layer->id == Map::clusterKey;
    clusters_->setVisible(isClusters);
    breaks_->setVisible(!isClusters);
    breaks_->setEnabled(shown.layer->classes.empty());
    for (QWidget* part : std::initializer_list<QWidget*>{time_, timeText_})
        part->setVisible(map_.isTimed(*shown.layer));
    legend_->clear();
    legend_->setFixedHeight(2 * legendLine);
    for (const auto& [text, colour] : legendOf(map_, shown)) {
        QPixmap swatch(12, 12);
        swatch.fill(shown.theme->outline);
        QPainter(&swatch).fillRect(swatch.rect().adjusted(1, 1, -1, -1), colour);
        QIcon plain(swatch);
        plain.addPixmap(swatch, QIcon::Selected);
        new QListWidgetItem(plain, text, legend_);
    }
    showTime();
}

void MapView::showTime() {
    timeText_->setText(map_.times.empty() ? QString() : qt(map_.times[time_->value()]));
    canvas_->setLook(look());
}

void MapView::showSelection() {
    const Rows& features = selection_.features();
    details_->showFeatures(features, map_.clusterings.empty() ? nullptr : &map_.clusterings[clusters_->currentIndex()]);
    legend_->clearSelection();
    if (features.size() == 1)
        canvas_->reveal(features.front());
}

void MapView::pickClass(int position) {
    const MapLook shown = look();
    const int wanted = position < std::ssize(classColours(shown)) ? position : -1;
    selection_.set(rowsWhere(map_.size(), [&](int feature) {
        return shown.layer->classOf(map_.valueOf(*shown.layer, feature, shown.time), shown.breaks) == wanted;
    }));
    legend_->setCurrentRow(position);
}

void MapView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && legend_->count() > 0)
        showLayer();
    QWidget::changeEvent(event);
}

} // namespace wayfold::ui
