#pragma once

#include <QString>
#include <functional>
#include <string>
#include <vector>

class QMenu;
class QWidget;

namespace wayfold::ui {

class StudyDocument;

/// How a step of the preparation is shown and changed.
struct StepEditor {
    /// As PreparedStep has it.
    std::string key;
    QString title;
    std::function<QWidget*()> makeForm;
    /// Empty for the filter, which is always there.
    std::function<void()> remove;
};

/// Those of the study, in the order in which they run.
std::vector<StepEditor> stepEditorsOf(StudyDocument& document);

/// Fills the menu that adds a step. Dialogs open over `parent`.
void offerSteps(QMenu& menu, QWidget* parent, StudyDocument& document);

} // namespace wayfold::ui
