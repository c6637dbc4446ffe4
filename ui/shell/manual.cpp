#include "ui/shell/manual.h"

#include "engine/core/text.h"
#include "ui/common/widgets.h"

#include <QFile>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace wayfold::ui {
namespace {

/// The pages of the five kinds follow the first, in the order of showKind().
constexpr std::array pageNames = {"window",        "mode-choice",  "train-delays", "zone-demand", "road-speeds",
                                  "market-shares", "my-data",      "glossary",     "figures",     "logit-models",
                                  "gps",           "forecasts",    "verdicts",     "results",     "maps",
                                  "regression",    "data",         "prepare",      "projects",    "study-file",
                                  "study-keys",    "command-line", "validation",   "performance", "architecture"};

QString textOfPage(const QString& file) {
    QFile page(":/docs/" + file);
    return page.open(QIODevice::ReadOnly) ? QString::fromUtf8(page.readAll()) : QString();
}

QString anchorOf(const QTextBlock& heading) {
    return heading.text().toLower().remove(QRegularExpression("[^\\w -]")).replace(' ', '-');
}

/// Markdown gets neither margins nor the theme's colours by itself.
void dress(QTextDocument& document) {
    QTextCursor batch(&document);
    batch.beginEditBlock();
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorder(0);
            format.setTopMargin(space::normal);

            format.setCellPadding(space::tight);
            format.setBottomMargin(space::normal);
            table->setFormat(format);
        }
    }
    QTextCharFormat link;
    link.setForeground(Theme::current().accentText);
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        if (QTextBlockFormat format = block.blockFormat(); !cursor.currentTable() && !block.textList() &&
                                                           !format.nonBreakableLines() &&
                                                           !format.hasProperty(QTextFormat::BlockCodeFence)) {
            format.setTopMargin(format.headingLevel() > 0 ? space::wide : space::normal);
            format.setBottomMargin(space::normal);
            cursor.setBlockFormat(format);
        }
        for (const QTextLayout::FormatRange& range : block.textFormats()) {
            cursor.setPosition(block.position() + range.start);
            cursor.setPosition(block.position() + range.start + range.length, QTextCursor::KeepAnchor);
            if (range.format.isAnchor())
                cursor.mergeCharFormat(link);
        }
    }
    batch.endEditBlock();
}

} // namespace

Manual::Manual(QWidget* parent) : QDialog(parent), pages_(new QListWidget), text_(new QTextBrowser) {
    setWindowTitle(ui::tr("Manual (in English)"));
    resize(1040, 660);
    pages_->setObjectName("manualPages");
    pages_->setAccessibleName(ui::tr("Pages"));
    pages_->setFixedWidth(220);
    for (const QString name : pageNames)
        (new QListWidgetItem(textOfPage(name + ".md").section('\n', 0, 0).mid(2), pages_))
            ->setData(Qt::UserRole, name + ".md");
    text_->setObjectName("manualText");
    text_->setAccessibleName(windowTitle());
    text_->setOpenLinks(false);
    text_->document()->setDocumentMargin(space::wide);
    auto* wanted = new QLineEdit;
    wanted->setPlaceholderText(ui::tr("Find on this page"));
    wanted->setAccessibleName(wanted->placeholderText());
    wanted->setFixedWidth(pages_->width());
    setLayout(row({column({wanted, {pages_, 1}}), {text_, 1}}, space::normal, space::normal));

    connect(pages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        text_->setMarkdown(textOfPage(item->data(Qt::UserRole).toString()));
        dress(*text_->document());
        text_->moveCursor(QTextCursor::Start);
    });
    connect(text_, &QTextBrowser::anchorClicked, this, &Manual::follow);
    connect(wanted, &QLineEdit::returnPressed, this, [this, wanted] {
        if (text_->find(wanted->text()))
            return;
        text_->moveCursor(QTextCursor::Start);
        text_->find(wanted->text());
    });
}

void Manual::showKind(const std::string& kind) {
    show();
    pages_->doItemsLayout(); // The style sheet has given the rows their height only now.
    pages_->setCurrentRow(1 + findName({"choice", "delay", "zones", "speed", "shares"}, kind));
    raise();
}

void Manual::follow(const QUrl& link) {
    for (int row = 0; row < pages_->count(); ++row)
        if (pages_->item(row)->data(Qt::UserRole) == link.path())
            pages_->setCurrentRow(row);
    for (QTextBlock block = text_->document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block) == link.fragment()) {
            text_->moveCursor(QTextCursor::End); // From below, the heading comes to stand at the top.
            text_->setTextCursor(QTextCursor(block));
            return;
        }
    }
}

} // namespace wayfold::ui
