#include "ui/charts/figure_view.h"

#include "ui/charts/hover_text.h"
#include "ui/common/help.h"
#include "ui/common/picture_export.h"
#include "ui/common/selection.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"

#include <qcustomplot.h>

namespace wayfold::ui {

FigureView::FigureView(const Figure& figure, int variant)
    : figure_(figure), variant_(variant), title_(heading({})), summary_(paragraph()), caption_(paragraph({}, "muted")),
      table_(new TableView(qt(figure.title))), plot_(new QCustomPlot), stacked_(new QCheckBox(tr("Stacked"))),
      logX_(new QCheckBox(tr("Log axis"))) {
    setObjectName(qt(figure_.id));
    setHelpTopic(this, HelpTopic::ofFigure(figure_));
    stacked_->setObjectName("stacked");
    logX_->setObjectName("logX");
    logX_->setChecked(figure_.startsLogX);
    stacked_->setChecked(figure_.startsStacked);
    plot_->setObjectName("plot");
    plot_->setAccessibleName(qt(figure_.title));
    summary_->setObjectName("summary");
    caption_->setObjectName("caption");
    table_->setObjectName("figureTable");
    plot_->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    plot_->setContextMenuPolicy(Qt::CustomContextMenu);
    plot_->setFocusPolicy(Qt::StrongFocus);
    plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    plot_->setMinimumSize(100, 160);
    setLayout(column(
        {row({{title_, 1}, stacked_, logX_}, space::wide), selectorBar(), {plot_, 3}, summary_, caption_, {table_, 2}},
        space::tight));
    stacked_->setVisible(figure_.stackable);
    logX_->setVisible(figure_.offersLogX);
    for (const QCheckBox* box : {stacked_, logX_})
        connect(box, &QCheckBox::toggled, this, &FigureView::redraw);
    // Queued, since the plot still uses its panels while it handles the click.
    connect(plot_, &QCustomPlot::mouseDoubleClick, this, [this] { QTimer::singleShot(0, this, &FigureView::redraw); });
    connect(plot_, &QCustomPlot::mouseRelease, this, &FigureView::release);
    connect(plot_, &QCustomPlot::mouseMove, this, &FigureView::showValuesAt);
    connect(plot_, &QWidget::customContextMenuRequested, this, &FigureView::showMenu);
    connect(plot_, &QCustomPlot::mousePress, this, [this](const QMouseEvent* event) {
        pressedAt_ = event->position();
        if (const Remedy* edit = editAt(event->position()); edit && event->button() == Qt::LeftButton)
            emit editWanted(*edit);
    });
    showVariant(variant);
}

FigureView* FigureView::owning(Figure figure) {
    auto held = std::make_unique<const Figure>(std::move(figure));
    auto* view = new FigureView(*held);
    view->owned_ = std::move(held);
    return view;
}

QPointF FigureView::positionOf(double x, double y) const {
    return {areas_.front()->axis(QCPAxis::atBottom)->coordToPixel(x),
            areas_.front()->axis(QCPAxis::atLeft)->coordToPixel(y)};
}

const Remedy* FigureView::editAt(const QPointF& position) const {
    const Remedy* nearest = nullptr;
    double least = space::normal;
    for (const Series& series : shown().panels.front().series) {
        for (std::size_t i = 0; i < series.edits.size(); ++i) {
            if (const double distance = QLineF(position, positionOf(series.x[i], series.y[i])).length();
                distance < least) {
                least = distance;
                nearest = &series.edits[i];
            }
        }
    }
    return nearest;
}

int FigureView::rowAt(const QPointF& position) const {
    if (areas_.empty() || !areas_.front()->rect().contains(position.toPoint()))
        return -1;
    const Panel& panel = shown().panels.front();
    if (!panel.heatmap.rows.empty()) {
        const long across = std::lround(areas_.front()->axis(QCPAxis::atBottom)->pixelToCoord(position.x())) - 1;
        const long down = std::lround(areas_.front()->axis(QCPAxis::atLeft)->pixelToCoord(position.y())) - 1;
        const auto width = std::ssize(panel.x.categories);
        const bool isInside = across >= 0 && across < width && down >= 0 && down < std::ssize(panel.y.categories);
        return isInside ? panel.heatmap.rows[down * width + across] : -1;
    }
    int nearest = -1;
    double least = space::normal;
    for (const Series& series : panel.series) {
        for (std::size_t i = 0; i < series.rows.size(); ++i) {
            const QPointF offset = positionOf(series.x[i], series.y[i]) - position;
            // On a line, the time alone counts.
            const double distance = std::hypot(offset.x(), series.style == Series::Style::Points ? offset.y() : 0);
            if (distance < least) {
                least = distance;
                nearest = series.rows[i];
            }
        }
    }
    return nearest;
}

void FigureView::release(const QMouseEvent* event) {
    const bool isClick = (event->position() - pressedAt_).manhattanLength() < QApplication::startDragDistance();
    if (const int row = rowAt(event->position()); row >= 0 && isClick && event->button() == Qt::LeftButton)
        emit rowPicked(row);
}

void FigureView::setPlotHeight(int pixels) {
    plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    plot_->setFixedHeight(pixels);
}

void FigureView::foldCaption() {
    isCaptionFolded_ = true;
    showVariant(variant_);
}

QLayout* FigureView::selectorBar() {
    QBoxLayout* bar = row({});
    for (const Selector& selector : figure_.selectors) {
        QComboBox* box =
            selectors_.emplace_back(comboBox("selector" + QString::number(selectors_.size()), qt(selector.label)));
        for (const std::string& option : selector.options)
            box->addItem(qt(option));
        box->setMaximumWidth(300);
        bar->addWidget(label(qt(selector.label), "muted"));
        bar->addWidget(box, 10);
        connect(box, &QComboBox::activated, this, [this] {
            std::vector<int> choices;
            choices.reserve(selectors_.size());
            for (const QComboBox* each : selectors_)
                choices.push_back(each->currentIndex());
            showVariant(figure_.variantAt(choices));
            emit variantPicked(variant_);
        });
    }
    bar->addStretch(1);
    return bar;
}

void FigureView::showVariant(int variant) {
    variant_ = variant;
    for (std::size_t s = 0; s < selectors_.size(); ++s)
        selectors_[s]->setCurrentIndex(figure_.choicesOf(variant)[s]);
    title_->setText(qt(shown().title));
    showText(summary_, qt(shown().summary));
    showText(caption_, isCaptionFolded_ ? QString() : qt(shown().caption));
    summary_->setToolTip(plainTip(isCaptionFolded_ ? qt(shown().caption) : QString()));
    plot_->setAccessibleDescription(qt(shown().summary + " " + shown().caption));
    const bool isDiagram = !shown().panels.front().ranks.names.empty();
    const int natural = naturalHeight(shown(), width());
    const int rows = (static_cast<int>(shown().panels.size()) + shown().columns - 1) / shown().columns;
    plot_->setMinimumHeight(isDiagram ? natural : 160 * (shown().sharedX ? 1 : rows));
    plot_->setMaximumHeight(isDiagram ? natural * 5 / 4 : QWIDGETSIZE_MAX);
    table_->setVisible(shown().table.isShown());
    if (shown().table.isShown()) {
        const RankDiagram& ranks = shown().panels.front().ranks;
        std::vector<FittedEntry> models;
        models.reserve(ranks.names.size());
        for (std::size_t m = 0; m < ranks.names.size(); ++m)
            models.push_back({.name = ranks.names[m], .colour = ranks.colours[m]});
        table_->showResult(shown().table, models);
        table_->setMinimumHeight(table_->fullHeight());
    }
    redraw();
}

FigureLook FigureView::look() const {
    QFont font = QApplication::font();
    font.setPixelSize(12);
    return {&Theme::current(),
            font,
            width(),
            stacked_->isChecked(),
            logX_->isChecked(),
            selection_ ? selection_->features() : Rows()};
}

void FigureView::redraw() {
    areas_ = drawFigure(*plot_, shown(), look());
    if (shown().sharedX) {
        for (QCPAxisRect* area : areas_) {
            area->setRangeDrag(Qt::Horizontal);
            area->setRangeZoom(Qt::Horizontal);
        }
    }
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

void FigureView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && !areas_.empty())
        redraw();
    QWidget::changeEvent(event);
}

