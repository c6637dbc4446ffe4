#include "ui/pages/lineup_list.h"

#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "ui/common/text.h"
#include "ui/document/study_document.h"
#include "ui/forms/names_on_offer.h"

namespace wayfold::ui {

LineupList::LineupList(StudyDocument& document, const std::string& list)
    : document_(document), list_(list), picker_(list == "models" ? "learner" : "method") {
    const Task task = document.recipe().task();
    const auto offer = [&](const auto& method) {
        methods_.push_back({method.id, method.label, method.help, entryParameters(method)});
    };
    for (const Learner& learner : learners())
        if (list == "models" && serves(learner.task, task))
            offer(learner);
    for (const EnsembleMethod& method : ensembleMethods())
        if (list == "ensembles" && method.serves(task))
            offer(method);
    setObjectName(qt(list));
    setAccessibleName(list == "models" ? tr("Learners") : tr("Ensembles"));
    setFlow(LeftToRight);
    setWrapping(true);
    setResizeMode(Adjust);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QListWidget::itemChanged, this, &LineupList::applyTick);
    connect(this, &QListWidget::itemSelectionChanged, this, &LineupList::selectionMoved);
    connect(&document, &StudyDocument::studyChanged, this, &LineupList::refresh);
    refresh();
}

const LineupList::Method* LineupList::selectedMethod() const {
    return selectedItems().isEmpty() ? nullptr : &methods_[lines_[row(selectedItems().front())].method];
}

std::string LineupList::selectedKey() const {
    const int entry = selectedItems().isEmpty() ? -1 : lines_[row(selectedItems().front())].entry;
    return entry < 0 ? std::string() : list_ + "." + std::to_string(entry);
}

void LineupList::addSelected() {
    const Method& method = *selectedMethod();
    const std::string original = selectedKey();
    document_.edit(tr("Add %1").arg(qt(method.label)), [&](Study& study) {
        Value entry = original.empty() ? Value::map({{picker_, method.id}}) : study.get(original);
        if (const std::string name = unusedName(entryName(entry), modelAndEnsembleNames(study)); name != method.id)
            entry.set("name", name);
        study.set(list_ + "." + std::to_string(study.get(list_).items().size()), entry);
    });
}

void LineupList::applyTick(QListWidgetItem* item) {
    setCurrentItem(item);
    if (item->checkState() == Qt::Checked)
        addSelected();
    else
        document_.set(selectedKey(), {}, tr("Remove %1").arg(item->text()));
    refresh(); // The baseline stays whatever the user ticks.
}

void LineupList::refresh() {
    const std::vector<Value>& entries = document_.study().get(list_).items();
    std::vector<Line> lines;
    for (int m = 0; m < std::ssize(methods_); ++m) {
        const Rows own =
            rowsWhere(std::ssize(entries), [&](int i) { return entries[i][picker_].text() == methods_[m].id; });
        for (const int entry : own.empty() ? Rows{-1} : own)
            lines.push_back({m, entry});
    }
    const bool moved = lines != lines_;
    {
        // Items are kept and relabelled, since this may run inside one's own signal.
        const QSignalBlocker blocker(this);
        lines_ = lines;
        while (count() < std::ssize(lines))
            addItem(QString());
        for (int i = 0; i < count(); ++i) {
            QListWidgetItem* shown = item(i);
            shown->setHidden(i >= std::ssize(lines));
            if (shown->isHidden()) {
                shown->setSelected(false);
                continue;
            }
            const Method& method = methods_[lines[i].method];
            const std::string title =
                lines[i].entry < 0 ? method.label : labelOfEntry(document_, entryName(entries[lines[i].entry]));
            shown->setText(qt(title.starts_with(method.label) ? title : title + ": " + method.label));
            shown->setToolTip(plainTip(shown->text() + '\n' + qt(method.help)));
            shown->setCheckState(lines[i].entry < 0 ? Qt::Unchecked : Qt::Checked);
        }
    }
    fitGrid();
    if (moved)
        emit selectionMoved();
}

void LineupList::resizeEvent(QResizeEvent* event) {
    QListWidget::resizeEvent(event);
    fitGrid();
}

void LineupList::fitGrid() {
    constexpr int boxAndPadding = 40;
    constexpr int lineHeight = 28;
    int narrowest = 180;
    for (int i = 0; i < std::ssize(lines_); ++i)
        narrowest = std::max(narrowest, fontMetrics().horizontalAdvance(item(i)->text()) + boxAndPadding);
    const int columns = std::max(1, (width() - 4) / narrowest);
    const QSize cell((width() - 4) / columns, lineHeight);
    const QSignalBlocker blocker(this);
    for (int i = 0; i < count(); ++i)
        item(i)->setSizeHint(cell);
    setGridSize(cell);
    setFixedHeight((static_cast<int>(lines_.size()) + columns - 1) / columns * lineHeight + 2);
}

} // namespace wayfold::ui
