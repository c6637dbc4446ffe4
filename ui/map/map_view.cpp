#include "ui/map/map_view.h"

#include "engine/result/forecast_flows.h"
#include "ui/common/picture_export.h"
#include "ui/common/widgets.h"
#include "ui/map/map_details.h"
#include "ui/map/tile_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QEvent>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QPushButton>
#include <QScrollArea>
#include <QSlider>

namespace wayfold::ui {

MapView::MapView(const Map& map, Selection& selection, int clustering)
    : map_(map), selection_(selection), first_(new MapPane(map, selection, {})),
      second_(new MapPane(map, selection, "2")), details_(new MapDetails(map, selection)),
      detailsArea_(scrolling(column({details_}))), breaks_(comboBox("breaks", tr("Class breaks"))),
      clusters_(comboBox("clusters", tr("Number of clusters"))), links_(new QCheckBox(tr("Neighbours"))),
      flows_(new QCheckBox(tr("Flows"))), time_(new QSlider(Qt::Horizontal)), timeText_(label({}, "muted")) {
    breaks_->addItems({tr("Natural breaks"), tr("Quantiles"), tr("Equal intervals")});
    for (const Clustering& each : map.clusterings)
        clusters_->addItem(tr("%1 clusters").arg(each.layer.classes.size()));
    clusters_->setCurrentIndex(clustering < 0 ? map.firstClustering : clustering);
    links_->setObjectName("links");
    flows_->setChecked(true);
    flows_->setToolTip(tr("The largest flows of the picked zone"));
    if (map.positionOf(forecastFlowsLayer) >= 0) {
        flows_->setText(tr("Forecast flows"));
        flows_->setToolTip(tr("The largest flows of the picked zone, summed over the forecast"));
    }
    auto* sideBySide = new QCheckBox(tr("Two maps"));
    sideBySide->setObjectName("sideBySide");
    time_->setObjectName("time");
    time_->setAccessibleName(tr("Time"));
    time_->setMaximum(std::max(0, static_cast<int>(map.times.size()) - 1));
    timeText_->setObjectName("timeText");
    detailsArea_->setFixedWidth(310);
    detailsArea_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    QBoxLayout* maps = column({{row({{first_, 1}, {second_, 1}}), 1}, row({timeText_, {time_, 1}})}, space::tight);
    setLayout(column({row({{searchField(), 3}, {breaks_, 3}, {clusters_, 3}, links_, flows_, sideBySide, menuButton()}),
                      {row({{maps, 1}, detailsArea_}, space::wide), 1}}));
    links_->setVisible(map.links.pairCount() > 0);
    flows_->setVisible(!map.flows.empty());
    second_->hide();
    second_->canvas().link(first_->canvas());

    for (const MapPane* pane : {first_, second_})
        connect(pane, &MapPane::layerPicked, this, &MapView::refresh);
    connect(breaks_, &QComboBox::currentIndexChanged, this, &MapView::refresh);
    connect(clusters_, &QComboBox::activated, this, [this](int picked) {
        showClustering(picked);
        emit clusteringPicked(picked);
    });
    for (const QCheckBox* box : {links_, flows_})
        connect(box, &QCheckBox::toggled, this, &MapView::refresh);
    connect(sideBySide, &QCheckBox::toggled, this, &MapView::compare);
    connect(time_, &QSlider::valueChanged, this, &MapView::refresh);
    connect(&selection, &Selection::changed, this, &MapView::showSelection);
    connect(details_, &MapDetails::rowPicked, this, &MapView::rowPicked);
    connect(details_, &MapDetails::renameWanted, this, &MapView::renameWanted);
    refresh();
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

QWidget* MapView::menuButton() {
    QPushButton* more = button(tr("More"), "mapMenu", {});
    auto* menu = new QMenu(more);
    more->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillMenu(*menu); });
    return more;
}

void MapView::fillMenu(QMenu& menu) {
    menu.clear();
    addPictureActions(
        menu, this, "map", pictureSize(), [this](QPainter& painter) { paintPicture(painter); },
        [this] { return map_.attributes.table; });
    menu.addAction(tr("Background from a file…"), this, &MapView::chooseBackground);
    if (map_.backdrop)
        menu.addAction(tr("Remove the background"), this,
                       [this] { emit editWanted({tr("Remove the background").toStdString(), "background", {}}); });
    menu.addAction(tr("Street tiles…"), this, [this] { editTileSettings(window()); });
}

