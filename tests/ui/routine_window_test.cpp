#include "engine/table/csv_writer.h"
#include "tests/support/feed_support.h"
#include "tests/support/project_support.h"
#include "tests/ui/window_driver.h"

namespace wayfold::test {
namespace {

std::string dailyRiders(int first, int end) {
    std::string csv = "date,riders\n";
    for (int day = first; day < end; ++day)
        csv += isoDate(dateOf(2024, 1, 1) + day * secondsPerDay) + "," +
               exactNumber(std::round((day % 7 > 4 ? 600 : 1000) + 20 * std::sin(day * day))) + "\n";
    return csv;
}

TEST(RoutineWindow, AnUpdateTakesThreeClicksAndOneThatFailsChangesNothing) {
    const ScratchFolder folder;
    WindowDriver user;
    user.open(folder.write("riders.csv", dailyRiders(0, 200)));
    EXPECT_FALSE(user.shows("update"));
    user.run();
    const Study before = user.document().study();
    user.inDialogs(
        [&] {
            user.click("update");
            user.settle();
            QCoreApplication::processEvents();
        },
        {user.naming(folder.write("other.csv", "a,b\n1,2\n")), user.answering(QMessageBox::Ok, "Nothing was updated")});
    EXPECT_EQ(user.document().study(), before);
    EXPECT_EQ(user.document().runs().size(), 1);
    EXPECT_FALSE(hasErrors(user.document().health()));

    const ClickCounter counter;
    user.pickFile([&] { user.click("update"); }, folder.write("week/riders.csv", dailyRiders(200, 207)));
    user.settle();
    EXPECT_LE(counter.clicks + 2, 3); // The file and Open are typed here.
    EXPECT_THAT(user.textOf("answer"), AllOf(HasSubstr("From 2024-07-26"), HasSubstr("The last forecast was off by")));
    EXPECT_FALSE(user.document().isOutOfDate());
    const std::vector<Path> reports = findFiles({"week/*.pdf"}, folder.path());
    ASSERT_EQ(reports.size(), 1);
    EXPECT_THAT(user.textOf("stage"), HasSubstr(reports.front().filename().string()));
    EXPECT_THAT(textOfPdf(reports.front()), HasSubstr("Forecast and what happened"));
}

TEST(RoutineWindow, ADroppedFeedRunsAndTodaysRecordsGiveTheBoard) {
    MadeUpFeed past(busyLineTimetable());
    recordLine(past, false, 0, 3, 90);
    past.study("realtime");
    WindowDriver user;
    dropOnWindow(user, {past.folder.path() / "gtfs.zip", past.folder.path() / "records"});
    user.settle();
    EXPECT_TRUE(user.run().model("published").isBaseline);

    const std::int64_t now = utc("2025-03-10 11:09:00");
    const Path today =
        past.folder.write("now.pb", Snapshot(now).update({"t18"}, {{5, "E", now + 60, now + 60}}).bytes());
    const Path board = past.folder.path() / "board.csv";
    const Path report = past.folder.path() / "board.pdf";
    user.pickTab("steps", 3);
    const auto exportAs = [&](const char* button, const Path& file) {
        user.pickFile([&] { user.click(button); }, file);
        user.waitUntil([&] { return user.textOf("predicted").ends_with(file.filename().string()); });
    };
    user.inDialogs([&] { user.click("applyToNewData"); },
                   {user.naming(today), [&] {
                        user.waitUntil([&] { return user.shows("services"); });
                        EXPECT_THAT(user.textOf("newDataAnswer"),
                                    HasSubstr("services under way: 1; to leave within the hour: 3"));
                        exportAs("exportPredictions", board);
                        exportAs("exportSummary", report);
                        user.click("close");
                    }});
    EXPECT_EQ(readCsv(board).rowCount(), 2 + 3 * 6);
    EXPECT_THAT(textOfPdf(report), AllOf(HasSubstr("Stop E"), HasSubstr("Time–distance diagram")));
}

} // namespace
} // namespace wayfold::test
