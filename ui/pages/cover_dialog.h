#pragma once

class QWidget;

namespace wayfold::ui {

class StudyDocument;

/// Asks for the title, the logo and the user's own text of the report, and stores them in the study.
void editCover(StudyDocument& document, QWidget* parent);

} // namespace wayfold::ui
