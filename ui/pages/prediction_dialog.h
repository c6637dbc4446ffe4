#pragma once

class QWidget;

namespace wayfold::ui {

class StudyDocument;

/// Asks for files, applies the shown run's models to them in the background, and shows the predictions for export.
void applyToNewData(StudyDocument& document, QWidget* parent);

} // namespace wayfold::ui
