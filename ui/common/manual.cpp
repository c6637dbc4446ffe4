#include "ui/common/manual.h"

#include "ui/common/widgets.h"

#include <QFile>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include <array>
#include <utility>

namespace wayfold::ui {
namespace {

/// The walk-throughs, and then the reference.
constexpr std::array pageNames = {
    "window",     "mode-choice",  "destinations",    "train-delays", "zone-demand",  "road-speeds",   "market-shares",
    "routine",    "results",      "verdicts",        "figures",      "maps",         "glossary",      "data",
    "prepare",    "gps",          "running-records", "counts",       "holidays",     "choice-models", "logit-models",
    "region",     "share-models", "ahead",           "forecasts",    "speed-models", "regression",    "projects",
    "study-file", "study-keys",   "command-line",    "validation",   "performance",  "architecture"};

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

/// Finds the pictures, and fits them to the page.
class PageView : public QTextBrowser {
public:
    QVariant loadResource(int /*type*/, const QUrl& name) override {
        constexpr int pictureWidth = 720;
        QImage picture(":/docs/" + name.path());
        if (!picture.isNull())
            picture = picture.scaledToWidth(qRound(pictureWidth * devicePixelRatio()), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(devicePixelRatio());
        return picture;
    }
};

/// The heading of the section that names the figure's file.
QTextBlock placeOfFigure(const QTextDocument& page, const QString& topic) {
    QTextBlock block = page.find("figure_" + topic + ".csv").block();
    while (block.isValid() && block.blockFormat().headingLevel() == 0)
        block = block.previous();
    return block;
}

/// The key's row, or else its table's heading. What kinds share stands under the first of them, so the last table of
/// that name up to the end of this kind's part is the right one. Without one, any row of that key serves.
QTextBlock placeOfKey(const QTextDocument& page, const HelpTopic& topic) {
    QTextBlock heading;
    QTextBlock row;
    QTextBlock general;
    bool isInKind = false;
    bool isInSection = false;
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        const int level = block.blockFormat().headingLevel();
        if (level == 2 && std::exchange(isInKind, block.text().contains('"' + topic.kind + '"')))
            break;
        if (level > 0)
            isInSection = block.text().remove('[').remove(']') == topic.section;
        if (level > 0 && isInSection)
            heading = block;
        if (block.text() == topic.name && isInSection)
            row = block;
        if (block.text() == topic.name && !general.isValid())
            general = block;
    }
    return row.isValid() ? row : heading.isValid() ? heading : general;
}

} // namespace

Manual::Manual(QWidget* parent) : QDialog(parent), pages_(new QListWidget), text_(new PageView) {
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
        text_->document()->setLayoutEnabled(false); // Otherwise each cell of a table would lay it out anew.
        text_->setMarkdown(textOfPage(item->data(Qt::UserRole).toString()));
        dress(*text_->document());
        text_->document()->setLayoutEnabled(true);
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

void Manual::showTopic(const HelpTopic& topic) {
    show();
    pages_->doItemsLayout(); // The style sheet has given the rows their height only now.
    showPage(topic.page);
    const QTextDocument& page = *text_->document();
    const QTextBlock place = topic.name.isEmpty()   ? page.begin()
                             : topic.kind.isEmpty() ? placeOfFigure(page, topic.name)
                                                    : placeOfKey(page, topic);
    scrollTo(place.isValid() ? place : page.begin());
    raise();
}

void Manual::showPage(const QString& file) {
    for (int row = 0; row < pages_->count(); ++row)
        if (pages_->item(row)->data(Qt::UserRole) == file)
            pages_->setCurrentRow(row);
}

/// A heading comes to stand at the top. A key is selected, with room above it for its table's heading.
void Manual::scrollTo(const QTextBlock& block) {
    QTextCursor cursor(block);
    const bool isKey = cursor.currentTable() != nullptr;
    if (isKey)
        cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
    text_->moveCursor(QTextCursor::End); // From below, the block arrives at the top.
    text_->setTextCursor(cursor);
    if (QScrollBar* bar = text_->verticalScrollBar(); isKey)
        bar->setValue(bar->value() + text_->cursorRect().top() - text_->height() / 2);
}

void Manual::follow(const QUrl& link) {
    showPage(link.path());
    for (QTextBlock block = text_->document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block) == link.fragment()) {
            scrollTo(block);
            return;
        }
    }
}

} // namespace wayfold::ui
