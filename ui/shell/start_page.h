#pragma once

#include <QFrame>

class QBoxLayout;

namespace wayfold {
class Recipe;
}

namespace wayfold::ui {

/// A card for each kind of study, and the recent files.
class StartPage : public QFrame {
    Q_OBJECT

public:
    StartPage();

    void showRecent(const QStringList& files);

signals:
    void sampleWanted(const QString& kind);
    void ownDataWanted(const QString& kind);
    void fileWanted(const QString& file);
    void browsingWanted();

private:
    QWidget* cardOf(const Recipe& recipe);

    QBoxLayout* recent_;
};

} // namespace wayfold::ui
