#pragma once

#include "engine/learn/learner.h"

namespace wayfold {

/// Every learner that can be picked, in the order that the window lists them.
const std::vector<Learner>& learners();
/// Throws InputError that lists the learners of the task.
const Learner& findLearner(Task task, const std::string& id);

} // namespace wayfold
