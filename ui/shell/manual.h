#pragma once

#include <QDialog>
#include <QUrl>

class QListWidget;
class QTextBrowser;

namespace wayfold::ui {

/// The pages of docs/, which are built into the program.
class Manual : public QDialog {
public:
    explicit Manual(QWidget* parent);

    /// The walk-through of a kind of study; the page about the window for none.
    void showKind(const std::string& kind);

private:
    /// Links that leave the manual do nothing.
    void follow(const QUrl& link);

    QListWidget* pages_;
    QTextBrowser* text_;
};

} // namespace wayfold::ui
