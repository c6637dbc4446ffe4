#include "engine/sources/formats.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QApplication>
#include <QFileDialog>
#include <QHeaderView>
#include <QMessageBox>
#include <QSettings>
#include <QTreeView>

namespace wayfold::ui {
namespace {

QStringList ask(QFileDialog& dialog) {
    dialog.resize(900, 540);
    if (const auto* files = dialog.findChild<QTreeView*>()) // Qt's own dialog, where the desktop has none.
        files->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QSettings().setValue("lastFolder", QFileInfo(dialog.selectedFiles().front()).absolutePath());
    return dialog.selectedFiles();
}

void dress(QMessageBox& box, const QIcon& picture) {
    box.setTextFormat(Qt::PlainText);
    box.setIconPixmap(picture.pixmap({32, 32}, box.devicePixelRatio()));
}

void tell(QWidget* parent, QMessageBox::Icon level, const QIcon& picture, const QString& message) {
    auto* box = new QMessageBox(level, "Wayfold", message, QMessageBox::Ok, parent);
    dress(*box, picture);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

QString lastFolder() {
    return QSettings().value("lastFolder", QDir::homePath()).toString();
}

} // namespace

void showError(QWidget* parent, const QString& message) {
    tell(parent, QMessageBox::Warning, icon("warning", &Theme::warning), message);
}

void showNote(QWidget* parent, const QString& message) {
    tell(parent, QMessageBox::Information, icon("note", &Theme::accent), message);
}

bool isInDialog() {
    return QApplication::activeModalWidget() || QApplication::activePopupWidget();
}

int ask(QWidget* parent, const QString& question, int buttons) {
    QMessageBox box(QMessageBox::Question, "Wayfold", question, QMessageBox::StandardButtons::fromInt(buttons), parent);
    dress(box, icon("note", &Theme::accent));
    return box.exec();
}

QStringList askForFiles(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, lastFolder(), filter);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    return ask(dialog);
}

QString askForFolder(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return ask(dialog).value(0);
}

QString askForNewFile(QWidget* parent, const QString& title, const QString& suggestedName, const QString& filter) {
    QFileDialog dialog(parent, title, lastFolder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestedName).suffix());
    dialog.selectFile(QString(suggestedName).replace('/', '-'));
    return ask(dialog).value(0);
}

QString dataFileFilter() {
    return tr("Tables and maps (%1);;All files (*)").arg(qt(filePatterns()));
}

} // namespace wayfold::ui
