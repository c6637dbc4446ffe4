#include "ui/forms/field_editor.h"

#include "engine/table/number_parsing.h"
#include "ui/common/after_dialogs.h"
#include "ui/common/help.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QListWidget>

namespace wayfold::ui {

FieldEditor::FieldEditor(StudyDocument& document, std::string key, Parameter parameter)
    : document_(document), key_(std::move(key)), parameter_(std::move(parameter)), error_(paragraph({}, "error")) {
    const Control control = makeControl(*this);
    showValue_ = control.showValue;
    control.widget->setObjectName(controlName());
    control.widget->setAccessibleName(accessibleLabel());
    setFocusProxy(control.widget);
    setToolTip(plainTip(qt(parameter_.help)));
    setHelpTopic(this, HelpTopic::ofKey(document.study(), key_));
    offerHelpOnRightClick(this);
    error_->setObjectName(controlName() + ".error");
    setLayout(column({control.widget, error_}, space::tight));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(&document, &StudyDocument::studyChanged, this, &FieldEditor::refresh);
    connect(&document, &StudyDocument::checked, this, &FieldEditor::refresh);
    refresh();
}

QString FieldEditor::controlName() const {
    return qt(key_);
}

QString FieldEditor::accessibleLabel() const {
    return qt(parameter_.label);
}

Value FieldEditor::value() const {
    const Value& stored = document_.study().get(key_);
    return stored.isSet() ? stored : parameter_.defaultValue;
}

void FieldEditor::commit(const Value& value) {
    // The keys of a form that is being replaced may now mean other entries.
    if (!isVisibleTo(window()) && !isRetiredBehindDialog(this))
        return;
    try {
        Parameter labelled = parameter_;
        labelled.id = parameter_.label;
        checkValue(labelled, value);
    } catch (const InputError& error) {
        showText(error_, error.what());
        return;
    }
    if (value != this->value())
        document_.set(key_, value, tr("Change %1").arg(qt(parameter_.label)));
    refresh();
}

void FieldEditor::refresh() {
    showValue_();
    showText(error_, document_.errorAt(key_));
}

std::optional<double> typedNumber(const QString& text) {
    const bool decimalComma = QLocale().decimalPoint() == "," && text.contains(',');
    return parseNumber(text.trimmed().toStdString(), decimalComma ? ',' : '.');
}

} // namespace wayfold::ui
