#include "ui/forms/nest_tree.h"

#include "engine/kinds/choice/nest_edits.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/drag_tree.h"
#include "ui/forms/names_on_offer.h"

#include <QLabel>
#include <QMenu>

namespace wayfold::ui {
namespace {

constexpr int nestRole = Qt::UserRole + 1;

/// Empty for the top.
std::string nameOfNode(const QTreeWidgetItem* item) {
    return item ? item->data(0, Qt::UserRole).toString().toStdString() : "";
}

bool allowsCrossing(const FieldEditor& editor) {
    return editor.document().study().get(editor.tableKey() + ".learner").text() == "cross_nested_logit";
}

Value afterDrop(const FieldEditor& editor, const QTreeWidgetItem& dragged, const QTreeWidgetItem* target) {
    const Value nests = editor.value();
    const std::string member = nameOfNode(&dragged);
    const bool staysToo = target && allowsCrossing(editor) && !dragged.data(0, nestRole).toBool();
    const std::string from = staysToo ? "" : nameOfNode(dragged.parent());
    if (!target || target->data(0, nestRole).toBool())
        return withMemberMoved(nests, member, from, nameOfNode(target));
    return withNewNest(nests, member, from, nameOfNode(target), nameOfNode(target->parent()));
}

/// The same moves without dragging.
void offerMoves(FieldEditor& editor, QTreeWidget& tree, QPoint place) {
    const QTreeWidgetItem* item = tree.itemAt(place) ? tree.itemAt(place) : tree.currentItem();
    if (!item)
        return;
    QMenu menu;
    const auto offer = [&](const QString& label, const QTreeWidgetItem* target) {
        menu.addAction(withoutMnemonic(label),
                       [&editor, nests = afterDrop(editor, *item, target)] { editor.commit(nests); });
    };
    if (item->parent())
        offer(tr("Take it out"), nullptr);
    for (QTreeWidgetItemIterator other(&tree); *other; ++other)
        if (*other != item && *other != item->parent())
            offer(((*other)->data(0, nestRole).toBool() ? tr("Put it into %1") : tr("Nest it with %1"))
                      .arg((*other)->text(0)),
                  *other);
    menu.exec(tree.viewport()->mapToGlobal(place));
}

/// Returns the number of rows that it took.
int drawNode(QTreeWidgetItem& parent, const std::string& name, Value nests, const Strings& alternatives) {
    auto* item = new QTreeWidgetItem(&parent, {qt(name)});
    item->setData(0, Qt::UserRole, qt(name));
    const Strings members = &parent != parent.treeWidget()->invisibleRootItem() && findName(alternatives, name) >= 0
                                ? Strings()
                                : nests[name].texts();
    if (members.empty())
        return 1;
    QFont font = parent.treeWidget()->font();
    font.setWeight(QFont::DemiBold);
    item->setFont(0, font);
    item->setData(0, nestRole, true);
    item->setFlags(item->flags() | Qt::ItemIsEditable);
    nests.set(name, {}); // A nest that lies within itself is drawn once.
    int rows = 1;
    for (const std::string& member : members)
        rows += drawNode(*item, member, nests, alternatives);
    return rows;
}

void drawTree(QTreeWidget& tree, const Value& nests, const Strings& alternatives) {
    const QSignalBlocker blocker(&tree);
    tree.clear();
    Strings nested;
    for (const Value& members : nests.items())
        for (const std::string& member : members.texts())
            nested.push_back(member);
    int rows = 1;
    for (const std::string& nest : nests.keys())
        if (findName(nested, nest) < 0 || findName(alternatives, nest) >= 0)
            rows += drawNode(*tree.invisibleRootItem(), nest, nests, alternatives);
    for (const std::string& alternative : alternatives)
        if (findName(nested, alternative) < 0)
            rows += drawNode(*tree.invisibleRootItem(), alternative, {}, alternatives);
    tree.expandAll();
    tree.setFixedHeight(std::min(rows, 16) * DragTree::rowHeight + space::normal);
}

} // namespace

Control nestsControl(FieldEditor& editor) {
    auto* tree = new DragTree(editor.controlName() + ".tree", editor.accessibleLabel(),
                              [&editor](QTreeWidgetItem& dragged, QTreeWidgetItem* target) {
                                  editor.commit(afterDrop(editor, dragged, target));
                              });
    tree->setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(tree, &QWidget::customContextMenuRequested, &editor,
                     [tree, &editor](QPoint place) { offerMoves(editor, *tree, place); });
    QObject::connect(tree, &QTreeWidget::itemChanged, &editor, [&editor](QTreeWidgetItem* item) {
        Strings taken = namesOnOffer(editor);
        const Value nests = editor.value();
        taken.insert(taken.end(), nests.keys().begin(), nests.keys().end());
        const std::string typed = item->text(0).trimmed().toStdString();
        const Value renamed =
            withNestRenamed(nests, nameOfNode(item), unusedName(typed.empty() ? "nest" : typed, taken));
        // Later, since the item is still being edited.
        QMetaObject::invokeMethod(&editor, [&editor, renamed] { editor.commit(renamed); }, Qt::QueuedConnection);
    });
    const QString hint =
        allowsCrossing(editor)
            ? tr("Drag an alternative onto another to nest them, onto a nest to add it there too, or onto the empty "
                 "space to take it out.")
            : tr("Drag an alternative or a nest onto another to nest them, or onto the empty space to take it out.");
    const auto shown = std::make_shared<Value>();
    return {frame("plain", column({tree, paragraph(hint, "muted")}, space::tight)), [tree, shown, &editor] {
                const Value state = Value::list({editor.value(), Value::listOf(namesOnOffer(editor))});
                if (std::exchange(*shown, state) != state)
                    drawTree(*tree, editor.value(), namesOnOffer(editor));
            }};
}

} // namespace wayfold::ui
