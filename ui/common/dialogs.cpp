#include "engine/sources/formats.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QApplication>
#include <QFileDialog>
#include <QHeaderView>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>
#include <QThread>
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

/// Enter gives the answer `usual`.
int ask(QWidget* parent, const QString& question, QMessageBox::StandardButtons buttons,
        QMessageBox::StandardButton usual) {
    QMessageBox box(QMessageBox::Question, "Wayfold", question, buttons, parent);
    dress(box, icon("note", &Theme::accent));
    box.setDefaultButton(usual);
    return box.exec();
}

bool fitsFilter(const QString& file, const QString& filter) {
    const QStringList patterns = filter.split(QRegularExpression("[ ();]"));
    return patterns.contains("*." + QFileInfo(file).suffix(), Qt::CaseInsensitive);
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
    // A dialog is hidden a moment before its event loop ends, and a save has such a loop too.
    const bool isInNestedLoop = QThread::currentThread()->loopLevel() > 1;
    return isInNestedLoop || QApplication::activeModalWidget() || QApplication::activePopupWidget();
}

int ask(QWidget* parent, const QString& question, int buttons) {
    return ask(parent, question, QMessageBox::StandardButtons::fromInt(buttons), QMessageBox::NoButton);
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
    QString offered = QString(suggestedName).replace('/', '-');
    while (true) {
        // It gets no default suffix, since a desktop's dialog would check the name without it.
        QFileDialog dialog(parent, title, lastFolder(), filter);
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.selectFile(offered);
        QString typed = ask(dialog).value(0);
        if (typed.isEmpty() || fitsFilter(typed, filter))
            return typed;
        const QFileInfo completed(typed + '.' + QFileInfo(suggestedName).suffix());
        offered = completed.fileName();
        if (!completed.exists() || ask(parent, tr("“%1” already exists. Replace it?").arg(offered),
                                       QMessageBox::Yes | QMessageBox::No, QMessageBox::No) == QMessageBox::Yes)
            return completed.filePath();
    }
}

QString dataFileFilter() {
    return tr("Tables and maps (%1);;All files (*)").arg(qt(filePatterns()));
}

} // namespace wayfold::ui
