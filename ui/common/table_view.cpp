#include "ui/common/table_view.h"

#include "engine/table/csv_writer.h"
#include "engine/table/number_parsing.h"
#include "ui/common/scripts.h"
#include "ui/common/selection.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/whole_rows.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScreen>

#include <QMimeData>
#include <algorithm>
#include <functional>
#include <map>

namespace wayfold::ui {
namespace {

/// Text that a spreadsheet would run as a formula gets an apostrophe in front, as in exported files.
QString guardedFromRunning(const QString& text) {
    const bool startsLikeFormula = !text.isEmpty() && QString("=+-@\t\r").contains(text.front());
    const bool isNegativeNumber = text.startsWith('-') && parseNumber(text.toStdString());
    return startsLikeFormula && !isNegativeNumber ? "'" + text : text;
}

/// Tabs and line breaks would end the cell, and a quote would swallow the next ones.
QString quotedIfItBreaks(const QString& text) {
    const std::string cell = text.toStdString();
    return cell.find_first_of("\t\r\n\"") == std::string::npos ? text : qt(enclosed(cell, '"'));
}

} // namespace

class TableView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void reset(ResultTable table, std::map<std::string, Colour> colours) {
        beginResetModel();
        shown_ = std::move(table);
        colours_ = std::move(colours);
        order_.clear();
        endResetModel();
    }

    int sourceRow(int shownRow) const { return order_.empty() ? shownRow : order_[shownRow]; }
    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : shown_.table.rowCount(); }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(shown_.table.columns().size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const Column& cells = shown_.table.columns()[index.column()];
        const int row = sourceRow(index.row());
        if (role == Qt::DisplayRole)
            return qt(cells.labels().values.empty() ? shown_.display(row, index.column()) : cells.shownText(row));
        if (role == Qt::FontRole)
            return fontFor(cells.isNumber() ? QString() : qt(cells.text(row)), QApplication::font());
        if (role == Qt::ToolTipRole)
            return plainTip(qt(cells.text(row)));
        if (role == Qt::TextAlignmentRole)
            return alignmentOf(cells);
        if (role == Qt::DecorationRole && index.column() == shown_.positionOf(Meaning::Model) &&
            colours_.contains(cells.text(row)))
            return Theme::current().colourOf(colours_.at(cells.text(row)));
        return {};
    }

    /// A cell as it goes to the clipboard.
    QString copied(int row, int column) const {
        const Column& cells = shown_.table.columns()[column];
        const QString shown = index(row, column).data().toString();
        return cells.isNumber() && cells.labels().values.empty() ? shown : guardedFromRunning(shown);
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Vertical)
            return role == Qt::DisplayRole ? QString::number(shown_.table.lineOf(section)) : QVariant();
        const Column& cells = shown_.table.columns()[section];
        if (role == Qt::TextAlignmentRole)
            return alignmentOf(cells);
        if (role == Qt::ToolTipRole && !cells.labels().title.empty())
            return plainTip(qt(cells.labels().title));
        if (role != Qt::DisplayRole)
            return {};
        if (!shown_.styles.empty())
            return cells.isNumber() ? brokenIfLong(qt(shown_.styles[section].label)) : qt(shown_.styles[section].label);
        if (!cells.labels().values.empty())
            return qt(cells.name()) + '\n' + TableView::tr("labelled codes");
        return qt(cells.name()) + '\n' + (cells.isNumber() ? TableView::tr("number") : TableView::tr("text"));
    }

    /// Missing values stay last either way.
    void sort(int column, Qt::SortOrder direction) override {
        if (column < 0 || column >= columnCount({}))
            return;
        const Column& cells = shown_.table.columns()[column];
        beginResetModel();
        order_ = allRows(cells.size());
        std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) {
            if (cells.isMissing(a) || cells.isMissing(b))
                return !cells.isMissing(a);
            if (direction == Qt::DescendingOrder)
                std::swap(a, b);
            return cells.isNumber() ? cells.numbers()[a] < cells.numbers()[b] : cells.text(a) < cells.text(b);
        });
        endResetModel();
    }

private:
    /// In two lines, so that a heading does not make a column of numbers much wider than they are.
    static QString brokenIfLong(QString heading) {
        constexpr int longestLine = 13;
        if (const qsizetype space = heading.indexOf(' ', heading.size() / 2 - 1);
            heading.size() > longestLine && space > 0)
            heading[space] = '\n';
        return heading;
    }

    static QVariant alignmentOf(const Column& cells) {
        return (Qt::AlignVCenter | (cells.isNumber() ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }

    ResultTable shown_;
    std::map<std::string, Colour> colours_;
    Rows order_;
};

TableView::TableView(const QString& accessibleName) : model_(new Model(this)) {
    setAccessibleName(accessibleName);
    setModel(model_);
    showWholeRows(this);
    setShowGrid(false);
    setAlternatingRowColors(true);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setIconSize({10, 10});
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->setDefaultSectionSize(24);
    verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(60);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& cell) {
        if (cell.isValid())
            emit rowPicked(model_->sourceRow(cell.row()));
    });
}

