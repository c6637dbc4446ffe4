#pragma once

#include "ui/common/help.h"

#include <QDialog>
#include <QUrl>

class QListWidget;
class QTextBlock;
class QTextBrowser;

namespace wayfold::ui {

/// The pages of docs/, which are built into the program.
class Manual : public QDialog {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    void showTopic(const HelpTopic& topic);

private:
    /// Links that leave the manual do nothing.
    void follow(const QUrl& link);
    void showPage(const QString& file);
    void scrollTo(const QTextBlock& block);

    QListWidget* pages_;
    QTextBrowser* text_;
};

} // namespace wayfold::ui
