#include "tests/ui/window_driver.h"

#include "ui/common/text.h"
#include "ui/pages/contents_list.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QDropEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QPointer>
#include <QProcess>
#include <QPushButton>
#include <QSpinBox>
#include <QTabBar>
#include <QTest>
#include <QTimer>
#include <QTreeWidget>

namespace wayfold::test {
namespace {

void require(bool met, const QString& what) {
    if (!met)
        throw std::runtime_error("cannot reach " + what.toStdString());
}

/// From Qt 6.8, a menu ignores a click unless the mouse has moved since it opened.
void approach(QWidget* widget, QPoint target) {
    for (int away = 8; away >= 0; --away) {
        const QPointF point = target - QPoint(away, 0);
        QMouseEvent move(QEvent::MouseMove, point, widget->mapToGlobal(point), Qt::NoButton, {}, {});
        QApplication::sendEvent(widget, &move);
    }
}

void clickRow(QAbstractItemView* view, int row, bool onItsBox) {
    const QModelIndex index = view->model()->index(row, 0);
    view->scrollTo(index);
    const QRect place = view->visualRect(index);
    const QPoint point(place.left() + (onItsBox ? 14 : 40), place.center().y());
    QTest::mouseMove(view->viewport(), point);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, point);
}

} // namespace

WindowDriver::WindowDriver() {
    window_.show();
    require(QTest::qWaitForWindowActive(&window_), "the window");
}

ui::StudyDocument& WindowDriver::document() const {
    return window_.workspace().current()->document();
}

QWidget* WindowDriver::visibleWidget(const QString& name) {
    QApplication::processEvents();
    const QWidget* top = QApplication::activeModalWidget() ? QApplication::activeModalWidget() : &window_;
    for (QWidget* widget : top->findChildren<QWidget*>(name))
        if (widget->isVisible() && widget->isEnabled())
            return widget;
    return nullptr;
}

QWidget* WindowDriver::find(const QString& name) {
    QWidget* widget = visibleWidget(name);
    if (auto* fold = qobject_cast<QPushButton*>(widget ? nullptr : visibleWidget("chooseModels"));
        fold && !fold->isChecked()) {
        click("chooseModels");
        widget = visibleWidget(name);
    }
    require(widget, name);
    return widget;
}

bool WindowDriver::shows(const QString& name) {
    return visibleWidget(name) != nullptr;
}

std::string WindowDriver::textOf(const QString& name) {
    return find(name)->property("text").toString().toStdString();
}

void WindowDriver::click(const QString& name) {
    QWidget* widget = find(name);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() / 2});
}

void WindowDriver::pickTab(const QString& name, int position) {
    QWidget* widget = find(name);
    auto* tabs = widget->inherits("QTabBar") ? static_cast<QTabBar*>(widget) : widget->findChild<QTabBar*>();
    const Rows visible = rowsWhere(tabs->count(), [&](int tab) { return tabs->isTabVisible(tab); });
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(visible.at(position)).center());
}

void WindowDriver::choose(const QString& name, const QString& item) {
    if (auto* box = qobject_cast<QComboBox*>(find(name))) {
        const int row = box->findText(item);
        require(row >= 0, item + " in " + name);
        box->showPopup();
        clickRow(box->view(), row, false);
        return;
    }
    QMenu* menu = static_cast<QPushButton*>(find(name))->menu();
    menu->popup({});
    if (auto* list = menu->findChild<QListWidget*>("tickList"); list && list->isVisible()) {
        const QList<QListWidgetItem*> found = list->findItems(item, Qt::MatchExactly);
        require(!found.isEmpty(), item + " in " + name);
        clickRow(list, list->row(found.front()), false);
        QApplication::processEvents();
        return;
    }
    for (QAction* action : menu->actions()) {
        if (action->text() == item) {
            const QPoint target = menu->actionGeometry(action).center();
            approach(menu, target);
            QTest::mouseClick(menu, Qt::LeftButton, {}, target);
            return;
        }
    }
    require(false, item + " in " + name);
}

void WindowDriver::clickItem(const QString& list, const QString& item, bool onItsBox) {
    auto* widget = static_cast<QListWidget*>(find(list));
    const QList<QListWidgetItem*> found = widget->findItems(item, Qt::MatchExactly);
    require(!found.isEmpty(), item + " in " + list);
    const int position = widget->row(found.front());
    if (const auto* contents = qobject_cast<ui::ContentsList*>(widget); contents && widget->isRowHidden(position)) {
        int question = position;
        while (!contents->isQuestion(question))
            --question;
        clickRow(widget, question, false);
    }
    clickRow(widget, position, onItsBox);
}

void WindowDriver::drag(const QString& tree, const QString& item, const QString& target) {
    auto* widget = static_cast<QTreeWidget*>(find(tree));
    const auto placeOf = [&](const QString& text) {
        const QList<QTreeWidgetItem*> found = widget->findItems(text, Qt::MatchExactly | Qt::MatchRecursive);
        require(!found.isEmpty(), text + " in " + tree);
        return widget->visualItemRect(found.front()).center();
    };
    QTest::mousePress(widget->viewport(), Qt::LeftButton, {}, placeOf(item));
    QTest::mouseMove(widget->viewport(), placeOf(target));
    QTest::mouseRelease(widget->viewport(), Qt::LeftButton, {}, placeOf(target));
}