void TableView::showData(const Table& table) {
    // Data can have many columns, and each cell takes long to measure, so only a screenful counts.
    horizontalHeader()->setResizeContentsPrecision(20);
    model_->reset({.table = table}, {});
    fitColumns();
}

void TableView::showResult(const ResultTable& table, const std::vector<FittedEntry>& models) {
    constexpr int mostWrappedRows = 8; // Short tables have room for whole sentences.
    std::map<std::string, Colour> colours;
    for (const FittedEntry& model : models)
        colours[model.name] = model.colour;
    model_->reset(table, std::move(colours));
    verticalHeader()->hide();
    setSelectionBehavior(SelectRows);
    const bool hasCutColumn = !fitColumns();
    horizontalHeader()->setStretchLastSection(!table.table.columns().back().isNumber());
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    if (table.table.rowCount() <= mostWrappedRows && hasCutColumn) {
        setWordWrap(true);
        verticalHeader()->setMinimumSectionSize(verticalHeader()->defaultSectionSize());
        verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    }
}

void TableView::link(Selection& selection) {
    const auto picking = std::make_shared<bool>(false);
    const auto follow = [this, &selection, picking] {
        if (std::exchange(*picking, true))
            return;
        QItemSelection rows;
        for (int row = 0; row < model_->rowCount({}); ++row)
            if (selection.contains(model_->sourceRow(row)))
                rows.select(model_->index(row, 0), model_->index(row, model_->columnCount({}) - 1));
        selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
        if (!rows.isEmpty())
            scrollTo(rows.front().topLeft());
        *picking = false;
    };
    follow();
    connect(&selection, &Selection::changed, this, follow);
    connect(model_, &QAbstractItemModel::modelReset, this, follow);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this, &selection, picking] {
        if (std::exchange(*picking, true))
            return;
        Rows features;
        for (const QModelIndex& index : selectionModel()->selectedRows())
            features.push_back(model_->sourceRow(index.row()));
        selection.set(std::move(features));
        *picking = false;
    });
}

bool TableView::fitColumns() {
    constexpr int mostFitted = 200;
    const int widest = std::max(320, screen()->availableSize().width() / 4);
    ensurePolished();
    bool allFit = true;
    for (int column = 0; column < std::min(mostFitted, model_->columnCount({})); ++column) {
        resizeColumnToContents(column);
        const int wanted = columnWidth(column) + (verticalHeader()->isHidden() ? 0 : space::normal);
        setColumnWidth(column, std::min(widest, wanted));
        allFit = allFit && wanted <= widest;
    }
    return allFit;
}

int TableView::fullHeight() const {
    return horizontalHeader()->sizeHint().height() + verticalHeader()->length() + space::wide;
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::Copy) || selectionModel()->selection().isEmpty()) {
        QTableView::keyPressEvent(event);
        return;
    }
    copyCells(selectionModel()->selection(), false);
}

void TableView::copyAll() const {
    const QModelIndex last = model_->index(model_->rowCount({}) - 1, model_->columnCount({}) - 1);
    copyCells({model_->index(0, 0), last}, true);
}

void TableView::copyCells(const QItemSelection& cells, bool withHeadings) const {
    std::map<int, std::vector<bool>> pickedInRow;
    std::vector<bool> isTouched(model_->columnCount({}), withHeadings);
    for (const QItemSelectionRange& range : cells) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            std::vector<bool>& picked = pickedInRow.try_emplace(row, isTouched.size()).first->second;
            for (int column = range.left(); column <= range.right(); ++column)
                picked[column] = isTouched[column] = true;
        }
    }
    const Rows columns = rowsWhere(model_->columnCount({}), [&](int column) -> bool { return isTouched[column]; });

    QString text;
    QString html = "<meta charset='utf-8'><table border='1' cellspacing='0' cellpadding='4'>";
    const auto addLine = [&](const QString& tag, const std::function<QString(int)>& cellAt) {
        html += "<tr>";
        for (const int column : columns) {
            const QString cell = cellAt(column);
            text += quotedIfItBreaks(cell) + (column == columns.back() ? '\n' : '\t');
            html += QString("<%1>%2</%1>").arg(tag, cell.toHtmlEscaped());
        }
        html += "</tr>";
    };
    if (withHeadings)
        addLine("th", [&](int column) {
            return guardedFromRunning(
                model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString().simplified());
        });
    for (const auto& line : pickedInRow)
        addLine("td", [&](int column) { return line.second[column] ? model_->copied(line.first, column) : QString(); });
    auto* data = new QMimeData;
    data->setText(text);
    data->setHtml(html + "</table>");
    QApplication::clipboard()->setMimeData(data);
}

} // namespace wayfold::ui
