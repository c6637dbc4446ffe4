#pragma once

#include "ui/charts/figure_drawing.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;

namespace wayfold::ui {

class TableView;

/// A figure with its title, switches and caption: hover for values, wheel to zoom, drag to pan, double-click to reset,
/// right-click to copy or save.
class FigureView : public QWidget {
    Q_OBJECT

public:
    /// `figure` must outlive the view. A negative `variant` is the figure's first.
    explicit FigureView(const Figure& figure, int variant = -1);

    void showVariant(int variant);

    /// As PNG, SVG, PDF or CSV, by the file's suffix. Throws InputError.
    void save(const QString& file);

signals:
    /// The user picked another variant.
    void variantPicked(int variant);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    const Figure& shown() const { return figure_.variant(variant_); }
    QLayout* selectorBar();
    FigureLook look() const;
    void redraw();
    void showValuesAt(const QMouseEvent* event);
    void showMenu(const QPoint& position);

    const Figure& figure_;
    int variant_;
    QLabel* title_;
    QLabel* caption_;
    TableView* table_;
    std::vector<QComboBox*> selectors_;
    QCustomPlot* plot_;
    QCheckBox* stacked_;
    QCheckBox* logX_;
    std::vector<QCPAxisRect*> areas_;
};

} // namespace wayfold::ui
