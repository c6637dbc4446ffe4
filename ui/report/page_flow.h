#pragma once

#include "engine/result/result.h"

#include <QColor>
#include <QFont>
#include <QRectF>

#include <functional>

class QCPPainter;

namespace wayfold {
struct MapLayer;
}

namespace wayfold::ui {

class TileSource;

using Drawing = std::function<void(QCPPainter&)>;
using Page = std::vector<Drawing>;

/// Lays out text, tables and figures one below the other, and breaks pages. Lengths are in 1/96 inch. Text is never
/// taken for markup.
class PageFlow {
public:
    explicit PageFlow(QSizeF pageSize);

    void title(const QString& text);
    /// Over several headings. It comes with the next of them.
    void chapter(const QString& text) { chapter_ = text; }
    void newPage();
    /// Starts a new page unless `following` more fits under it.
    void heading(const QString& text, double following = 60);
    void paragraph(const QString& text);
    void note(const QString& text);
    void bullet(const QString& text);
    /// A paragraph on a coloured ground.
    void callout(const QString& text, const QColor& ground);
    /// Small and in three columns, line by line.
    void listing(const QString& text);
    /// The header repeats on every page. Columns that do not fit follow in a further table, after the first column.
    void table(const ResultTable& table);
    /// `figure` must outlive the pages. With `staysOnPage`, it shrinks to the room that is left.
    void figure(const Figure& figure, const QString& caption, bool staysOnPage = false);
    /// All three must outlive the pages. `tiles` may be null, and is asked for those that the map shows.
    void map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles);

    /// Adds the footer and page numbers.
    std::vector<Page> finish(const QString& footer);

private:
    struct TextStyle {
        QFont font;
        QColor colour;

        double lineHeight() const { return 1.45 * font.pixelSize(); }
    };
    struct TableColumn {
        int position;
        double width;
        Qt::Alignment alignment;
        /// Keeps text away from the numbers on its left.
        double indent = 0;
    };

    static TextStyle style(int size, QFont::Weight weight = QFont::Normal, bool muted = false);
    static QStringList wrapped(const QString& text, const QFont& font, double width);
    void makeRoom(double height);
    void put(const QString& line, const QRectF& box, const TextStyle& style, Qt::Alignment alignment = Qt::AlignLeft);
    void fill(const QRectF& box, const QColor& colour);
    void flow(const QString& text, const TextStyle& style, double indent = 0);
    void tablePart(const ResultTable& table, const std::vector<TableColumn>& columns);

    QRectF body_;
    double y_;
    QString chapter_;
    std::vector<Page> pages_;
};

} // namespace wayfold::ui
