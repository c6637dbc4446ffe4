#include "ui/shell/study_list.h"

#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/shell/study_view.h"

#include <QDateTime>

namespace wayfold::ui {

StudyList::StudyList() {
    setObjectName("studies");
    setAccessibleName(tr("Studies and their runs"));
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setIndentation(0);
    setFixedWidth(188);
    const auto pick = [this](QTreeWidgetItem* item) {
        QTreeWidgetItem* study = item->parent() ? item->parent() : item;
        emit picked(indexOfTopLevelItem(study) - 1, study->indexOfChild(item));
    };
    connect(this, &QTreeWidget::itemClicked, this, pick);
    connect(this, &QTreeWidget::itemActivated, this, pick);
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QWidget::customContextMenuRequested, this, [this, pick](const QPoint& position) {
        if (QTreeWidgetItem* item = itemAt(position); item && item->parent()) {
            pick(item);
            emit runMenuWanted(viewport()->mapToGlobal(position));
        }
    });
}

void StudyList::showStudies(const std::vector<StudyView*>& studies, const StudyView* current) {
    clear();
    auto* start = new QTreeWidgetItem(this, {tr("New study")});
    start->setIcon(0, icon("add"));
    setCurrentItem(start);
    QPixmap blank(1, 1);
    blank.fill(Qt::transparent);
    for (const StudyView* view : studies) {
        const StudyDocument& document = view->document();
        auto* study = new QTreeWidgetItem(this, {document.title()});
        study->setIcon(0, icon(qt(document.study().kind()), &Theme::accentText));
        study->setToolTip(0, plainTip(document.title()));
        for (const Run& run : document.runs()) {
            auto* item = new QTreeWidgetItem(study, {qt(run.name)});
            item->setIcon(0, blank.scaled(16, 16));
            item->setToolTip(
                0, plainTip(QLocale().toString(QDateTime::fromString(qt(run.finished), Qt::ISODate).toLocalTime(),
                                               QLocale::ShortFormat) +
                            '\n' + qt(run.outline().value_or(RunOutline()).verdict)));
        }
        study->setExpanded(true);
        if (view == current)
            setCurrentItem(document.shownRun() ? study->child(document.shownRunIndex()) : study);
    }
}

} // namespace wayfold::ui
