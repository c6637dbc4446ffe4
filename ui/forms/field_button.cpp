#include "ui/forms/field_button.h"

#include "ui/common/text.h"

#include <QStyle>
#include <QTextLayout>
#include <QVariant>

namespace wayfold::ui {
namespace {

/// Breaks at spaces and after underscores, and within a word that is too long by itself.
QString inLines(QString text, const QFont& font, int width) {
    const QChar breakHere(0x200b);
    QTextLayout layout(text.replace("_", QString("_") + breakHere), font);
    QTextOption anywhere;
    anywhere.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(anywhere);
    QStringList lines;
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines << text.mid(line.textStart(), line.textLength()).remove(breakHere).trimmed();
    }
    layout.endLayout();
    return lines.join('\n');
}

} // namespace

FieldButton::FieldButton(const QString& name, const QString& accessibleName) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setProperty("role", "field");
    setAutoDefault(false);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void FieldButton::showValue(const QString& value, const QString& placeholder) {
    fullText_ = value.isEmpty() ? placeholder : value;
    setToolTip(plainTip(value));
    setAccessibleDescription(fullText_);
    if (property("empty") != QVariant(value.isEmpty())) {
        setProperty("empty", value.isEmpty());
        style()->polish(this);
    }
    fitText();
}

QSize FieldButton::sizeHint() const {
    return minimumSizeHint();
}

QSize FieldButton::minimumSizeHint() const {
    return {72, QPushButton::sizeHint().height()};
}

void FieldButton::resizeEvent(QResizeEvent* event) {
    QPushButton::resizeEvent(event);
    fitText();
}

void FieldButton::fitText() {
    const QString inset = menu() ? "  " : ""; // With a menu, Qt's style sheets lose the left padding.
    const int room = std::max(width(), minimumSizeHint().width()) - (menu() ? 38 : 16);
    setText(inset + withoutMnemonic(wraps_ ? inLines(fullText_, font(), room)
                                           : fontMetrics().elidedText(fullText_, Qt::ElideRight, room)));
}

void FieldButton::wrap() {
    wraps_ = true;
    fitText();
}

} // namespace wayfold::ui
