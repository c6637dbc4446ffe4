#include "ui/map/tile_dialog.h"

#include "ui/common/widgets.h"
#include "ui/map/tile_source.h"

#include <QCheckBox>
#include <QDialog>
#include <QLineEdit>
#include <QPushButton>

namespace wayfold::ui {
namespace {

QLineEdit* tileField(const QString& name, const QString& title, const QString& text) {
    auto* field = new QLineEdit(text);
    field->setObjectName(name);
    field->setAccessibleName(title);
    return field;
}

} // namespace

void editTileSettings(QWidget* parent) {
    TileSource& tiles = TileSource::ofWindow();
    QDialog dialog(parent);
    dialog.setWindowTitle(tr("Street tiles"));
    auto* isOn = new QCheckBox(tr("Show street tiles under the maps"));
    isOn->setObjectName("tiles.on");
    isOn->setChecked(tiles.settings().isOn);
    QLineEdit* address = tileField("tiles.address", tr("Address"), tiles.settings().address);
    QLineEdit* attribution = tileField("tiles.attribution", tr("Attribution"), tiles.settings().attribution);
    QLabel* fault = paragraph({}, "error");
    fault->setObjectName("tiles.fault");

    const auto useOpenStreetMap = [=] {
        address->setText(TileSettings().address);
        attribution->setText(TileSettings().attribution);
    };
    const auto apply = [&] {
        const TileSettings chosen{isOn->isChecked(), address->text().trimmed(), attribution->text().trimmed()};
        fault->setText(chosen.isOn ? chosen.fault() : QString());
        if (fault->text().isEmpty()) {
            tiles.setSettings(chosen);
            dialog.accept();
        }
    };
    QPushButton* ok = button(tr("OK"), "tiles.ok", apply, "primary");
    ok->setDefault(true);
    dialog.setLayout(column(
        {paragraph(tr("Tiles come from a server, which learns your network address and the places that you look at. "
                      "This setting is yours alone, and no project or study can change it.")),
         isOn, label(tr("Address"), "muted"), address, label(tr("Attribution"), "muted"), attribution,
         paragraph(tr("OpenStreetMap's tiles are for light use, under its tile usage policy."), "muted"), fault,
         row({button(tr("Use OpenStreetMap"), "tiles.usual", useOpenStreetMap, "link"), stretch,
              button(tr("Cancel"), "cancel", [&] { dialog.reject(); }), ok})},
        space::normal, space::wide));
    dialog.setMinimumWidth(520);
    dialog.exec();
}

} // namespace wayfold::ui
