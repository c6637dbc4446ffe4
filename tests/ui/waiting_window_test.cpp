#include "engine/kinds/choice/sample.h"
#include "tests/ui/window_driver.h"
#include "ui/common/text.h"
#include "ui/shell/workspace.h"

#include <QTableView>

namespace wayfold::test {
namespace {

TEST(Waiting, TheTimeIsEstimatedAndModelsAreRankedAsTheyFinish) {
    const ScratchFolder folder;
    SampleStudy sample = choiceSample(300);
    const Value endless = Value::map({{"learner", "mlp"},
                                      {"hidden", Value::list({300, 300})},
                                      {"max_epochs", 10'000},
                                      {"patience", 1000},
                                      {"repeats", 1000}});
    sample.study.set("models", Value::list({endless, Value::map({{"learner", "mnl"}})}));
    sample.study.set("ensembles", Value::list());
    WindowDriver user;
    user.window().workspace().open({ui::qt(writeSample(sample, folder.path()).string())});
    user.settle();
    EXPECT_THAT(user.textOf("timeLeft"), testing::StartsWith("A run should take about"));

    user.click("run");
    user.pickTab("steps", 2);
    user.waitUntil([&] { return user.shows("liveLeaderboard"); });
    const QAbstractItemModel& board = *qobject_cast<QTableView*>(user.find("liveLeaderboard"))->model();
    user.waitUntil([&] { return board.rowCount() >= 2; });
    EXPECT_EQ(board.index(board.rowCount() - 1, 0).data().toString(), "Observed shares");
    EXPECT_TRUE(user.document().running().isRunning());
    EXPECT_FALSE(user.shows("finishEarly"));

    user.click("cancel");
    user.settle();
    EXPECT_FALSE(user.shows("liveLeaderboard"));
}

TEST(Waiting, TheAnswerShowsBeforeTheRunEndsAndGoesWithACancelledOne) {
    const ScratchFolder folder;
    WindowDriver user;
    user.open(writeSample(choiceSample(300), folder.path()));
    bool isHeld = true;
    user.document().running().holdOutcomeWhile([&] { return isHeld; });
    const auto runToTheAnswer = [&] {
        user.click("run");
        user.waitUntil([&] { return user.shows("earlyAnswer"); });
    };
    runToTheAnswer();
    user.click("cancel");
    user.settle();
    EXPECT_FALSE(user.shows("answer"));

    runToTheAnswer();
    const std::string early = user.textOf("answer");
    EXPECT_THAT(early, HasSubstr("%"));
    EXPECT_TRUE(user.document().runs().empty());
    isHeld = false;
    user.settle();
    EXPECT_FALSE(user.shows("earlyAnswer"));
    EXPECT_EQ(user.textOf("answer"), early);
    user.document().running().holdOutcomeWhile({});
}

} // namespace
} // namespace wayfold::test
