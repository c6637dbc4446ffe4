#include "ui/pages/health_list.h"

#include "ui/common/table_view.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QDialog>
#include <QLabel>

#include <span>

namespace wayfold::ui {
namespace {

void showRowsOf(const DataIssue& issue, QWidget* parent) {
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

/// A button does not wrap its text, and a remedy may list many names.
QString inShortLines(const QString& text) {
    constexpr qsizetype mostLetters = 70;
    QStringList lines;
    for (const QString& word : text.split(' ')) {
        if (lines.empty() || lines.back().size() + word.size() >= mostLetters)
            lines << word;
        else
            lines.back() += ' ' + word;
    }
    return lines.join('\n');
}

/// In as many lines as they need.
QLayout* actionsUnder(const DataIssue& issue, StudyDocument& document) {
    constexpr int widest = 620;
    QBoxLayout all(QBoxLayout::LeftToRight);
    addActionsFor(issue, document, all, "link");
    QBoxLayout* lines = column({}, 0);
    lines->setContentsMargins(space::section - space::tight, 0, 0, 0);
    QBoxLayout* line = nullptr;
    int width = 0;
    while (const std::unique_ptr<QLayoutItem> item{all.takeAt(0)}) {
        const int own = item->widget()->sizeHint().width();
        if (!line || width + own > widest) {
            lines->addLayout(line = row({stretch}));
            width = 0;
        }
        line->insertWidget(line->count() - 1, item->widget());
        width += own;
    }
    return lines;
}

} // namespace

HealthList::HealthList(StudyDocument& document) : document_(document), lines_(column({})) {
    setObjectName("health");
    setAccessibleName(tr("Health of the data"));
    setWidgetResizable(true);
    setWidget(frame("plain", column({lines_, stretch}, 0, space::normal)));
    viewport()->setAutoFillBackground(false);
    connect(&document, &StudyDocument::checked, this, &HealthList::refresh);
    refresh();
}

void HealthList::refresh() {
    constexpr std::size_t mostLines = 200;
    clearLayout(lines_);
    const Health& health = document_.health();
    QString summary = qt(document_.prospect().summary);
    if (health.empty() && !summary.isEmpty())
        summary += " " + tr("No row was dropped, and nothing looks wrong.");
    if (!summary.isEmpty())
        lines_->addLayout(remark(Severity::Note, summary));
    for (const DataIssue& issue : std::span(health).first(std::min(health.size(), mostLines))) {
        QBoxLayout* line = remark(issue.severity, qt(issue.message));
        if (issue.count > 0) {
            line->addSpacing(space::wide);
            line->addWidget(label(qt(issue.countLabel()), "muted"), 0, Qt::AlignTop);
        }
        lines_->addLayout(column({line, actionsUnder(issue, document_)}, 0));
    }
    if (health.size() > mostLines)
        lines_->addWidget(label(tr("%1 of %2 are shown.").arg(mostLines).arg(health.size()), "muted"));
}

void addActionsFor(const DataIssue& issue, StudyDocument& document, QBoxLayout& actions, const char* role) {
    if (issue.examples.rowCount() > 0) {
        QPushButton* rows = button(tr("Show the rows"), "showRows", {}, role);
        QObject::connect(rows, &QPushButton::clicked, rows, [rows, issue] { showRowsOf(issue, rows->window()); });
        actions.addWidget(rows);
    }
    for (const Remedy& remedy : issue.remedies)
        actions.addWidget(button(
            inShortLines(qt(remedy.label)), "remedy." + qt(remedy.key),
            [&document, remedy] { document.set(remedy.key, remedy.value, qt(remedy.label)); }, role));
}

} // namespace wayfold::ui
