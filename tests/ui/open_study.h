#pragma once

#include "tests/support/project_support.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/workspace.h"

namespace wayfold::test {

/// A window with a small study open, whose files are in a folder of their own.
class OpenStudy : public testing::Test {
protected:
    OpenStudy() { user.open(studyFile); }

    ui::Workspace& workspace() { return user.window().workspace(); }
    WindowDriver::Steps pressing(const QKeySequence& keys) {
        return [this, keys] { user.press(keys); };
    }
    void saveAs(const Path& project) { user.pickFile(pressing(Qt::CTRL | Qt::SHIFT | Qt::Key_S), project); }
    Strings runNames() const { return transformed(user.document().runs(), &ProjectRun::name); }

    ScratchFolder folder;
    Path studyFile = writeSample(quickSample("choice"), folder.path());
    Path data = folder.path() / quickSample("choice").file;
    Path file = folder.path() / "work.wayfold";
    WindowDriver user;
};

} // namespace wayfold::test
