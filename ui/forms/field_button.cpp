#include "ui/forms/field_button.h"

#include "ui/common/text.h"

#include <QStyle>
#include <QVariant>

namespace wayfold::ui {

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
    setText(inset + withoutMnemonic(fontMetrics().elidedText(fullText_, Qt::ElideRight, width() - (menu() ? 38 : 16))));
}

} // namespace wayfold::ui
