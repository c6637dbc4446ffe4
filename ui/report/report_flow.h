#pragma once

#include "engine/result/result.h"

#include <QColor>
#include <QImage>

namespace wayfold {
struct MapLayer;
}

namespace wayfold::ui {

class TileSource;

/// Takes the parts of a report, one below the other. Text is never taken for markup.
class ReportFlow {
public:
    virtual ~ReportFlow() = default;

    /// `logo` may be null.
    virtual void title(const QString& text, const QImage& logo) = 0;
    /// Over several headings. It comes with the next of them.
    virtual void chapter(const QString& text) = 0;
    /// It stays on one page with the `following` 1/96 inches.
    virtual void heading(const QString& text, double following) = 0;
    virtual void paragraph(const QString& text) = 0;
    virtual void note(const QString& text) = 0;
    virtual void bullet(const QString& text) = 0;
    /// Paragraphs on a coloured ground.
    virtual void callout(const QStringList& paragraphs, const QColor& ground) = 0;
    /// Small, and line by line.
    virtual void listing(const QString& text) = 0;
    virtual void table(const ResultTable& table) = 0;
    /// These have a heading of their own, and must outlive the flow. `tiles` may be null, and is asked for those that
    /// the map shows.
    virtual void figure(const Figure& figure, const QString& caption) = 0;
    virtual void map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles) = 0;
};

} // namespace wayfold::ui
