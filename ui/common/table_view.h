#pragma once

#include "engine/result/result.h"

#include <QTableView>

namespace wayfold::ui {

class Selection;

/// Shows a table of any size, sorted by a click on a header. Copy gives the selected cells to a spreadsheet.
class TableView : public QTableView {
    Q_OBJECT

public:
    explicit TableView(const QString& accessibleName);

    /// Raw data: headers give each column's type, and rows their line in the file.
    void showData(const Table& table);
    /// Cells that name one of `models` get its colour.
    void showResult(const ResultTable& table, const std::vector<FittedEntry>& models);

    /// Makes the selected rows and the map's picked features follow each other. `selection` must outlive the view.
    void link(Selection& selection);
    /// With its headings, as a table for a word processor and as text for a spreadsheet.
    void copyAll() const;
    /// Tall enough for all rows.
    int fullHeight() const;

signals:
    /// The current row changed to this one of the table, however it is sorted.
    void rowPicked(int row);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Model;
    /// False when a column would be too wide.
    bool fitColumns();
    /// The rows and columns that `cells` touch, in the order shown. Their other cells stay empty.
    void copyCells(const QItemSelection& cells, bool withHeadings) const;

    Model* model_;
};

} // namespace wayfold::ui
