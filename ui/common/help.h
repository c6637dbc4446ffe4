#pragma once

#include <QString>

class QMenu;
class QWidget;

namespace wayfold {
class Study;
struct Figure;
} // namespace wayfold

namespace wayfold::ui {

/// A place in the manual.
struct HelpTopic {
    /// Such as "maps.md".
    QString page;
    /// In study-keys.md: the kind of study, and the heading of a table of keys without its brackets.
    QString kind;
    QString section;
    /// A key of that table, or in figures.md the topic of a figure. Empty for the top of the page.
    QString name;

    static HelpTopic ofFigure(const Figure& figure);
    /// `key` is a path such as "models.2.max_depth".
    static HelpTopic ofKey(const Study& study, const std::string& key);
    /// The walk-through of a kind of study; the page about the window for none.
    static HelpTopic ofKind(const std::string& kind);
};

/// Makes `topic` the help on `widget` and on all inside it.
void setHelpTopic(QWidget* widget, const HelpTopic& topic);
/// Opens the manual at the topic of `widget`, or else at `fallback`.
void showHelp(QWidget* widget, const HelpTopic& fallback = HelpTopic::ofKind({}));
void addHelpAction(QMenu& menu, QWidget* widget);
/// Gives `widget` a menu with nothing but Help.
void offerHelpOnRightClick(QWidget* widget);

} // namespace wayfold::ui
