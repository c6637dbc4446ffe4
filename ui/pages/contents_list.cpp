#include "ui/pages/contents_list.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/whole_rows.h"

#include <QGuiApplication>

namespace wayfold::ui {

ContentsList::ContentsList() {
    setObjectName("contents");
    setAccessibleName(tr("Results to show"));
    setIconSize({16, 16});
    setWordWrap(true);
    showWholeRows(this);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QListWidget::currentRowChanged, this, &ContentsList::follow);
    connect(this, &QListWidget::itemClicked, this, [this](const QListWidgetItem* clicked) {
        const int position = row(clicked);
        unfoldAround(position);
        if (isQuestion(position))
            setCurrentRow(position + 1);
    });
}

void ContentsList::addQuestion(const QString& title) {
    auto* question = new QListWidgetItem(icon("folded"), title, this, QListWidgetItem::UserType);
    QFont bold = font();
    bold.setWeight(QFont::DemiBold);
    question->setFont(bold);
}

int ContentsList::addEntry(const QIcon& picture, const QString& title) {
    (new QListWidgetItem(picture, title, this))->setToolTip(plainTip(title));
    return count() - 1;
}

bool ContentsList::isQuestion(int position) const {
    return item(position)->type() == QListWidgetItem::UserType;
}

void ContentsList::follow(int position) {
    if (position < 0)
        return;
    if (QGuiApplication::mouseButtons() == Qt::NoButton || !hasFocus()) // Rows must not move under a pressed button.
        unfoldAround(position);
    emit entryPicked(isQuestion(position) ? position + 1 : position);
}

void ContentsList::unfoldAround(int position) {
    int unfolded = position;
    while (unfolded >= 0 && !isQuestion(unfolded))
        --unfolded;
    for (int question = -1, each = 0; each < count(); ++each) {
        if (isQuestion(each)) {
            question = each;
            item(each)->setIcon(icon(each == unfolded ? "unfolded" : "folded"));
        } else {
            setRowHidden(each, question >= 0 && question != unfolded);
        }
    }
}

} // namespace wayfold::ui
