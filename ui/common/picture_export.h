#pragma once

#include "engine/table/table.h"

#include <QSize>
#include <QString>

#include <functional>

class QMenu;
class QPainter;
class QWidget;

namespace wayfold::ui {

/// The painter that it receives is a QCPPainter.
using Picture = std::function<void(QPainter&)>;

/// As SVG, PDF or else PNG, by the file's suffix. Throws InputError.
void savePicture(const QString& file, QSize size, const Picture& picture);

/// Copy, save as PNG, SVG or PDF, and export the data.
void addPictureActions(QMenu& menu, QWidget* owner, const QString& name, QSize size, const Picture& picture,
                       const std::function<Table()>& data);

} // namespace wayfold::ui
