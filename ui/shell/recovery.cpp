#include "engine/project/autosave.h"
#include "ui/common/widgets.h"
#include "ui/shell/workspace.h"

#include <QDateTime>
#include <QFileInfo>
#include <QMessageBox>

namespace wayfold::ui {
namespace {

QString recoveryQuestion(const Autosave& autosave) {
    const QDateTime written = QFileInfo(qt(toText(autosave.file))).lastModified();
    QString question = tr("Wayfold did not close properly. Open the unsaved work on “%1” of %2?")
                           .arg(autosave.name.empty() ? tr("project") : qt(autosave.name),
                                QLocale().toString(written, QLocale::ShortFormat));
    if (!autosave.isOvertaken)
        return question;
    return question + "\n\n" +
           tr("The project has been saved since. This work therefore opens as a copy, and leaves the project as it "
              "is.");
}

} // namespace

bool Workspace::offerRecovery(const Path& project) {
    for (const Path& orphan : ProjectSession::orphans()) {
        const Autosave autosave = Autosave::at(orphan);
        if (std::error_code absent; !project.empty() && !std::filesystem::equivalent(autosave.origin, project, absent))
            continue;
        const int answer =
            ask(this, recoveryQuestion(autosave), QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel);
        if (answer == QMessageBox::Open)
            openProject(orphan, true);
        if (answer != QMessageBox::Discard)
            return answer == QMessageBox::Open;
        QFile::remove(qt(toText(orphan)));
    }
    return false;
}

} // namespace wayfold::ui
