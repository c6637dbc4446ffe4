#pragma once

#include "engine/result/map.h"
#include "ui/common/selection.h"

#include <QDialog>

class QComboBox;

namespace wayfold::ui {

class MapCanvas;

/// Picks zones on their map, and makes a condition of them.
class ZonePicker : public QDialog {
    Q_OBJECT

public:
    /// `origin` and `destination` are the columns of a trip's zones. The zones of a `condition` that this made are
    /// picked.
    ZonePicker(QWidget* parent, std::shared_ptr<const Map> zones, std::string origin, std::string destination,
               const std::string& condition);
    ~ZonePicker() override;

    /// Empty where no zone is picked.
    std::string condition() const;

private:
    void adopt(const std::string& earlier);

    std::shared_ptr<const Map> zones_;
    MapLayer plain_;
    std::string origin_;
    std::string destination_;
    Selection selection_;
    QComboBox* end_;
    MapCanvas* canvas_;
};

} // namespace wayfold::ui
