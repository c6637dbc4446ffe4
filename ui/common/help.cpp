#include "ui/common/help.h"

#include "engine/result/figure.h"
#include "engine/run/recipe.h"
#include "engine/study/study.h"
#include "ui/common/manual.h"
#include "ui/common/text.h"

#include <QMenu>

namespace wayfold::ui {
namespace {

constexpr const char* helpProperty = "helpTopic";

} // namespace

HelpTopic HelpTopic::ofFigure(const Figure& figure) {
    return {.page = "figures.md", .name = qt(figure.helpTopic.empty() ? figure.id : figure.helpTopic)};
}

HelpTopic HelpTopic::ofKey(const Study& study, const std::string& key) {
    QStringList path = qt(key).split('.');
    HelpTopic topic{.page = "study-keys.md", .kind = qt(study.kind())};
    if (path.size() > 2 && (path.front() == "models" || path.front() == "ensembles")) {
        const std::string by = path.front() == "models" ? "learner" : "method";
        const std::string id = study.get(path.first(2).join('.').toStdString())[by].text();
        topic.section = qt(by + " = \"" + id + '"');
        topic.name = path[2];
        return topic;
    }
    path.removeIf([](const QString& part) { return !part.isEmpty() && part.front().isDigit(); }); // Places in lists.
    topic.name = path.isEmpty() ? QString() : path.takeLast();
    topic.section = path.join('.');
    return topic;
}

HelpTopic HelpTopic::ofKind(const std::string& kind) {
    return {.page = kind.empty() ? "window.md" : qt(findRecipe(kind).manualPage())};
}

void setHelpTopic(QWidget* widget, const HelpTopic& topic) {
    widget->setProperty(helpProperty, QVariant::fromValue(topic));
}

void showHelp(QWidget* widget, const HelpTopic& fallback) {
    const QWidget* holder = widget;
    while (holder && !holder->property(helpProperty).isValid())
        holder = holder->parentWidget();
    // A dialog has a manual of its own, since it would block that of the main window.
    QWidget* window = widget->window();
    auto* manual = window->findChild<Manual*>(QString(), Qt::FindDirectChildrenOnly);
    if (!manual)
        manual = new Manual(window);
    manual->showTopic(holder ? holder->property(helpProperty).value<HelpTopic>() : fallback);
}

void addHelpAction(QMenu& menu, QWidget* widget) {
    menu.addAction(tr("Help"), widget, [widget] { showHelp(widget); });
}

void offerHelpOnRightClick(QWidget* widget) {
    widget->setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(widget, &QWidget::customContextMenuRequested, widget, [widget](const QPoint& position) {
        QMenu menu;
        addHelpAction(menu, widget);
        menu.exec(widget->mapToGlobal(position));
    });
}

} // namespace wayfold::ui
