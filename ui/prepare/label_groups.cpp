#include "ui/prepare/label_groups.h"

#include "engine/table/id_index.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/forms/drag_tree.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <numeric>

namespace wayfold::ui {
namespace {

constexpr std::size_t mostLabels = 1000;

void describeItem(QTreeWidgetItem& item, const std::string& name, const Strings& labels, int rows) {
    QStringList stored;
    for (const std::string& label : labels)
        stored << qt(label);
    item.setText(0, qt(name));
    item.setData(0, Qt::UserRole, stored);
    item.setText(1, qt(formatCount(rows)));
    item.setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
}

Strings labelsUnder(const QTreeWidgetItem& item) {
    Strings labels;
    for (const QString& label : item.data(0, Qt::UserRole).toStringList())
        labels.push_back(label.toStdString());
    return labels;
}

/// "car" for "Car driver" and "Car passenger"; empty when they share no word.
std::string wordInAll(const Strings& labels) {
    for (const std::string& word : wordsOf(labels.front())) {
        const auto hasIt = [&](const std::string& label) { return findName(wordsOf(label), word) >= 0; };
        if (word.size() > 2 && std::all_of(labels.begin(), labels.end(), hasIt))
            return word;
    }
    return {};
}

} // namespace

LabelGroups::LabelGroups(QWidget* parent, Table table, Value recode, const std::string& column)
    : QDialog(parent), table_(std::move(table)), recode_(std::move(recode)), columns_(comboBox("column", tr("Column"))),
      tree_(new DragTree("labels", tr("Labels"), [this](QTreeWidgetItem& dragged, QTreeWidgetItem* target) {
          if (target)
              gather({target->parent() ? target->parent() : target, &dragged});
          else
              assign(labelsUnder(dragged), {});
      })) {
    setWindowTitle(tr("Group labels"));
    for (const Column& candidate : table_.columns())
        if (candidate.name() == column || candidate.categories().levels.size() <= mostLabels)
            columns_->addItem(qt(candidate.name()));
    columns_->setCurrentText(qt(column));
    tree_->setColumnCount(2);
    tree_->header()->setStretchLastSection(false);
    tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setObjectName("ok");
    buttons->button(QDialogButtonBox::Ok)->setProperty("role", "primary");
    const auto release = [this] {
        Strings labels;
        for (const QTreeWidgetItem* item : tree_->selectedItems())
            for (const std::string& label : labelsUnder(*item))
                labels.push_back(label);
        assign(labels, {});
    };
    setLayout(ui::column(
        {heading(tr("Group labels")),
         columns_,
         paragraph(tr("Drag a label onto another to group them. Double-click a name to change it."), "muted"),
         {tree_, 1},
         row({button(
                  tr("Group the selected"), "group", [this] { gather(tree_->selectedItems()); }, "link"),
              button(tr("Ungroup"), "ungroup", release, "link"), stretch}),
         buttons},
        space::normal, space::wide));
    resize(520, 520);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(columns_, &QComboBox::currentIndexChanged, this, &LabelGroups::rebuild);
    connect(tree_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
        // Later, since the item is still being edited.
        QMetaObject::invokeMethod(
            this,
            [this, labels = labelsUnder(*item), name = item->text(0).trimmed().toStdString()] { assign(labels, name); },
            Qt::QueuedConnection);
    });
    rebuild();
}

std::string LabelGroups::column() const {
    return columns_->currentText().toStdString();
}

void LabelGroups::rebuild() {
    const QSignalBlocker blocker(tree_);
    tree_->clear();
    const Column* cells = table_.find(column());
    const Categories labels = cells ? cells->asShown().categories() : Categories();
    std::vector<int> counts(labels.levels.size());
    for (const int code : labels.codes)
        if (code >= 0)
            ++counts[code];
    const Value& newLabels = recode_[column()];
    const IdIndex index(newLabels.keys());
    std::map<std::string, Rows> groups;
    for (int level = 0; level < std::ssize(counts); ++level) {
        const int position = index.find(labels.levels[level]);
        groups[position < 0 ? labels.levels[level] : newLabels.items()[position].text()].push_back(level);
    }
    for (const auto& [name, levels] : groups) {
        auto* group = new QTreeWidgetItem(tree_);
        const std::vector<int> ofGroup = pick(counts, levels);
        describeItem(*group, name, pick(labels.levels, levels), std::accumulate(ofGroup.begin(), ofGroup.end(), 0));
        group->setFlags(group->flags() | Qt::ItemIsEditable);
        if (pick(labels.levels, levels) != Strings{name})
            for (const int level : levels)
                describeItem(*new QTreeWidgetItem(group), labels.levels[level], {labels.levels[level]}, counts[level]);
    }
    tree_->expandAll();
}

void LabelGroups::assign(const Strings& labels, const std::string& group) {
    Value newLabels = recode_[column()];
    for (const std::string& label : labels)
        newLabels.set(label, group.empty() || group == label ? Value() : Value(group));
    recode_.set(column(), newLabels.keys().empty() ? Value() : newLabels);
    if (recode_.keys().empty())
        recode_ = {};
    rebuild();
}

void LabelGroups::gather(const QList<QTreeWidgetItem*>& items) {
    if (items.size() < 2)
        return;
    Strings labels;
    for (const QTreeWidgetItem* item : items)
        for (const std::string& label : labelsUnder(*item))
            labels.push_back(label);
    const std::string first = items.front()->text(0).toStdString();
    const std::string shared = items.front()->childCount() > 0 ? "" : wordInAll(labels);
    assign(labels, shared.empty() ? first : shared);
}

} // namespace wayfold::ui
