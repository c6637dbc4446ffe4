#pragma once

#include <QPushButton>

namespace wayfold::ui {

/// Looks like a field, shows a value cut to fit, and opens a picker.
class FieldButton : public QPushButton {
    Q_OBJECT

public:
    FieldButton(const QString& name, const QString& accessibleName);

    /// `placeholder` stands in, greyed, for an empty value.
    void showValue(const QString& value, const QString& placeholder);
    /// A long value then takes more lines, and is never cut.
    void wrap();
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitText();

    QString fullText_;
    bool wraps_ = false;
};

} // namespace wayfold::ui
