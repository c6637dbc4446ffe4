#include "ui/common/picture_export.h"

#include "engine/core/error.h"
#include "engine/table/csv_writer.h"
#include "ui/common/pdf_text.h"
#include "ui/common/widgets.h"

#include <QSvgGenerator>
#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

void paintOn(QPaintDevice* device, double scale, const Picture& picture) {
    QCPPainter painter(device);
    painter.setMode(QCPPainter::pmVectorized);
    painter.scale(scale, scale);
    picture(painter);
}

QImage imageOf(QSize size, const Picture& picture) {
    QImage image(2 * size, QImage::Format_RGB32);
    paintOn(&image, 2, picture);
    return image;
}

} // namespace

void savePicture(const QString& file, QSize size, const Picture& picture) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (file.endsWith(".svg", Qt::CaseInsensitive)) {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setViewBox(QRect({}, size));
        paintOn(&svg, 1, picture);
    } else if (file.endsWith(".pdf", Qt::CaseInsensitive)) {
        QPdfWriter pdf(&bytes);
        pdf.setResolution(72);
        pdf.setPageLayout({QPageSize(size, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
        paintOn(&pdf, 1, picture);
        bytes.buffer() = withUsualCharacters(bytes.data());
    } else {
        imageOf(size, picture).save(&bytes, "PNG");
    }
    writeFile(toPath(file), bytes.data().toStdString());
}

void addPictureActions(QMenu& menu, QWidget* owner, const QString& name, QSize size, const Picture& picture,
                       const std::function<Table()>& data) {
    menu.addAction(tr("Copy"), [=] { QApplication::clipboard()->setImage(imageOf(size, picture)); });
    menu.addSeparator();
    for (const auto& format : {std::pair<QString, QString>{tr("Save as PNG…"), ".png"},
                               {tr("Save as SVG…"), ".svg"},
                               {tr("Save as PDF…"), ".pdf"},
                               {tr("Export the data…"), ".csv"}}) {
        menu.addAction(format.first, [=] {
            const QString file = askForNewFile(owner, format.first, name + format.second, "*" + format.second);
            try {
                if (!file.isEmpty() && format.second == ".csv")
                    writeFile(toPath(file), toCsv(data()));
                else if (!file.isEmpty())
                    savePicture(file, size, picture);
            } catch (const InputError& error) {
                showError(owner, error.what());
            }
        });
    }
    menu.addSeparator();
}

} // namespace wayfold::ui
