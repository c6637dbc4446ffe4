#include "ui/common/help.h"

#include "engine/study/study.h"
#include "ui/common/manual.h"
#include "ui/common/text.h"

#include <QMenu>

#include <array>

namespace wayfold::ui {
namespace {

constexpr const char* helpProperty = "helpTopic";

} // namespace

HelpTopic HelpTopic::ofFigure(const std::string& id) {
    return {.page = "figures.md", .name = qt(id)};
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
    static constexpr std::array pages = {"window.md",      "mode-choice.md", "train-delays.md",
                                         "zone-demand.md", "road-speeds.md", "market-shares.md"};
    return {.page = pages.at(1 + findName({"choice", "delay", "zones", "speed", "shares"}, kind))};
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
