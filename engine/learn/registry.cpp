#include "engine/learn/registry.h"

#include "engine/core/error.h"

namespace wayfold {

// Each is defined in the source file of its learner.
Learner observedSharesLearner();
Learner multinomialLogitLearner();
Learner nestedLogitLearner();
Learner crossNestedLogitLearner();
Learner mixedLogitLearner();
Learner latentClassLearner();
Learner selectedLogitLearner();
Learner lastSharesLearner();
Learner equalSharesLearner();
Learner marketLogitLearner();
Learner changeLogitLearner();
Learner decisionFieldLearner();
Learner choiceMlpLearner();
Learner choiceXgboostLearner();
Learner persistenceLearner();
Learner usualGainLearner();
Learner publishedLearner();
Learner usualLevelLearner();
Learner meanLearner();
Learner linearLearner();
Learner ridgeLearner();
Learner lassoLearner();
Learner elasticNetLearner();
Learner lassoLarsLearner();
Learner bayesianRidgeLearner();
Learner sgdLearner();
Learner knnLearner();
Learner svrLearner();
Learner kernelRidgeLearner();
Learner gaussianProcessLearner();
Learner treeLearner();
Learner randomForestLearner();
Learner extraTreesLearner();
Learner gradientBoostingLearner();
Learner regressionXgboostLearner();
Learner regressionMlpLearner();
Learner lsSvmLearner();
Learner rbfNetworkLearner();
Learner levenbergMarquardtLearner();
Learner autoLearner();
Learner tabNetLearner();
Learner cnnLearner();
Learner lastWeekLearner();
Learner weeklyProfileLearner();
Learner scaledProfileLearner();
Learner recentProfileLearner();
Learner lastSeasonLearner();
Learner seasonMedianLearner();
Learner lastYearLearner();
Learner seasonalRegressionLearner();
Learner etsLearner();
Learner thetaLearner();
Learner zoneLstmLearner();
Learner lstmLearner();
Learner gcnLstmLearner();

const std::vector<Learner>& learners() {
    static const std::vector<Learner> all = {
        observedSharesLearner(),
        multinomialLogitLearner(),
        nestedLogitLearner(),
        crossNestedLogitLearner(),
        mixedLogitLearner(),
        latentClassLearner(),
        selectedLogitLearner(),
        decisionFieldLearner(),
        choiceMlpLearner(),
        choiceXgboostLearner(),
        lastSeasonLearner(),
        seasonMedianLearner(),
        lastYearLearner(),
        seasonalRegressionLearner(),
        lastWeekLearner(),
        weeklyProfileLearner(),
        scaledProfileLearner(),
        recentProfileLearner(),
        etsLearner(),
        thetaLearner(),
        zoneLstmLearner(),
        lstmLearner(),
        gcnLstmLearner(),
        persistenceLearner(),
        usualGainLearner(),
        usualLevelLearner(),
        meanLearner(),
        linearLearner(),
        ridgeLearner(),
        lassoLearner(),
        elasticNetLearner(),
        lassoLarsLearner(),
        bayesianRidgeLearner(),
        sgdLearner(),
        knnLearner(),
        svrLearner(),
        kernelRidgeLearner(),
        gaussianProcessLearner(),
        treeLearner(),
        randomForestLearner(),
        extraTreesLearner(),
        gradientBoostingLearner(),
        regressionXgboostLearner(),
        regressionMlpLearner(),
        tabNetLearner(),
        cnnLearner(),
        lsSvmLearner(),
        rbfNetworkLearner(),
        levenbergMarquardtLearner(),
        autoLearner(),
        lastSharesLearner(),
        equalSharesLearner(),
        marketLogitLearner(),
        changeLogitLearner(),
    };
    return all;
}

const Learner& findLearner(Task task, const std::string& id) {
    // A study brings it by itself where its data have such predictions, so no list offers it.
    static const Learner published = publishedLearner();
    if (task == published.task && id == published.id)
        return published;
    Strings known;
    for (const Learner& learner : learners()) {
        if (!serves(learner.task, task))
            continue;
        if (learner.id == id)
            return learner;
        known.push_back(learner.id);
    }
    throw InputError(tr("Unknown learner “%1”. This kind of study has %2.").arg(id, quotedList(known, known.size())));
}

} // namespace wayfold
