#pragma once

#include "ui/report/report_flow.h"

namespace wayfold::ui {

/// Writes a report as a Word document, with styles and real tables. Figures and maps are pictures.
class WordFlow : public ReportFlow {
public:
    /// In 1/96 inch.
    explicit WordFlow(QSize pageSize) : pageSize_(pageSize) {}

    void title(const QString& text, const QImage& logo) override;
    void chapter(const QString& text) override { add("Heading1", text); }
    void heading(const QString& text, double /*following*/) override { add("Heading2", text); }
    void paragraph(const QString& text) override { add("Normal", text); }
    void note(const QString& text) override { add("Note", text); }
    void bullet(const QString& text) override { add("ListBullet", text); }
    void callout(const QStringList& paragraphs, const QColor& ground) override;
    void listing(const QString& text) override { add("Listing", text); }
    void table(const ResultTable& table) override;
    void figure(const Figure& figure, const QString& caption) override;
    void map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles) override;

    /// The bytes of the file. Throws InputError.
    std::string finish(const QString& footer) const;

private:
    int textWidth() const;
    /// A paragraph for each line, and none for an empty text. `properties` are of the paragraph.
    void add(const char* style, const QString& text, const QString& properties = {});
    void addPicture(const QImage& image, QSize size, const QString& description);

    QSize pageSize_;
    QString body_;
    QList<QByteArray> pictures_;
};

} // namespace wayfold::ui
