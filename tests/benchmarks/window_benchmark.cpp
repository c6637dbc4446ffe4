// window_benchmark STUDY.toml… prints a line once the window has been painted. For each study, it then prints the time
// from Run to the answer and to the end, and the longest time that the window did not respond.
#include "engine/core/stopwatch.h"
#include "ui/common/application.h"
#include "ui/document/study_document.h"
#include "ui/shell/main_window.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QLabel>
#include <QThread>
#include <QWindow>

#include <algorithm>
#include <functional>
#include <iostream>

namespace {

/// In milliseconds.
qint64 longestStall(const std::function<void()>& start, const std::function<bool()>& isDone) {
    QElapsedTimer timer;
    timer.start();
    start();
    qint64 longest = timer.elapsed();
    for (int idle = 0; idle < 200; idle = isDone() ? idle + 1 : 0) {
        QThread::msleep(1);
        timer.restart();
        QApplication::processEvents();
        longest = std::max(longest, timer.elapsed());
    }
    return longest;
}

} // namespace

int main(int argc, char** argv) {
    using namespace wayfold::ui;
    const QApplication application(argc, argv);
    prepareApplication();
    MainWindow window;
    window.show();
    while (!window.windowHandle()->isExposed())
        QApplication::processEvents();
    window.repaint();
    std::cout << "shown\n" << std::flush;

    Workspace& workspace = window.workspace();
    for (const QString& study : QApplication::arguments().mid(1)) {
        const qint64 loading =
            longestStall([&] { workspace.open({study}); },
                         [&] { return workspace.current() && !workspace.current()->document().isChecking(); });
        StudyView& view = *workspace.current();
        const wayfold::Stopwatch stopwatch;
        double toAnswer = 0;
        double toEnd = 0;
        const auto isDone = [&] {
            if (toAnswer == 0 && std::ranges::any_of(view.findChildren<QLabel*>("answer"), &QWidget::isVisible))
                toAnswer = stopwatch.elapsed().seconds;
            if (toEnd == 0 && !view.document().running().isRunning())
                toEnd = stopwatch.elapsed().seconds;
            return toEnd > 0;
        };
        const qint64 running = longestStall([&] { view.run(); }, isDone);
        std::cout << view.document().title().toStdString() << ": the answer after " << toAnswer << " s, and all after "
                  << toEnd << " s. The longest stall is " << loading << " ms while loading, and " << running
                  << " ms while running and showing the results\n";
    }
}