void FigureView::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width())
        redraw();
    QWidget::resizeEvent(event);
}

void FigureView::showValuesAt(const QMouseEvent* event) {
    QString text;
    for (std::size_t i = 0; i < areas_.size(); ++i) {
        if (event->buttons() != Qt::NoButton || !areas_[i]->rect().contains(event->pos()))
            continue;
        const Axis& x = shown().panels[shown().sharedX ? areas_.size() - 1 : i].x;
        text = hoverText(shown().panels[i], x, areas_[i]->axis(QCPAxis::atBottom)->pixelToCoord(event->position().x()),
                         areas_[i]->axis(QCPAxis::atLeft)->pixelToCoord(event->position().y()));
    }
    plot_->setCursor(editAt(event->position()) || rowAt(event->position()) >= 0 ? Qt::PointingHandCursor
                                                                                : Qt::ArrowCursor);
    QToolTip::showText(event->globalPosition().toPoint(), plainTip(text), plot_);
}

void FigureView::showMenu(const QPoint& position) {
    QMenu menu;
    addPictureActions(
        menu, this, qt(figure_.id), plot_->size(), [this](QPainter& painter) { paintOn(painter); },
        [this] { return figure_.toTable(); });
    menu.addAction(tr("Reset the view"), this, &FigureView::redraw);
    addHelpAction(menu, this);
    menu.exec(plot_->mapToGlobal(position));
}

void FigureView::save(const QString& file) {
    savePicture(file, plot_->size(), [this](QPainter& painter) { paintOn(painter); });
}

void FigureView::paintOn(QPainter& painter) const {
    plot_->toPainter(static_cast<QCPPainter*>(&painter), plot_->width(), plot_->height());
}

void FigureView::link(Selection& selection) {
    const std::vector<Series>& drawn = shown().panels.front().series;
    if (drawn.empty() || drawn.front().features.empty())
        return;
    selection_ = &selection;
    connect(&selection, &Selection::changed, this, &FigureView::redraw, Qt::QueuedConnection);
    connect(plot_, &QCustomPlot::plottableClick, this,
            [&selection, this](QCPAbstractPlottable* plottable, int /*index*/, QMouseEvent* event) {
                const Series& series = shown().panels.front().series.front();
                const int point = nearestIn(series, plottable->keyAxis()->pixelToCoord(event->position().x()),
                                            plottable->valueAxis()->pixelToCoord(event->position().y()));
                selection.set({series.features[point]});
            });
    redraw();
}

} // namespace wayfold::ui