void MapView::chooseBackground() {
    const QString title = tr("Choose a background");
    const QStringList files =
        askForFiles(window(), title, tr("Maps") + " (*.tif *.tiff *.mbtiles *.shp *.gpkg *.geojson *.json)");
    if (!files.isEmpty())
        emit editWanted({title.toStdString(), "background.file", files.front().toStdString()});
}

/// Starts with a pair that is worth comparing: two models where one is shown, or else actual beside forecast.
void MapView::compare(bool isOn) {
    const Rows ofModels = rowsWhere(std::ssize(map_.layers), [&](int i) { return map_.layers[i].isOfOneModel(); });
    const bool showsAModel = std::find(ofModels.begin(), ofModels.end(), first_->layer()) != ofModels.end();
    if (isOn && !showsAModel && map_.positionOf("actual") >= 0) {
        first_->setLayer(map_.positionOf("actual"));
        second_->setLayer(map_.positionOf("forecast"));
    } else if (isOn && ofModels.size() > 1) {
        first_->setLayer(showsAModel ? first_->layer() : ofModels[0]);
        second_->setLayer(first_->layer() == ofModels[0] ? ofModels[1] : ofModels[0]);
    }
    second_->setVisible(isOn);
    detailsArea_->setHidden(isOn);
    refresh();
}

std::vector<MapPane*> MapView::shownPanes() const {
    return second_->isHidden() ? std::vector{first_} : std::vector{first_, second_};
}

QSize MapView::pictureSize() const {
    QSize size(0, first_->canvas().height());
    for (const MapPane* pane : shownPanes())
        size.rwidth() += pane->canvas().pictureSize().width();
    return size;
}

void MapView::paintPicture(QPainter& painter) const {
    for (const MapPane* pane : shownPanes()) {
        pane->canvas().paintPicture(painter);
        painter.translate(pane->canvas().pictureSize().width(), 0);
    }
}

void MapView::save(const QString& file) const {
    savePicture(file, pictureSize(), [this](QPainter& painter) { paintPicture(painter); });
}

void MapView::showClustering(int clustering) {
    clusters_->setCurrentIndex(clustering);
    refresh();
    showSelection();
}

void MapView::showFuture() {
    time_->setMinimum(map_.knownTimes);
    showLayer("forecast");
}

void MapView::showLayer(std::string_view id) {
    first_->setLayer(std::max(0, map_.positionOf(id)));
}

void MapView::refresh() {
    const MapLook look{.theme = &Theme::current(),
                       .breaks = static_cast<Breaks>(breaks_->currentIndex()),
                       .time = time_->value(),
                       .links = links_->isChecked(),
                       .flows = flows_->isChecked()};
    bool hasClusters = false;
    bool hasNumbers = false;
    bool isTimed = false;
    int legendLines = 0;
    for (MapPane* pane : shownPanes()) {
        pane->setLook(look, clusters_->currentIndex());
        hasClusters = hasClusters || pane->shownLayer().id == Map::clusterKey;
        hasNumbers = hasNumbers || pane->shownLayer().classes.empty();
        isTimed = isTimed || map_.isTimed(pane->shownLayer());
        legendLines = std::max(legendLines, pane->legendLines());
    }
    for (MapPane* pane : shownPanes()) // Their maps must be of one size.
        pane->setLegendLines(legendLines);
    clusters_->setVisible(hasClusters);
    breaks_->setVisible(hasNumbers || !hasClusters);
    breaks_->setEnabled(hasNumbers);
    for (QWidget* part : std::initializer_list<QWidget*>{time_, timeText_})
        part->setVisible(isTimed);
    timeText_->setText(map_.times.empty() ? QString() : qt(map_.times[time_->value()]));
}

void MapView::showSelection() {
    details_->showPicked(map_.clusterings.empty() ? nullptr : &map_.clusterings[clusters_->currentIndex()]);
    if (selection_.features().size() == 1)
        first_->canvas().reveal(selection_.features().front());
}

void MapView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && layout())
        refresh();
    QWidget::changeEvent(event);
}

} // namespace wayfold::ui