void WindowDriver::type(const QString& name, const QString& text) {
    QWidget* field = find(name);
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text);
    QTest::keyClick(field, QApplication::activeModalWidget() ? Qt::Key_Tab : Qt::Key_Return);
}

void WindowDriver::spinTo(const QString& name, int value) {
    auto* spin = static_cast<QSpinBox*>(find(name));
    for (int clicks = std::abs(spin->value() - value); clicks > 0; --clicks)
        QTest::mouseClick(spin, Qt::LeftButton, {},
                          {spin->width() - 8, spin->height() * (spin->value() < value ? 1 : 3) / 4});
    require(spin->value() == value, name);
}

void WindowDriver::press(const QKeySequence& keys) {
    window_.activateWindow();
    waitUntil([this] { return window_.isActiveWindow(); });
    QApplication::processEvents(); // Menus follow the document through the event queue.
    QTest::keySequence(&window_, keys);
}

void WindowDriver::inDialog(const Steps& open, const Steps& steps) {
    inDialogs(open, {steps});
}

void WindowDriver::inDialogs(const Steps& open, const std::vector<Steps>& stepsOfEach) {
    std::exception_ptr failure;
    std::size_t opened = 0;
    QTimer watcher;
    QObject::connect(&watcher, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog)
            return;
        const Steps& steps = stepsOfEach[opened++];
        if (opened == stepsOfEach.size())
            watcher.stop();
        const QPointer<QDialog> alive = dialog;
        try {
            steps();
            require(!alive || !alive->isVisible(), "the end of the dialog");
        } catch (const std::exception&) {
            failure = std::current_exception();
            if (alive)
                alive->reject();
        }
    });
    watcher.start(5);
    open();
    waitUntil([&] { return failure || opened == stepsOfEach.size(); });
    if (failure)
        std::rethrow_exception(failure);
}

WindowDriver::Steps WindowDriver::naming(const Path& file) {
    return [this, file] {
        auto* name = static_cast<QLineEdit*>(find("fileNameEdit"));
        name->window()->findChild<QListView*>("listView")->clearSelection(); // It would win over the name.
        name->clearFocus();                                                  // Keeps the completer's list shut.
        name->setText(ui::qt(file.lexically_normal().string()));
        static_cast<QDialog*>(name->window())->accept();
    };
}

WindowDriver::Steps WindowDriver::answering(QMessageBox::StandardButton choice, const QString& expected) {
    return [this, choice, expected] {
        const auto* box = static_cast<QMessageBox*>(find("qt_msgbox_label")->window());
        require(box->text().contains(expected) && box->button(choice), expected + " in " + box->text());
        box->button(choice)->click();
    };
}

void WindowDriver::pickFile(const Steps& open, const Path& file) {
    inDialog(open, naming(file));
}

void WindowDriver::pickSum(const QString& name, const QStringList& columns) {
    inDialog([&] { click(name); },
             [&] {
                 const auto* list = static_cast<QListWidget*>(find("columns"));
                 for (int i = 0; i < list->count(); ++i)
                     if ((list->item(i)->checkState() == Qt::Checked) != columns.contains(list->item(i)->text()))
                         clickItem("columns", list->item(i)->text(), i % 2 == 0); // Boxes and labels tick alike.
                 click("ok");
             });
}

void WindowDriver::waitUntil(const std::function<bool()>& done) {
    require(QTest::qWaitFor(done, 120'000), "the awaited state");
}

void WindowDriver::settle() {
    waitUntil([this] {
        return window_.workspace().current() && !document().isChecking() && !document().running().isRunning() &&
               !document().exporting().isRunning();
    });
}

void WindowDriver::open(const Path& file) {
    window_.workspace().open({file.c_str()});
    waitUntil([this] { return !window_.workspace().isOpening(); });
    settle();
}

void WindowDriver::startFrom(const QString& kind, const Path& file) {
    pickFile([&] { click("own." + kind); }, file);
    settle();
}

std::string WindowDriver::exportPdf(const Path& file, const QString& length) {
    pickTab("steps", 3);
    if (!find("report." + length)->property("checked").toBool())
        click("report." + length);
    pickFile([&] { click("exportPdf"); }, file);
    settle();
    return textOfPdf(file);
}

const Result& WindowDriver::run() {
    const std::size_t before = document().runs().size();
    click("run");
    settle();
    if (document().runs().size() == before)
        throw std::runtime_error("the run stopped: " + textOf("bannerText"));
    return *document().runs().back().result;
}

void dropOnWindow(WindowDriver& user, const std::vector<Path>& files) {
    QList<QUrl> urls;
    for (const Path& file : files)
        urls << QUrl::fromLocalFile(ui::qt(file.string()));
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(&user.window(), &enter);
    QDropEvent drop({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(&user.window(), &drop);
    user.settle();
}

std::string textOfPdf(const Path& file) {
    QProcess process;
    process.start("pdftotext", {"-layout", ui::qt(file.string()), "-"});
    require(process.waitForFinished() && process.exitCode() == 0, "pdftotext");
    return QString(process.readAllStandardOutput()).simplified().toStdString();
}

} // namespace wayfold::test
