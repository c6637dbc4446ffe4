#pragma once

#include "tests/support/support.h"
#include "ui/document/study_document.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QMessageBox>

namespace wayfold::test {

/// Works the real window as a user does, with mouse and key events on visible widgets found by object name. A widget
/// that cannot be found or reached throws.
class WindowDriver {
public:
    using Steps = std::function<void()>;

    WindowDriver();

    ui::MainWindow& window() { return window_; }
    ui::StudyDocument& document() const;

    /// In the topmost dialog, else in the window. On the Models step, it unfolds the models where that is needed.
    QWidget* find(const QString& name);
    bool shows(const QString& name);
    std::string textOf(const QString& name);

    void click(const QString& name);
    void pickTab(const QString& name, int position);
    /// An item of a drop-down or of a button's menu.
    void choose(const QString& name, const QString& item);
    void clickItem(const QString& list, const QString& item, bool onItsBox = false);
    /// In a tree, one item onto another.
    void drag(const QString& tree, const QString& item, const QString& target);
    /// Replaces a field's text, and leaves the field.
    void type(const QString& name, const QString& text);
    /// Clicks a spin box's arrows.
    void spinTo(const QString& name, int value);
    void press(const QKeySequence& keys);

    /// `open` brings up a dialog, in which `steps` are taken.
    void inDialog(const Steps& open, const Steps& steps);
    /// The same for dialogs that follow one another, each with its steps.
    void inDialogs(const Steps& open, const std::vector<Steps>& stepsOfEach);
    /// Steps for a file dialog, and for a message box. The box's text must contain `expected`.
    Steps naming(const Path& file);
    Steps answering(QMessageBox::StandardButton choice, const QString& expected = {});
    void pickFile(const Steps& open, const Path& file);
    /// Leaves exactly `columns` ticked in the picker that the button opens.
    void pickSum(const QString& name, const QStringList& columns);

    void waitUntil(const std::function<bool()>& done);
    /// Until a study is open and nothing goes on in the background.
    void settle();
    /// Opens a project, a study file or data, and settles.
    void open(const Path& file);
    /// Starts a study of `kind` on a file, from the start page.
    void startFrom(const QString& kind, const Path& file);
    /// Goes to the Report step, picks "brief" or "full", and exports the PDF. Returns its text.
    std::string exportPdf(const Path& file, const QString& length);
    const Result& run();

private:
    QWidget* visibleWidget(const QString& name);

    ui::MainWindow window_;
};

/// Counts the presses of the mouse that reach any widget.
class ClickCounter : public QObject {
public:
    ClickCounter() { QCoreApplication::instance()->installEventFilter(this); }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        clicks += event->type() == QEvent::MouseButtonPress && event->spontaneous() ? 1 : 0;
        return false;
    }

    int clicks = 0;
};

void dropOnWindow(WindowDriver& user, const std::vector<Path>& files);

/// The text of a PDF, with single spaces.
std::string textOfPdf(const Path& file);

} // namespace wayfold::test
