#pragma once

#include "engine/core/value.h"
#include "engine/table/table.h"

#include <QDialog>

class QComboBox;
class QTreeWidgetItem;

namespace wayfold::ui {

class DragTree;

/// Groups the labels of a column by dragging one onto another.
class LabelGroups : public QDialog {
    Q_OBJECT
public:
    /// `recode` is the study's key of that name, and `table` has the labels as they were before it.
    LabelGroups(QWidget* parent, Table table, Value recode, const std::string& column);

    /// Unset when no label is changed.
    Value recode() const { return recode_; }

private:
    std::string column() const;
    void rebuild();
    /// An empty `group` gives them back their own labels.
    void assign(const Strings& labels, const std::string& group);
    void gather(const QList<QTreeWidgetItem*>& items);

    Table table_;
    Value recode_;
    QComboBox* columns_;
    DragTree* tree_;
};

} // namespace wayfold::ui
