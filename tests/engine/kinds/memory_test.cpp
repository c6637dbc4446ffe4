#include "engine/core/memory_limit.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/forecast_support.h"
#include "tests/support/support.h"

#include <sys/resource.h>

namespace wayfold::test {
namespace {

/// The process may use 8 GiB at most.
class LittleMemory : public testing::Test {
protected:
    static constexpr rlim_t cap = rlim_t{8} << 30U;

    void SetUp() override {
        ASSERT_EQ(getrlimit(RLIMIT_AS, &before_), 0);
        const rlimit lowered{.rlim_cur = std::min(cap, before_.rlim_cur), .rlim_max = before_.rlim_max};
        ASSERT_EQ(setrlimit(RLIMIT_AS, &lowered), 0);
    }
    void TearDown() override { setrlimit(RLIMIT_AS, &before_); }

    /// Of a study of 5,000 stops by the hour, in a file of only 20,000 trips.
    static std::string refusalWith(const std::string& key, int steps) {
        TableBuilder trips({"time", "from", "to"});
        for (int trip = 0; trip < 20'000; ++trip)
            trips.add({isoMinute(dateOf(2024, 1, 1) + 360.0 * trip), "S" + std::to_string(trip % 5000),
                       "S" + std::to_string((trip + 1) % 5000)});
        Study study = parseStudy(R"(kind = "zones"
            preset = "quick"
            data.files = ["trips.csv"]
            demand = { layout = "trips", time = "time", origin = "from", destination = "to", step = "1h" })");
        study.set(key, steps);
        return errorOf([&] { runIn({"trips.csv", trips.finish(), study}, ScratchFolder().path()); });
    }

private:
    rlimit before_{};
};

TEST_F(LittleMemory, TheLimitIsThatOfTheProcess) {
    EXPECT_LE(memoryLimit(), static_cast<double>(cap));
    EXPECT_GT(memoryLimit(), 0);
}

TEST_F(LittleMemory, AFixedHorizonThatWouldNotFitIsRefusedWithItsSize) {
    EXPECT_THAT(refusalWith("demand.horizon", 1),
                testing::AllOf(HasSubstr("GiB of memory"), HasSubstr("places: 5,000, horizons: 1")));
}

TEST_F(LittleMemory, AForecastAheadThatWouldNotFitIsRefusedWithItsSize) {
    EXPECT_THAT(refusalWith("demand.ahead", 504),
                testing::AllOf(HasSubstr("GiB of memory"), HasSubstr("504 steps of 5,000 series")));
}

} // namespace
} // namespace wayfold::test
