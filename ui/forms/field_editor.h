#pragma once

#include "engine/core/parameters.h"

#include "ui/common/list_search.h"
#include <QWidget>

class QLabel;

namespace wayfold::ui {

class StudyDocument;

/// Edits one key of a study with the control that its parameter's type calls for, and shows its error beneath. The
/// control's object name is the key.
class FieldEditor : public QWidget {
    Q_OBJECT

public:
    FieldEditor(StudyDocument& document, std::string key, Parameter parameter);

    StudyDocument& document() const { return document_; }
    const Parameter& parameter() const { return parameter_; }
    /// The key of the table that holds this one.
    std::string tableKey() const { return key_.substr(0, key_.rfind('.')); }
    QString controlName() const;
    QString accessibleLabel() const;
    /// The study's value, else the default.
    Value value() const;
    /// Stores the value if it suits the parameter, and otherwise says why not. Unset restores the default.
    void commit(const Value& value);

private:
    void refresh();

    StudyDocument& document_;
    std::string key_;
    Parameter parameter_;
    std::function<void()> showValue_;
    QLabel* error_;
};

/// A control, and how it takes on its editor's current value.
struct Control {
    QWidget* widget;
    std::function<void()> showValue;
};

Control makeControl(FieldEditor& editor);

inline Value textOrUnset(const std::string& text) {
    return text.empty() ? Value() : Value(text);
}

/// A number as the user typed it, with a decimal point or the locale's own mark.
std::optional<double> typedNumber(const QString& text);

} // namespace wayfold::ui
