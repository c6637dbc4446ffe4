#include "tests/support/support.h"
#include "ui/common/application.h"

#include <QApplication>
#include <QEventLoop>
#include <QTimer>

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    const wayfold::test::ScratchFolder home; // Keeps the user's settings and samples out of it.
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"})
        qputenv(variable, home.path().c_str());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    wayfold::ui::prepareApplication();
    QEventLoop loop; // The window tells a dialog's loop from the application's by its depth.
    QTimer::singleShot(0, &loop, [&] { loop.exit(RUN_ALL_TESTS()); });
    return loop.exec();
}
