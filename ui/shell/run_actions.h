#pragma once

class QMenu;
class QWidget;

namespace wayfold::ui {

class StudyDocument;
class Workspace;

/// Adds what can be done with the run that the current study shows: rename, duplicate, compare, apply, update and
/// delete.
void addRunActions(QMenu& menu, Workspace& workspace);

} // namespace wayfold::ui
