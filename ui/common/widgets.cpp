#include "ui/common/widgets.h"

#include "ui/common/after_dialogs.h"

#include "ui/common/list_search.h"
#include "ui/common/scripts.h"
#include <QComboBox>
#include <QEvent>
#include <QPainter>
#include <QScrollArea>
#include <QStyledItemDelegate>

namespace wayfold::ui {
namespace {

constexpr int detailsWidth = 284;

QBoxLayout* box(QBoxLayout::Direction direction, std::initializer_list<LayoutItem> items, int spacing, int margin) {
    auto* layout = new QBoxLayout(direction);
    layout->setSpacing(spacing);
    layout->setContentsMargins(margin, margin, margin, margin);
    for (const LayoutItem& item : items) {
        if (item.widget)
            layout->addWidget(item.widget, item.stretchFactor);
        else if (item.layout)
            layout->addLayout(item.layout, item.stretchFactor);
        else
            layout->addStretch(1);
    }
    return layout;
}

class StrayWheelFilter : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(watched)->hasFocus())
            return false;
        event->ignore();
        return true;
    }
};

class IconLabel : public QWidget {
public:
    explicit IconLabel(QIcon picture) : picture_(std::move(picture)) {}

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        picture_.paint(&painter, rect());
    }

private:
    QIcon picture_;
};

} // namespace

QBoxLayout* row(std::initializer_list<LayoutItem> items, int spacing, int margin) {
    return box(QBoxLayout::LeftToRight, items, spacing, margin);
}

QBoxLayout* column(std::initializer_list<LayoutItem> items, int spacing, int margin) {
    return box(QBoxLayout::TopToBottom, items, spacing, margin);
}

QWidget* frame(const char* name, QLayout* layout) {
    auto* widget = new QFrame;
    widget->setObjectName(name);
    widget->setLayout(layout);
    return widget;
}

QWidget* card(QLayout* layout) {
    layout->setContentsMargins(space::wide, space::wide, space::wide, space::wide);
    return frame("card", layout);
}

QScrollArea* scrolling(QLayout* layout) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setWidget(frame("plain", layout));
    area->setFocusPolicy(Qt::NoFocus);
    area->viewport()->setAutoFillBackground(false);
    return area;
}

QLayout* pageLayout(QWidget* centre, QLayout* details) {
    details->setContentsMargins(space::wide, space::wide, space::wide, space::wide);
    QWidget* panel = frame("details", column({scrolling(details)}));
    panel->setFixedWidth(detailsWidth);
    return row({{centre, 1}, panel}, 0);
}

void clearLayout(QLayout* layout) {
    while (QLayoutItem* item = layout->takeAt(0)) {
        if (QWidget* widget = item->widget())
            retire(widget);
        if (item->layout())
            clearLayout(item->layout());
        delete item;
    }
}

QLabel* label(const QString& text, const char* role) {
    auto* made = new QLabel;
    made->setTextFormat(Qt::PlainText);
    made->setText(inReadingOrder(text));
    made->setProperty("role", role);
    return made;
}

QLabel* paragraph(const QString& text, const char* role) {
    QLabel* made = label(text, role);
    made->setWordWrap(true);
    made->setMinimumWidth(40); // A long file name must not widen the window.
    made->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return made;
}

QLabel* heading(const QString& text) {
    return paragraph(text, "heading");
}

void showText(QLabel* label, const QString& text) {
    label->setText(inReadingOrder(text));
    label->setHidden(text.isEmpty());
}

QWidget* iconLabel(const QIcon& picture, int size) {
    auto* made = new IconLabel(picture);
    made->setFixedSize(size, size);
    return made;
}

QBoxLayout* remark(Severity severity, const QString& text) {
    QBoxLayout* line = row({iconLabel(iconFor(severity)), {paragraph(text), 1}});
    line->setAlignment(line->itemAt(0)->widget(), Qt::AlignTop);
    return line;
}

QPushButton* button(const QString& text, const QString& name, const std::function<void()>& action, const char* role) {
    auto* made = new QPushButton(withoutMnemonic(text));
    made->setObjectName(name);
    made->setProperty("role", role);
    made->setAutoDefault(false);
    if (action)
        QObject::connect(made, &QPushButton::clicked, made, action);
    return made;
}

QPushButton* removeButton(const QString& name, const std::function<void()>& action) {
    QPushButton* made = button({}, name, action, "link");
    made->setIcon(icon("remove"));
    made->setToolTip(tr("Remove"));
    made->setAccessibleName(tr("Remove"));
    made->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    return made;
}

QComboBox* comboBox(const QString& name, const QString& accessibleName) {
    QComboBox* made = searchableComboBox();
    made->setObjectName(name);
    made->setAccessibleName(accessibleName);
    made->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    made->setMinimumContentsLength(4);
    made->setMaxVisibleItems(18);
    made->setItemDelegate(new QStyledItemDelegate(made));
    ignoreStrayWheel(made);
    return made;
}

void ignoreStrayWheel(QWidget* widget) {
    widget->setFocusPolicy(Qt::StrongFocus);
    widget->installEventFilter(new StrayWheelFilter(widget));
}

} // namespace wayfold::ui
