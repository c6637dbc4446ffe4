#include "engine/result/brief.h"
#include "engine/result/contents.h"
#include "engine/run/export.h"
#include "engine/run/run.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

class Stages : public testing::TestWithParam<const char*> {};

TEST_P(Stages, TheEarlyAnswerIsTheFinalOneAndTheTimingsLeaveNothingOut) {
    const ScratchFolder folder;
    const Study study = loadStudy(writeSample(GetParam(), folder.path()));
    const LoadedTable data = loadData(study);
    // The run's own clock spans all its reports but the last, and lies within the call.
    std::optional<Stopwatch> inner;
    double untilLastStage = 0;
    const Progress progress([&](const std::string& stage, double /*fraction*/) {
        if (!inner)
            inner.emplace();
        if (stage != "Done")
            untilLastStage = inner->elapsed().seconds;
    });
    std::vector<Result> early;
    const Stopwatch outer;
    const Result result = runStudy(
        study, data, {.progress = progress, .onAnswer = [&](Result answer) { early.push_back(std::move(answer)); }});
    const double whole = outer.elapsed().seconds;

    ASSERT_EQ(early.size(), 1);
    EXPECT_EQ(early.front().brief.answer, result.brief.answer);
    EXPECT_EQ(early.front().brief.trust, result.brief.trust);
    EXPECT_LT(early.front().figures.size(), result.figures.size());
    const auto firstExhibitOf = [](const Result& one) { return exhibitsNamed(one, one.brief.exhibits).at(0); };
    EXPECT_EQ(firstExhibitOf(early.front()).id(), firstExhibitOf(result).id());

    exportCsv(result, folder.path() / "out");
    const Table timings = readCsv(folder.path() / "out/timings.csv");
    double booked = 0;
    for (int row = 0; row < timings.rowCount(); ++row)
        if (timings.column("part_of").text(row).empty() && timings.column("stage").text(row) != "report")
            booked += timings.numbers("seconds")[row];
    EXPECT_GE(booked, untilLastStage);
    EXPECT_LE(booked, whole);
    EXPECT_THAT(textsOf(timings.column("stage")), testing::IsSupersetOf({"prepare", "fit", "answer", "figures"}));
}

INSTANTIATE_TEST_SUITE_P(Samples, Stages, testing::Values("choice", "region", "delay", "zones", "speed"),
                         [](const auto& sample) { return std::string(sample.param); });

} // namespace
} // namespace wayfold::test
