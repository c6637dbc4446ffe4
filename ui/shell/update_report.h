#pragma once

#include "engine/core/files.h"

namespace wayfold::ui {

class StudyDocument;

/// Writes the latest run's report, as the study sets it up, under a new name beside the `project`. Without a project
/// file it goes beside the new data.
void writeReportOfUpdate(StudyDocument& document, const Path& project);

} // namespace wayfold::ui
