#pragma once

#include "engine/core/numbers.h"

#include <QObject>

#include <algorithm>

namespace wayfold::ui {

/// The picked features of a run's map. The map, its table and scatter plots all show and set the same.
class Selection : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// In rising order.
    const Rows& features() const { return features_; }
    bool contains(int feature) const { return std::binary_search(features_.begin(), features_.end(), feature); }

    void set(Rows features) {
        std::sort(features.begin(), features.end());
        features.erase(std::unique(features.begin(), features.end()), features.end());
        if (features == features_)
            return;
        features_ = std::move(features);
        emit changed();
    }

signals:
    void changed();

private:
    Rows features_;
};

} // namespace wayfold::ui
