#pragma once

#include "ui/charts/figure_drawing.h"

#include <QWidget>

class QCheckBox;

namespace wayfold::ui {

/// A figure with its title, switches and caption: hover for values, wheel to zoom, drag to pan, double-click to reset,
/// right-click to copy or save.
class FigureView : public QWidget {
    Q_OBJECT

public:
    explicit FigureView(Figure figure);

    /// As PNG, SVG, PDF or CSV, by the file's suffix. Throws InputError.
    void save(const QString& file);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    FigureLook look() const;
    void redraw();
    void showValuesAt(const QMouseEvent* event);
    void showMenu(const QPoint& position);

    Figure figure_;
    QCustomPlot* plot_;
    QCheckBox* stacked_;
    QCheckBox* logX_;
    std::vector<QCPAxisRect*> areas_;
};

} // namespace wayfold::ui
