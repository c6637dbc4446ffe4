#include "engine/core/memory.h"
#include "ui/common/application.h"
#include "ui/common/text.h"
#include "ui/shell/language_menu.h"
#include "ui/shell/main_window.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QTimer>

int main(int argc, char** argv) {
    using namespace wayfold::ui;
    wayfold::keepFreedMemory();
    const QApplication application(argc, argv);
    adoptChosenLanguage();
    prepareApplication();
    QApplication::setDesktopFileName("org.wayfold.Wayfold");
    QCommandLineParser parser;
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("files", tr("A project, a study file, or data files to start a study from."),
                                 "[files…]");
    parser.process(application);

    MainWindow window;
    window.show();
    // From within the event loop, so that a dialog's own loop counts as nested.
    QTimer::singleShot(0, &window, [&] {
        window.workspace().open(parser.positionalArguments());
        if (parser.positionalArguments().isEmpty())
            window.workspace().offerRecovery();
    });
    return QApplication::exec();
}
