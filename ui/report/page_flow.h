#pragma once

#include "ui/report/pictures.h"
#include "ui/report/report_flow.h"

#include <QRectF>

namespace wayfold::ui {

using Page = std::vector<Drawing>;

/// Lays a report out on pages. Lengths are in 1/96 inch.
class PageFlow : public ReportFlow {
public:
    explicit PageFlow(QSizeF pageSize);

    void title(const QString& text, const QImage& logo) override;
    void chapter(const QString& text) override { chapter_ = text; }
    void heading(const QString& text, double following) override;
    void paragraph(const QString& text) override;
    void note(const QString& text) override;
    void bullet(const QString& text) override;
    void callout(const QStringList& paragraphs, const QColor& ground) override;
    /// In three columns.
    void listing(const QString& text) override;
    /// The header repeats on every page. A wide table gets smaller type, and columns that still do not fit follow in a
    /// further table, after the first column.
    void table(const ResultTable& table) override;
    /// A picture shrinks a little rather than leave a gap on its page.
    void figure(const Figure& figure, const QString& caption) override;
    void map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles) override;

    /// All that has been set so far, also in pictures.
    const QString& text() const { return text_; }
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
    static double heightOfText(const QString& text, const TextStyle& style, double width);
    void newPage();
    void makeRoom(double height);
    void put(const QString& line, const QRectF& box, const TextStyle& style, Qt::Alignment alignment = Qt::AlignLeft);
    void fill(const QRectF& box, const QColor& colour);
    void flow(const QString& text, const TextStyle& style, double indent = 0);
    std::vector<TableColumn> columnsOf(const ResultTable& table, int size) const;
    void tablePart(const ResultTable& table, const std::vector<TableColumn>& columns, int size);
    /// Sets the heading, and returns the picture's place under it.
    QRect placePicture(const QString& title, int height, const QString& summary, const QString& caption);

    QRectF body_;
    double y_;
    QString chapter_;
    QString text_;
    std::vector<Page> pages_;
};

} // namespace wayfold::ui
