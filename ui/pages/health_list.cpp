#include "ui/pages/health_list.h"

#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QDialog>
#include <QHeaderView>

namespace wayfold::ui {

HealthList::HealthList(StudyDocument& document) : document_(document) {
    setObjectName("health");
    setAccessibleName(tr("Health of the data"));
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    const auto showRows = [this](QTreeWidgetItem* item) {
        const int position =
            indexOfTopLevelItem(item) - (topLevelItemCount() - static_cast<int>(document_.health().size()));
        if (position >= 0 && !findChild<QDialog*>())
            showRowsOf(document_.health()[position], this);
    };
    connect(this, &QTreeWidget::itemClicked, this, showRows);
    connect(this, &QTreeWidget::itemActivated, this, showRows);
    connect(&document, &StudyDocument::checked, this, &HealthList::refresh);
    refresh();
}

void HealthList::refresh() {
    clear();
    for (const DataIssue& issue : document_.health()) {
        const QString count = qt(formatCount(issue.count));
        auto* item = new QTreeWidgetItem(this, {qt(issue.message), issue.count == 0 ? QString()
                                                                   : issue.dropped  ? tr("%1 dropped").arg(count)
                                                                                    : count});
        item->setIcon(0, iconFor(issue.severity));
        item->setToolTip(0, plainTip(qt(issue.message)));
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    }
    QString summary = qt(document_.prospect().summary);
    if (document_.health().empty())
        summary += " " + tr("No row was dropped, and nothing looks wrong.");
    if (!summary.isEmpty()) {
        insertTopLevelItem(0, new QTreeWidgetItem({summary}));
        topLevelItem(0)->setIcon(0, iconFor(Severity::Note));
    }
}

void showRowsOf(const DataIssue& issue, QWidget* parent) {
    if (issue.examples.rowCount() == 0)
        return;
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Rows"));
    auto* rows = new TableView(tr("Rows"));
    rows->setObjectName("issueRows");
    rows->showData(issue.examples);
    const QString shown =
        tr("%1 of %2 are shown.").arg(qt(formatCount(issue.examples.rowCount())), qt(formatCount(issue.count)));
    dialog->setLayout(
        column({paragraph(qt(issue.message), "lead"),
                {rows, 1},
                row({label(shown, "muted"), stretch, button(tr("Close"), "close", [dialog] { dialog->close(); })})},
               space::normal, space::wide));
    dialog->resize(900, 480);
    dialog->open();
}

} // namespace wayfold::ui
