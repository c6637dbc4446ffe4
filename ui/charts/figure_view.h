#pragma once

#include "ui/charts/figure_drawing.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;

namespace wayfold::ui {

class Selection;
class TableView;

/// A figure with its title, switches and caption: hover for values, wheel to zoom, drag to pan, double-click to reset,
/// right-click to copy or save.
class FigureView : public QWidget {
    Q_OBJECT

public:
    /// `figure` must outlive the view. A negative `variant` is the figure's first.
    explicit FigureView(const Figure& figure, int variant = -1);

    /// A view that keeps its figure.
    static FigureView* owning(Figure figure);

    const Figure& shown() const { return figure_.variant(variant_); }
    /// Of a point of the first panel, in the plot's pixels.
    QPointF positionOf(double x, double y) const;
    void showVariant(int variant);
    void setPlotHeight(int pixels);
    /// Leaves the caption to the tooltip, where room is short.
    void foldCaption();

    /// Rings the points of the map's picked features, and picks a feature on a click. `selection` must outlive the
    /// view.
    void link(Selection& selection);

    /// As PNG, SVG or PDF, by the file's suffix. Throws InputError.
    void save(const QString& file);

signals:
    /// The user picked another variant.
    void variantPicked(int variant);
    /// The user clicked a point that stands for an edit of the study.
    void editWanted(const wayfold::Remedy& edit);
    /// The user clicked a point or a cell that stands for this row of predictions.csv.
    void rowPicked(int row);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// What a click there would ask for; null for nothing.
    const Remedy* editAt(const QPointF& position) const;
    /// -1 for none.
    int rowAt(const QPointF& position) const;
    void release(const QMouseEvent* event);
    QLayout* selectorBar();
    FigureLook look() const;
    void redraw();
    void paintOn(QPainter& painter) const;
    void showValuesAt(const QMouseEvent* event);
    void showMenu(const QPoint& position);

    std::unique_ptr<const Figure> owned_;
    const Figure& figure_;
    int variant_;
    const Selection* selection_ = nullptr;
    QLabel* title_;
    QLabel* summary_;
    QLabel* caption_;
    TableView* table_;
    std::vector<QComboBox*> selectors_;
    QCustomPlot* plot_;
    QCheckBox* stacked_;
    QCheckBox* logX_;
    std::vector<QCPAxisRect*> areas_;
    QPointF pressedAt_;
    bool isCaptionFolded_ = false;
};

} // namespace wayfold::ui
