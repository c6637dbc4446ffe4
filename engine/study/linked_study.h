#pragma once

#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The key that names another study's file.
inline constexpr const char* linkedStudyKey = "destinations.logsum";

/// A study that another one builds on, with its prepared data. Its joins can be repeated.
struct LinkedStudy {
    Study study;
    StudyData data;
};

} // namespace wayfold
