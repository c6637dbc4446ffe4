#include "ui/forms/zone_picker.h"

#include "engine/core/error.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/id_index.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/map/map_canvas.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace wayfold::ui {

ZonePicker::ZonePicker(QWidget* parent, std::shared_ptr<const Map> zones, std::string origin, std::string destination,
                       const std::string& condition)
    : QDialog(parent), zones_(std::move(zones)), plain_(MapLayer::ofNumbers({}, {}, Numbers(zones_->size(), missing))),
      origin_(std::move(origin)), destination_(std::move(destination)),
      end_(comboBox("tripEnd", tr("Which end of a trip"))), canvas_(new MapCanvas(*zones_, selection_)) {
    setWindowTitle(tr("Pick zones"));
    end_->addItems({tr("Trips that end in these zones"), tr("Trips that start in these zones"),
                    tr("Trips that start or end in these zones")});
    canvas_->setObjectName("zoneCanvas");
    canvas_->setLook({.theme = &Theme::current(), .layer = &plain_});
    QLabel* count = label({}, "muted");
    const auto showCount = [this, count] { count->setText(tr("%1 picked").arg(selection_.features().size())); };
    connect(&selection_, &Selection::changed, this, showCount);
    adopt(condition);
    showCount();
    QPushButton* use = button(tr("OK"), "ok", [this] { accept(); }, "primary");
    setLayout(column({end_,
                      paragraph(tr("Click a zone. Hold Ctrl to pick more, or Shift to drag a box."), "muted"),
                      {canvas_, 1},
                      row({count, stretch, button(tr("Cancel"), "cancel", [this] { reject(); }), use})},
                     space::normal, space::wide));
    use->setDefault(true);
    resize(640, 600);
}

ZonePicker::~ZonePicker() {
    delete canvas_; // Before the map and the selection that it refers to.
}

std::string ZonePicker::condition() const {
    const Strings ids = transformed(selection_.features(),
                                    [&](int zone) { return zones_->attributes.table.column("zone").text(zone); });
    if (ids.empty())
        return {};
    const Strings ends = {amongCondition(destination_, ids), amongCondition(origin_, ids)};
    return end_->currentIndex() < 2 ? ends[end_->currentIndex()] : joined(ends, " or ");
}

void ZonePicker::adopt(const std::string& earlier) {
    try {
        const Syntax top = parseExpression(earlier);
        const Syntax& list = top.text == "or" ? top.operands.front() : top;
        if ((list.text != "in" && list.text != "==") ||
            (list.operands.front().text != origin_ && list.operands.front().text != destination_))
            return;
        const IdIndex ids(zones_->attributes.table.column("zone").categories().levels);
        Rows zones;
        for (const Syntax& value : std::span(list.operands).subspan(1))
            zones.push_back(ids.find(value.kind == Syntax::Kind::Text ? value.text : exactNumber(value.number)));
        std::erase(zones, -1);
        selection_.set(zones);
        end_->setCurrentIndex(top.text == "or" ? 2 : list.operands.front().text == origin_ ? 1 : 0);
    } catch (const InputError&) {
        return; // It is empty or broken.
    }
}

} // namespace wayfold::ui
