#include "engine/core/archive.h"
#include "engine/core/fit_cache.h"
#include "engine/core/hash.h"
#include "engine/core/job_pool.h"
#include "engine/core/parameters.h"
#include "engine/core/progress.h"
#include "tests/support/support.h"

#include <atomic>

namespace wayfold::test {
namespace {

struct ExampleOptions {
    enum class Speed : std::uint8_t { Slow, Fast };
    int depth = 3;
    Speed speed = Speed::Slow;
    std::vector<int> layers = {4};

    void describe(Binder& binder) {
        binder.add("depth", depth, "Depth", "").range(1, 9);
        binder.add("speed", speed, "Speed", "", {{"slow", "Slow"}, {"fast", "Fast"}});
        binder.add("layers", layers, "Layers", "");
    }
};

TEST(Parameters, OneDescriptionGivesDefaultsAndTypedOptions) {
    EXPECT_EQ(settingsOf(ExampleOptions()).text(), "depth: 3; speed: slow; layers: 4");
    const auto options = optionsFrom<ExampleOptions>(Value::map({{"speed", "fast"}, {"layers", Value::list({2, 5})}}));
    EXPECT_EQ(options.depth, 3);
    EXPECT_EQ(options.speed, ExampleOptions::Speed::Fast);
    EXPECT_THAT(options.layers, ElementsAre(2, 5));
}

TEST(Parameters, BadValuesSayWhatIsExpected) {
    const auto errorFor = [](const char* key, const Value& value) {
        return errorOf([&] { optionsFrom<ExampleOptions>(Value::map({{key, value}})); });
    };
    EXPECT_THAT(errorFor("depth", 10), HasSubstr("whole number from 1 to 9"));
    EXPECT_THAT(errorFor("depth", 2.5), HasSubstr("whole number"));
    EXPECT_THAT(errorFor("speed", "warp"), HasSubstr("“slow”, “fast”"));
    EXPECT_THAT(errorFor("dept", 2), HasSubstr("nearest known key is “depth”"));
}

TEST(Text, PlaceholdersInArgumentsStayText) {
    EXPECT_EQ(Phrase("%1 and %2 at 5%").arg("%2", 1200), "%2 and 1,200 at 5%");
}

TEST(Text, ExactNumbersReadBack) {
    for (const double value : {0.1 + 0.2, -1e-300, 1.0 / 3, 123456789012.0, 6e22})
        EXPECT_EQ(std::stod(exactNumber(value)), value);
    EXPECT_EQ(exactNumber(100000), "100000");
}

TEST(Progress, PartsMapIntoTheWholeAndNeverFall) {
    Numbers seen;
    const Progress whole([&](const std::string& /*stage*/, double fraction) { seen.push_back(fraction); });
    whole.part(0.5, 1).part(0, 0.5).report("", 0.5);
    whole.report("", 0.1);
    EXPECT_THAT(seen, ElementsAre(0.625, 0.625));
    whole.cancel();
    EXPECT_THROW(whole.part(0, 1).check(), Cancelled);
}

TEST(JobPool, RunsEveryJobOnceAndRethrowsTheEarliestFailure) {
    std::vector<std::atomic<int>> runs(200);
    JobPool(4).run(200, [&](int job) { ++runs[job]; });
    for (const std::atomic<int>& count : runs)
        EXPECT_EQ(count, 1);
    const auto failFromThree = [](int job) {
        if (job >= 3)
            throw InputError(std::to_string(job));
    };
    EXPECT_EQ(errorOf([&] { JobPool(4).run(50, failFromThree); }), "3");
    EXPECT_EQ(JobPool(8).innerThreads(2), 4);
    EXPECT_EQ(JobPool(8).innerThreads(20), 1);
}

TEST(Seeds, DifferByEveryPart) {
    const std::set<std::uint64_t> seeds = {deriveSeed(1, "a", 0), deriveSeed(2, "a", 0), deriveSeed(1, "b", 0),
                                           deriveSeed(1, "a", 1), deriveSeed(1, "a", 0)};
    EXPECT_EQ(seeds.size(), 4U);
}

TEST(Archive, RoundTripsAndRefusesEveryTruncation) {
    const std::vector<Strings> original = {{"a", ""}, {}, {"ünï"}};
    const std::string bytes = toBytes(original);
    EXPECT_EQ(fromBytes<std::vector<Strings>>(bytes), original);
    for (std::size_t length = 0; length < bytes.size(); ++length)
        EXPECT_THROW(fromBytes<std::vector<Strings>>(bytes.substr(0, length)), InputError);
}

TEST(FitCache, ForgetsTheLeastRecentlyUsed) {
    FitCache cache({}, 8);
    cache.store("a", "1111");
    cache.store("b", "2222");
    cache.find("a");
    cache.store("c", "3333");
    EXPECT_EQ(cache.find("a"), "1111");
    EXPECT_EQ(cache.find("b"), std::nullopt);
}

TEST(FitCache, AFolderOutlivesItsCacheAndIgnoresDamage) {
    const ScratchFolder folder;
    FitCache(folder.path()).store("key", "model");
    EXPECT_EQ(FitCache(folder.path()).find("key"), "model");
    folder.write("key.fit", readFile(folder.path() / "key.fit") + "x");
    EXPECT_EQ(FitCache(folder.path()).find("key"), std::nullopt);
}

TEST(Files, PathsAndTextAreConvertedAsUtf8AndWithoutLoss) {
    EXPECT_EQ(toPath("Köln/Zähler 1.csv"), Path(u8"Köln") / u8"Zähler 1.csv");
    EXPECT_EQ(toPortableText(Path(u8"Köln") / u8"駅.csv"), "Köln/駅.csv");
    EXPECT_EQ(fileNameOf(Path(u8"Köln") / u8"駅.csv"), "駅.csv");
    EXPECT_EQ(toText(toPath("K\xF6ln")), "K\xF6ln"); // A name from an old disk.
}

TEST(Files, AFailedWriteNamesTheFileAndLeavesNothingBehind) {
    const ScratchFolder folder;
    folder.write("taken/inside", "kept");
    EXPECT_THAT(errorOf([&] { writeFile(folder.path() / "taken", "x"); }), HasSubstr("Cannot write"));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
    EXPECT_EQ(readFile(folder.path() / "taken/inside"), "kept");
}

} // namespace
} // namespace wayfold::test
