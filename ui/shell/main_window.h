#pragma once

#include <QMainWindow>

class QUndoGroup;

namespace wayfold::ui {

class Workspace;

/// The menus and the frame around the workspace.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();

    Workspace& workspace() const { return *workspace_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addFileMenu();
    void addEditMenu();
    void addStudyMenu();
    void addViewMenu();
    void addHelpMenu();
    void followWorkspace();

    Workspace* workspace_;
    QUndoGroup* undo_;
    /// Those that need an open study.
    QList<QAction*> studyActions_;
};

} // namespace wayfold::ui
