#include "engine/learn/registry.h"

#include "engine/core/error.h"

namespace wayfold {

// Each is defined in the source file of its learner.
Learner observedSharesLearner();
Learner multinomialLogitLearner();
Learner nestedLogitLearner();
Learner choiceMlpLearner();
Learner choiceXgboostLearner();

const std::vector<Learner>& learners() {
    static const std::vector<Learner> all = {
        observedSharesLearner(), multinomialLogitLearner(), nestedLogitLearner(),
        choiceMlpLearner(),      choiceXgboostLearner(),
    };
    return all;
}

const Learner& findLearner(Task task, const std::string& id) {
    Strings known;
    for (const Learner& learner : learners()) {
        if (learner.task != task)
            continue;
        if (learner.id == id)
            return learner;
        known.push_back(learner.id);
    }
    throw InputError(tr("Unknown learner “%1”. This kind of study has %2.").arg(id, quotedList(known, known.size())));
}

} // namespace wayfold
