#include "engine/run/new_study.h"
#include "engine/run/studies.h"
#include "tests/support/feed_support.h"
#include "tests/support/project_support.h"

namespace wayfold::test {
namespace {

/// A feed with one snapshot that mentions the trip.
std::shared_ptr<const Feed> readOneTrip(MadeUpFeed& feed, const Snapshot::Trip& trip, const std::string& now) {
    feed.add(Snapshot(utc(now)).update(trip, {{.sequence = 1, .delay = 0}}));
    return feed.read();
}

Numbers plannedMinutesOf(const FeedRun& run) {
    return transformed(run.calls, [&](const FeedCall& call) {
        return (call.plannedArrival - run.calls.front().plannedDeparture) / 60;
    });
}

TEST(Timetable, CountsFromNoonMinusTwelveHoursOnBothClockChanges) {
    // In spring that is 23:00 of the day before, and in autumn 01:00.
    for (const auto& [date, early, morning] : {std::tuple{"20250330", "2025-03-29 23:30:00", "2025-03-30 06:00:00"},
                                               {"20251026", "2025-10-26 00:30:00", "2025-10-26 07:00:00"},
                                               {"20250701", "2025-06-30 23:30:00", "2025-07-01 06:00:00"}}) {
        MadeUpFeed feed(lineTimetable(tripAlongLine("early", 90) + tripAlongLine("morning", 480)));
        feed.add(Snapshot(utc(early)).update({"early", date}, {{.sequence = 1, .delay = 0}}));
        const auto read = readOneTrip(feed, {"morning", date}, morning);
        EXPECT_EQ(read->runs.at(0).calls[0].plannedDeparture, utc(early)) << date;
        EXPECT_EQ(read->runs.at(1).calls[0].plannedDeparture, utc(morning)) << date;
        EXPECT_THAT(read->calls.column("planned_departure").text(6), HasSubstr(" 08:00:00"));
    }
}

TEST(Timetable, ADelayAcrossAClockChangeIsTheTimeThatPassed) {
    for (const auto& [date, minute, planned] : {std::tuple{"20250329", 25 * 60 + 58, "2025-03-30 00:58:00"},
                                                {"20251025", 26 * 60 + 58, "2025-10-26 00:58:00"}}) {
        MadeUpFeed feed(lineTimetable(tripAlongLine("night", minute)));
        const std::int64_t left = utc(planned) + 300;
        feed.add(Snapshot(left + 10).update({"night"}, {{1, "A", left, left}}));
        const FeedRun run = feed.read()->runs.at(0);
        EXPECT_EQ(run.calls[0].departure - run.calls[0].plannedDeparture, 300) << date;
    }
}

TEST(Timetable, ATripBeyondMidnightBelongsToTheDayBefore) {
    MadeUpFeed feed(lineTimetable(tripAlongLine("night", 25 * 60)));
    const auto read = readOneTrip(feed, {"night"}, "2025-03-04 00:01:00");
    EXPECT_EQ(read->calls.column("date").text(0), "2025-03-03");
    EXPECT_EQ(read->calls.column("planned_departure").text(0), "2025-03-04 01:00:00");
}

TEST(Timetable, CalendarDatesAddAndRemoveDays) {
    MadeUpFeed feed(lineTimetable(tripAlongLine("t", 480)));
    feed.tables["calendar.txt"] =
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
        "daily,1,1,1,1,1,0,0,20250101,20251231\n";
    feed.tables["calendar_dates.txt"] += "daily,20250304,2\ndaily,20250308,1\n";
    for (const char* day : {"03", "04", "08", "09"})
        feed.add(
            Snapshot(utc(std::string("2025-03-") + day + " 07:00:00")).update({"t"}, {{.sequence = 1, .delay = 0}}));
    EXPECT_THAT(feed.read()->calls.column("date").categories().levels, ElementsAre("2025-03-03", "2025-03-08"));
    EXPECT_THAT(messagesOf(feed.health, Severity::Warning), Contains(HasSubstr("2 of the 4 recorded trips (50%)")));
}

TEST(Timetable, StopsWithoutTimesGetThemByDistanceWhateverTheOrderOfTheRows) {
    MadeUpFeed feed(lineTimetable("t,8:10:00,8:10:00,F,40\nt,,,B,20\nt,8:00:00,8:00:00,A,1\nt,,,E,30\n"));
    EXPECT_THAT(plannedMinutesOf(readOneTrip(feed, {"t"}, "2025-03-03 07:00:00")->runs.at(0)),
                ElementsAre(0, 2, 8, 10));
}

TEST(Timetable, ATripByFrequencyStartsWhenItsRecordsSay) {
    MadeUpFeed feed(lineTimetable(tripAlongLine("f", 0)));
    feed.tables["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nf,08:00:00,09:00:00,600\n";
    feed.add(Snapshot(utc("2025-03-03 07:00:00")).update({"f", "20250303", "08:10:00"}, {{.sequence = 1, .delay = 0}}));
    const auto read = readOneTrip(feed, {"f", "20250303", "08:20:00"}, "2025-03-03 07:00:30");
    EXPECT_THAT(transformed(read->runs, &FeedRun::id), ElementsAre("f 08:10:00", "f 08:20:00"));
    EXPECT_EQ(read->runs[1].calls[5].plannedArrival, utc("2025-03-03 07:30:00"));
    const auto coming = read->runsLeaving(read->lastTime, read->lastTime + 3600);
    EXPECT_THAT(transformed(coming, &FeedRun::id), ElementsAre("f 08:30:00", "f 08:40:00", "f 08:50:00"));
}

TEST(Timetable, PlatformsTakeTheirStationsNameAndFarNamesakesStayApart) {
    MadeUpFeed feed(lineTimetable("t,8:00:00,8:00:00,P1,1\nt,8:05:00,8:05:00,B,2\nt,8:09:00,8:09:00,Z,3\n"));
    feed.tables["stops.txt"] += "P1,Platform 1,,,HBF\nHBF,Central,52,13,\nZ,Stop B,52.5,13,\n";
    const auto read = readOneTrip(feed, {"t"}, "2025-03-03 07:00:00");
    EXPECT_THAT(textsOf(read->calls.column("station")), ElementsAre("Central", "Stop B", "Stop B (Z)"));
    EXPECT_EQ(read->schedule->stations.front().place.latitude, 52);
}

TEST(Timetable, OneOfOtherDatesIsRefusedWithTheShareThatMatches) {
    MadeUpFeed feed(lineTimetable(tripAlongLine("t", 480)));
    EXPECT_THAT(errorOf([&] { readOneTrip(feed, {"t", "20260303"}, "2026-03-03 07:00:00"); }),
                AllOf(HasSubstr("0 of the 1 recorded trips (0%)"), HasSubstr("runs from 2025-01-01 to 2025-12-31"),
                      HasSubstr("records from 2026-03-03")));
}

TEST(Timetable, AFolderAndAPlainTableServeAsTheZipDoes) {
    MadeUpFeed feed(lineTimetable(tripAlongLine("t", 480)));
    const double planned = readOneTrip(feed, {"t"}, "2025-03-03 07:00:00")->runs.at(0).calls[3].plannedArrival;
    for (const auto& [name, bytes] : feed.tables)
        feed.folder.write("unpacked/" + name, bytes);
    feed.folder.write("plain.csv", "trip,stop,time\nt,B,8:02\nt,A,8:00\nt,C,8:04\nt,D,8:06\n");
    Study study = feed.study("realtime");
    study.set("delay.timetable", "unpacked");
    EXPECT_EQ(feedOf(study, feed.health)->runs.at(0).calls[3].plannedArrival, planned);
    Project project;
    const ProjectRun kept = runAndKeep(study, *project.store, {}, {});
    std::filesystem::remove_all(feed.folder.path() / "unpacked");
    EXPECT_EQ(runAndKeep(study, *project.store, kept.imports, {}).result->table("calls").table.column("route").text(0),
              "7");

    study.set("delay.timetable", "plain.csv");
    EXPECT_THAT(errorOf([&] { feedOf(study, feed.health); }), HasSubstr("Set the time zone"));
    study.set("data.time_zone", "Europe/Berlin");
    EXPECT_EQ(feedOf(study, feed.health)->runs.at(0).calls[3].plannedArrival, planned);
}

TEST(Timetable, ADropWithItsRecordsMakesTheWholeStudy) {
    for (const bool arePositions : {false, true}) {
        MadeUpFeed feed(busyLineTimetable());
        recordLine(feed, arePositions, 0, 1);
        feed.study("realtime");
        const Path& folder = feed.folder.path();
        for (const std::vector<Path>& dropped : {std::vector{folder}, {folder / "gtfs.zip", folder / "records"}}) {
            Study study = studyOfFiles(dropped, {});
            ASSERT_EQ(study.kind(), "delay");
            findRecipe("delay").suggest(study, loadData(study).table);
            EXPECT_EQ(study.get("delay.layout").text(), arePositions ? "positions" : "realtime");
            const StudyCheck check = checkStudy(study, loadData(study));
            EXPECT_THAT(check.prospect.summary, HasSubstr("of 43 journeys"));
        }
    }
}

TEST(Timetable, RecordsWithoutOneAskForIt) {
    MadeUpFeed feed(lineTimetable(tripAlongLine("t", 480)));
    readOneTrip(feed, {"t"}, "2025-03-03 07:00:00");
    Study study = feed.study("realtime");
    study.set("delay.timetable", {});
    EXPECT_THAT(errorOf([&] { runStudy(study); }), HasSubstr("need their timetable"));
    study.set("delay.timetable", feed.folder.write("other.csv", "a,b\n1,2\n").string());
    EXPECT_THAT(errorOf([&] { runStudy(study); }), HasSubstr("A timetable needs the columns"));
}

} // namespace
} // namespace wayfold::test
